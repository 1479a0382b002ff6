package org.fairprice.internal.modelfile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fairprice.internal.Lists;

/** What a file's {@code shocks} blocks say of its shocks and its measurement errors. */
final class Shocks {
  /** The correlation of two shocks, by their places among the shocks. */
  record Correlation(int one, int other, Expr value, Token place) {}

  /** A covariance, as a correlation times the deviations that it was given with. */
  private record Covariance(Symbol one, Symbol other, Expr factor, Expr scale, Token place) {}

  private final Tokens tokens;
  private final Graph graph;
  private final Declarations declared;
  private final Assignments calibration;
  private final Map<Symbol, Expr> deviations = new HashMap<>();
  private final Map<Symbol, Token> places = new LinkedHashMap<>();
  private final Map<Set<Symbol>, Covariance> covariances = new LinkedHashMap<>();

  Shocks(Tokens tokens, Graph graph, Declarations declared, Assignments calibration) {
    this.tokens = tokens;
    this.graph = graph;
    this.declared = declared;
    this.calibration = calibration;
  }

  /** Reads the rest of a block. It adds to the earlier ones, unless it overwrites them. */
  void read(Token keyword) {
    for (String option : tokens.options().keySet()) {
      if (!option.equals("overwrite")) {
        throw keyword.fault("shocks(" + option + ") is for transitions, which stay with Dynare");
      }
      deviations.clear();
      places.clear();
      covariances.clear();
    }
    tokens.expect(";");
    Set<Set<Symbol>> given = new HashSet<>();
    List<Covariance> correlations = new ArrayList<>();
    while (tokens.inBlock(keyword)) {
      Token start = tokens.peek();
      if (!given.add(entry(correlations))) {
        throw start.fault("this block has already given that variance or covariance");
      }
      tokens.expect(";");
    }
    // A correlation applies to the variances as they stand at the end of its block.
    for (Covariance c : correlations) {
      put(new Covariance(c.one(), c.other(), c.factor(), product(c), c.place()));
    }
  }

  /** Reads one entry, and returns the one or two symbols that it is about. */
  private Set<Symbol> entry(List<Covariance> correlations) {
    boolean correlation = tokens.accept("corr");
    if (!correlation && !tokens.accept("var")) {
      throw tokens.peek().unexpected("'var', 'corr' or 'end'");
    }
    Token name = tokens.name();
    Symbol one = declared.require(name, Symbol.Kind.SHOCK, Symbol.Kind.VARIABLE);
    if (!correlation && !tokens.peek().is(",")) {
      deviations.put(one, readDeviation());
      places.put(one, name);
      return Set.of(one);
    }
    tokens.expect(",");
    Symbol other = declared.require(tokens.name(), Symbol.Kind.SHOCK, Symbol.Kind.VARIABLE);
    if (one.kind != Symbol.Kind.SHOCK || other.kind != Symbol.Kind.SHOCK) {
      throw name.fault("correlated measurement errors are not supported");
    }
    if (one == other) {
      throw name.fault("a covariance or a correlation needs two different shocks");
    }
    tokens.expect("=");
    Covariance entry = new Covariance(one, other, calibration.expression(), graph.number(1), name);
    if (correlation) {
      correlations.add(entry);
    } else {
      put(entry);
    }
    return Set.of(one, other);
  }

  private Expr readDeviation() {
    if (tokens.accept("=")) {
      return graph.of(Op.SQRT, calibration.expression());
    }
    tokens.expect(";");
    if (tokens.peek().is("periods")) {
      throw tokens.peek().fault("periods and values set a transition, which stays with Dynare");
    }
    tokens.expect("stderr");
    return graph.of(Op.ABS, calibration.expression());
  }

  private void put(Covariance covariance) {
    covariances.put(Set.of(covariance.one(), covariance.other()), covariance);
  }

  private Expr product(Covariance pair) {
    Expr zero = graph.number(0);
    return graph.times(
        deviations.getOrDefault(pair.one(), zero), deviations.getOrDefault(pair.other(), zero));
  }

  /** The parameter for the standard deviation of each shock, and of each measurement error. */
  Map<Symbol, Symbol> parameters() {
    places.forEach(
        (symbol, place) -> {
          if (symbol.kind == Symbol.Kind.VARIABLE && !declared.observed.contains(symbol)) {
            throw place.fault(symbol.name + " has a measurement error, but is not in varobs");
          }
        });
    Map<Symbol, Symbol> parameters = new LinkedHashMap<>();
    Set<String> taken = new HashSet<>();
    for (Symbol symbol : Lists.<Symbol>join(declared.all(Symbol.Kind.SHOCK), declared.observed)) {
      // A file's own parameter of that name keeps it.
      String name = "stderr_" + symbol.name;
      while (declared.find(name) != null || !taken.add(name)) {
        name += "_";
      }
      Symbol parameter =
          new Symbol(Symbol.Kind.PARAMETER, name, places.getOrDefault(symbol, symbol.place));
      parameter.words =
          "Standard deviation of "
              + (symbol.kind == Symbol.Kind.SHOCK ? "" : "the measurement error in ")
              + symbol.words;
      if (deviations.containsKey(symbol)) {
        calibration.set(parameter, deviations.get(symbol));
      }
      parameters.put(symbol, parameter);
    }
    return parameters;
  }

  /** The correlations under the file's own variances. They stay when a point sets a deviation. */
  List<Correlation> correlations() {
    List<Symbol> shocks = declared.all(Symbol.Kind.SHOCK);
    List<Correlation> correlations = new ArrayList<>();
    for (Covariance c : covariances.values()) {
      Expr value = c.factor();
      if (c.scale() != product(c)) {
        // Where a shock has no variance, a covariance of zero gives 0/0.
        Expr ratio = graph.over(graph.times(value, c.scale()), product(c));
        value = graph.of(Op.OTHERWISE, ratio, graph.times(value, c.scale()));
      }
      correlations.add(
          new Correlation(shocks.indexOf(c.one()), shocks.indexOf(c.other()), value, c.place()));
    }
    return correlations;
  }
}
