package org.fairprice.internal.modelfile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fairprice.engine.internal.numerics.Timing;

/**
 * A model's first-order form, with one lead and one lag, as expressions of the steady state. Longer
 * leads and lags, and lagged shocks, go through auxiliary variables that follow the declared ones.
 */
final class Linearization {
  /** The most variables that a file may declare. */
  static final int MAX_VARIABLES = 300;

  private static final int MAX_AUXILIARIES = 300;

  /** The coefficient in an equation of a variable, or of a shock in the present quarter. */
  record Entry(int equation, boolean ofShock, Timing timing, int column, Expr value) {}

  /**
   * An equation in the steady state.
   *
   * @param size how much its terms move with its variables, by which its residual is judged
   */
  record Condition(Expr residual, Expr size, String title) {}

  /** A variable or a shock so many quarters ahead. */
  private record Dated(Symbol symbol, int shift) {}

  final List<Entry> entries = new ArrayList<>();

  /** The equations that define the steady state, and then the dynamic ones that differ. */
  final List<Condition> conditions = new ArrayList<>();

  /** What a message calls each equation of the linear system. */
  final List<String> titles = new ArrayList<>();

  private final Graph graph;
  private final Assignments calibration;
  private final Derivatives derivatives;
  private final Token place;
  private final List<Symbol> shocks;
  private final int declaredCount;
  private final Map<Dated, Integer> columns = new HashMap<>();
  private final Map<Symbol, Expr> steadyAuxiliaries = new HashMap<>();
  private final Map<Expr, Expr> steadyParts = new HashMap<>();

  Linearization(Statements file) {
    graph = file.graph;
    calibration = file.calibration;
    derivatives = new Derivatives(graph);
    ModelBlock model = file.model;
    place = model.requireComplete();
    shocks = file.declared.all(Symbol.Kind.SHOCK);
    List<Symbol> variables = file.declared.all(Symbol.Kind.VARIABLE);
    declaredCount = variables.size();
    for (int i = 0; i < declaredCount; i++) {
      add(new Dated(variables.get(i), 0), model.dynamic.get(i).title());
    }
    model.auxiliaries.forEach(
        (variable, definition) -> {
          int row = add(new Dated(variable, 0), "EXPECTATION on line " + variable.place.line());
          steadyAuxiliaries.put(variable, steady(definition));
          differentiate(row, graph.minus(graph.name(variable, 0), definition));
        });
    for (int row = 0; row < declaredCount; row++) {
      differentiate(row, model.dynamic.get(row).residual());
    }
    Stream.concat(model.steady.stream(), model.dynamic.stream())
        .distinct()
        .forEach(equation -> conditions.add(condition(equation)));
  }

  /** The number of variables, with the auxiliary ones. */
  int size() {
    return titles.size();
  }

  /** The variables that appear with this timing. */
  int[] variables(Timing timing) {
    return entries.stream()
        .filter(entry -> entry.timing() == timing)
        .mapToInt(Entry::column)
        .distinct()
        .sorted()
        .toArray();
  }

  /** An expression in the steady state, with each parameter's last value in its place. */
  private Expr steady(Expr expression) {
    return graph.replace(
        expression,
        name ->
            name.moves
                ? steadyAuxiliaries.getOrDefault(name.symbol(), graph.name(name.symbol(), 0))
                : calibration.value(name.symbol()),
        steadyParts);
  }

  private Condition condition(ModelBlock.Equation equation) {
    Expr size = graph.number(0);
    for (Map.Entry<Expr, Expr> slope : derivatives.of(equation.residual()).entrySet()) {
      // A variable near zero is still uncertain by the rounding of 1, but a shock's zero is exact.
      Expr floor = graph.number(slope.getKey().symbol().kind == Symbol.Kind.SHOCK ? 0 : 1);
      Expr level = graph.plus(floor, graph.of(Op.ABS, steady(slope.getKey())));
      size = graph.plus(size, graph.times(graph.of(Op.ABS, steady(slope.getValue())), level));
    }
    return new Condition(steady(equation.residual()), size, equation.title());
  }

  private void differentiate(int row, Expr residual) {
    derivatives
        .of(residual)
        .forEach(
            (name, slope) -> {
              if (name.shift != Expr.STEADY) {
                Symbol symbol = name.symbol();
                enter(row, symbol, name.shift - (symbol.predetermined ? 1 : 0), steady(slope));
              }
            });
  }

  private void enter(int row, Symbol symbol, int shift, Expr value) {
    if (symbol.kind == Symbol.Kind.SHOCK && shift >= 0) {
      // At first order only a future shock's expected value matters, and that is zero.
      if (shift == 0) {
        entries.add(new Entry(row, true, Timing.CURRENT, shocks.indexOf(symbol), value));
      }
      return;
    }
    Timing timing = shift == 0 ? Timing.CURRENT : shift > 0 ? Timing.LEAD : Timing.LAG;
    int column = column(new Dated(symbol, shift - Integer.signum(shift)));
    entries.add(new Entry(row, false, timing, column, value));
  }

  /** The variable whose present value is this dated one, made with its equation if it is new. */
  private int column(Dated dated) {
    Integer known = columns.get(dated);
    if (known != null) {
      return known;
    }
    int row = add(dated, "a lead or a lag of " + dated.symbol().name);
    entries.add(new Entry(row, false, Timing.CURRENT, row, graph.number(1)));
    enter(row, dated.symbol(), dated.shift(), graph.number(-1));
    return row;
  }

  private int add(Dated variable, String title) {
    if (size() == declaredCount + MAX_AUXILIARIES) {
      throw place.fault(
          "the model's long leads and lags need more than "
              + MAX_AUXILIARIES
              + " auxiliary variables, which is the most that a file may have");
    }
    columns.put(variable, size());
    titles.add(title);
    return size() - 1;
  }
}
