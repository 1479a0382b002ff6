package org.fairprice.internal.modelfile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.fairprice.engine.ModelParameter;
import org.jspecify.annotations.Nullable;

/** Reads {@code estimated_params}, and the blocks that add initial values and bounds to it. */
final class Estimates {
  private static final List<String> FAMILIES =
      List.of(
          "beta_pdf",
          "gamma_pdf",
          "normal_pdf",
          "uniform_pdf",
          "inv_gamma_pdf",
          "inv_gamma1_pdf",
          "inv_gamma2_pdf",
          "weibull_pdf");

  /** An entry so far. Its symbol is a parameter, or what a deviation is of, or null. */
  private static final class Entry {
    final String name;
    final Token place;
    final @Nullable Symbol symbol;

    /** The initial value, the lower bound and the upper bound. */
    final double[] numbers = {Double.NaN, Double.NaN, Double.NaN};

    EstimatedParameter.@Nullable Prior prior;

    Entry(String name, Token place, @Nullable Symbol symbol) {
      this.name = name;
      this.place = place;
      this.symbol = symbol;
    }
  }

  private final Tokens tokens;
  private final Declarations declared;
  private final Assignments calibration;
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private boolean useCalibration;

  Estimates(Tokens tokens, Declarations declared, Assignments calibration) {
    this.tokens = tokens;
    this.declared = declared;
    this.calibration = calibration;
  }

  /** Reads the rest of any of the three blocks. */
  void read(Token keyword) {
    Map<String, String> options = tokens.options();
    useCalibration |= options.containsKey("use_calibration");
    if (options.containsKey("overwrite")) {
      entries.clear();
    }
    tokens.expect(";");
    while (tokens.inBlock(keyword)) {
      Entry entry = subject();
      if (keyword.is("estimated_params")) {
        if (entries.putIfAbsent(entry.name, entry) != null) {
          throw entry.place.fault(entry.name + " is estimated twice");
        }
        readEntry(entry);
      } else {
        // Like Dynare, this ignores a value for something that is not estimated.
        double[] numbers = entries.getOrDefault(entry.name, entry).numbers;
        boolean bounds = keyword.is("estimated_params_bounds");
        for (int k = bounds ? 1 : 0; k < (bounds ? 3 : 1); k++) {
          tokens.expect(",");
          numbers[k] = number();
        }
      }
      tokens.expect(";");
    }
  }

  private Entry subject() {
    Token first = tokens.name();
    if (!first.is("stderr") && !first.is("corr")) {
      if (first.is("dsge_prior_weight")) {
        throw first.fault("a DSGE-VAR (dsge_prior_weight) stays with Dynare");
      }
      return new Entry(first.text(), first, declared.require(first, Symbol.Kind.PARAMETER));
    }
    Symbol one = declared.require(tokens.name(), Symbol.Kind.SHOCK, Symbol.Kind.VARIABLE);
    if (first.is("stderr")) {
      return new Entry("stderr " + one.name, first, one);
    }
    tokens.expect(",");
    Symbol other = declared.require(tokens.name(), one.kind);
    return new Entry("corr " + one.name + ", " + other.name, first, null);
  }

  /** Reads [, INITIAL [, LOWER, UPPER]] [, FAMILY, MEAN, SD [, THIRD [, FOURTH [, SCALE]]]]. */
  private void readEntry(Entry entry) {
    int count = 0;
    while (count < 3 && tokens.peek().is(",") && !tokens.peek(1).key().endsWith("_pdf")) {
      tokens.next();
      entry.numbers[count++] = number();
    }
    if (count == 2) {
      throw tokens.peek().fault("give both bounds after the initial value, or neither");
    }
    if (!tokens.accept(",")) {
      return;
    }
    Token family = tokens.next();
    if (!FAMILIES.contains(family.key())) {
      throw family.unexpected("one of " + String.join(", ", FAMILIES));
    }
    double[] p = new double[5];
    for (int k = 0; k < p.length; k++) {
      p[k] = tokens.accept(",") ? number() : Double.NaN;
    }
    entry.prior = new EstimatedParameter.Prior(family.key(), p[0], p[1], p[2], p[3]);
  }

  private double number() {
    Token start = tokens.peek();
    if (start.is(",") || start.is(";")) {
      return Double.NaN;
    }
    Expr expression = calibration.expression();
    if (Double.isNaN(expression.value) && !start.is("nan")) {
      throw start.fault("this has no value: it is not a number, or uses an unassigned parameter");
    }
    return expression.value;
  }

  private @Nullable Symbol parameter(Entry entry, Map<Symbol, Symbol> deviations) {
    Symbol symbol = entry.symbol;
    if (symbol != null && symbol.moves() && !deviations.containsKey(symbol)) {
      throw entry.place.fault(symbol.name + " has a measurement error, but is not in varobs");
    }
    return symbol == null ? null : deviations.getOrDefault(symbol, symbol);
  }

  /** For each estimated parameter with no assignment, its initial value or its prior's mean. */
  Map<Symbol, Double> startingValues(Map<Symbol, Symbol> deviations) {
    Map<Symbol, Double> values = new LinkedHashMap<>();
    for (Entry entry : entries.values()) {
      Symbol parameter = parameter(entry, deviations);
      double value = entry.numbers[0];
      EstimatedParameter.Prior prior = entry.prior;
      if (Double.isNaN(value) && prior != null) {
        boolean byEnds = prior.family().equals("uniform_pdf") && Double.isNaN(prior.mean());
        value = byEnds ? (prior.third() + prior.fourth()) / 2 : prior.mean();
      }
      if (parameter != null && !calibration.isAssigned(parameter) && !Double.isNaN(value)) {
        values.put(parameter, value);
      }
    }
    return values;
  }

  /** The entries in their order, given each symbol's parameter and its value in the file. */
  List<EstimatedParameter> list(
      Map<Symbol, Symbol> deviations,
      Function<Symbol, ModelParameter> parameters,
      ToDoubleFunction<Symbol> values) {
    List<EstimatedParameter> list = new ArrayList<>();
    for (Entry entry : entries.values()) {
      Optional<Symbol> symbol = Optional.ofNullable(parameter(entry, deviations));
      double initial = entry.numbers[0];
      if (Double.isNaN(initial)
          && useCalibration
          && symbol.filter(calibration::isAssigned).isPresent()) {
        initial = values.applyAsDouble(symbol.orElseThrow());
      }
      list.add(
          new EstimatedParameter(
              entry.name,
              symbol.map(parameters),
              initial,
              entry.numbers[1],
              entry.numbers[2],
              Optional.ofNullable(entry.prior),
              entry.place.line()));
    }
    return List.copyOf(list);
  }
}
