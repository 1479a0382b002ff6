package org.fairprice.internal.modelfile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.fairprice.engine.internal.numerics.Timing;
import org.fairprice.internal.Lists;

/** All that is computed at a point, compiled once and shared by every thread. Immutable. */
final class Program {
  static final String IMPOSSIBLE_CORRELATIONS =
      "no shocks can have these correlations: each must be in [-1, 1], and their matrix positive"
          + " semidefinite";

  /**
   * A parameter.
   *
   * @param input what the point gives it
   * @param fallback what stands in for that at a point that gives it nothing
   * @param value what it is in the end
   * @param place where the file gives it that value
   */
  record Setting(Symbol symbol, Expr input, double fallback, Expr value, Token place) {}

  /** The declared parameters, then the shocks' deviations, and then the measurement errors. */
  final List<Setting> settings = new ArrayList<>();

  final List<Setting> deviations;
  final List<Setting> measurementErrors;
  final List<Shocks.Correlation> correlations;
  final List<Linearization.Entry> entries;
  final List<Linearization.Condition> conditions;
  final List<String> titles;
  final int[] lagged;
  final int[] led;
  final int[] observed;

  /** The declared variables and then the shocks, and their steady states or the first guesses. */
  final List<Expr> levels;

  final List<Expr> guesses;
  final int variables;

  /** The ways to search for the steady state; none if the file gives it. */
  final Subsystem[][] plans;

  /** Computes what depends on the parameters alone, and then what needs the steady state. */
  final Code parameterCode;

  final Code steadyCode;

  /** The expressions that make up the economy. A first guess may choose among steady states. */
  final List<Expr> results = new ArrayList<>();

  /** Every expression's value at a point that sets nothing, before the steady state is found. */
  private final double[] values;

  Program(Statements file, Map<Symbol, Symbol> deviationOf, Map<Symbol, Double> fallbacks) {
    Graph graph = file.graph;
    Assignments calibration = file.calibration;
    List<Symbol> endogenous = file.declared.all(Symbol.Kind.VARIABLE);
    List<Symbol> shocks = file.declared.all(Symbol.Kind.SHOCK);
    List<Symbol> parameters = file.declared.all(Symbol.Kind.PARAMETER);
    for (Symbol symbol : Lists.<Symbol>join(parameters, List.copyOf(deviationOf.values()))) {
      boolean isZero = settings.size() >= parameters.size() && !calibration.isAssigned(symbol);
      double fallback = fallbacks.getOrDefault(symbol, isZero ? 0 : Double.NaN);
      Expr value = calibration.value(symbol);
      settings.add(
          new Setting(symbol, graph.input(symbol), fallback, value, calibration.place(symbol)));
    }
    deviations = settings.subList(parameters.size(), parameters.size() + shocks.size());
    measurementErrors = settings.subList(parameters.size() + shocks.size(), settings.size());
    observed = file.declared.observed.stream().mapToInt(endogenous::indexOf).toArray();
    correlations = file.shocks.correlations();

    Linearization linear = new Linearization(file);
    entries = linear.entries;
    conditions = linear.conditions;
    titles = linear.titles;
    lagged = linear.variables(Timing.LAG);
    led = linear.variables(Timing.LEAD);
    variables = endogenous.size();
    levels = Lists.<Symbol>join(endogenous, shocks).stream().map(s -> graph.name(s, 0)).toList();
    guesses = levels.stream().map(level -> calibration.value(level.symbol())).toList();

    entries.forEach(entry -> results.add(entry.value()));
    conditions.forEach(condition -> results.add(condition.residual()));
    correlations.forEach(correlation -> results.add(correlation.value()));
    settings.stream().skip(parameters.size()).forEach(setting -> results.add(setting.value()));
    results.addAll(guesses);
    List<Expr> roots = new ArrayList<>(results);
    conditions.forEach(condition -> roots.add(condition.size()));
    settings.forEach(setting -> roots.add(setting.value()));
    steadyCode = new Code(graph.parts(roots, part -> part.moves));
    plans =
        calibration.hasSteadyStateModel()
            ? new Subsystem[0][]
            : plans(graph, roots, file.model.linear);

    List<Expr> parts = graph.parts(roots, part -> true);
    parameterCode = new Code(parts.stream().filter(part -> !part.moves).toList());
    values = new double[graph.size()];
    parts.forEach(part -> values[part.id] = part.value);
    settings.forEach(setting -> values[setting.input().id] = setting.fallback());
    parameterCode.run(values);
  }

  /** Differentiates the steady-state equations, and adds the derivatives to the roots. */
  private Subsystem[][] plans(Graph graph, List<Expr> roots, boolean linear) {
    List<Linearization.Condition> equations = conditions.subList(0, variables);
    Derivatives derivatives = new Derivatives(graph);
    List<Map<Expr, Expr>> gradients =
        equations.stream().map(equation -> derivatives.of(equation.residual())).toList();
    gradients.forEach(gradient -> roots.addAll(gradient.values()));
    return Subsystem.plans(graph, levels.subList(0, variables), equations, gradients, linear);
  }

  /** A new array for the code to run on. */
  double[] newValues() {
    return values.clone();
  }

  /** The value in the file of an expression of the parameters. */
  double valueOf(Expr expression) {
    return values[expression.id];
  }

  /** Room for {@link #canBeCorrelated} to work in. */
  double[] newCorrelationMatrix() {
    return new double[correlations.isEmpty() ? 0 : deviations.size() * deviations.size()];
  }

  /** Whether the correlations' matrix is positive semidefinite, as that of any shocks is. */
  boolean canBeCorrelated(double[] at, double[] matrix) {
    int n = correlations.isEmpty() ? 0 : deviations.size();
    Arrays.fill(matrix, 0);
    for (int k = 0; k < correlations.size(); k++) {
      Shocks.Correlation c = correlations.get(k);
      matrix[Math.max(c.one(), c.other()) * n + Math.min(c.one(), c.other())] = at[c.value().id];
    }
    boolean possible = true;
    for (int j = 0; j < n; j++) {
      double unexplained = 1 + matrix[j * n + j];
      possible &= unexplained > -5e-15;
      for (int i = j + 1; i < n; i++) {
        // Beside a shock that the earlier ones explain in full, any covariance makes this huge.
        double slope = matrix[i * n + j] / Math.max(unexplained, 1e-14);
        for (int l = i; l < n && slope != 0; l++) {
          matrix[l * n + i] -= slope * matrix[l * n + j];
        }
      }
    }
    return possible;
  }

  /** A parameter that the economy needs where it has no value, given those that are set. */
  Optional<Setting> missing(Predicate<Setting> isSet) {
    return missing(results, isSet);
  }

  /** The same for what these expressions need. */
  Optional<Setting> missing(List<Expr> roots, Predicate<Setting> isSet) {
    Map<Expr, Setting> byInput = new HashMap<>();
    settings.forEach(setting -> byInput.put(setting.input(), setting));
    Map<Expr, Setting> lacks = new HashMap<>();
    for (Expr part : Expr.parts(roots, part -> true)) {
      Setting own = byInput.get(part.left);
      if (part.op == Op.INPUT && own != null && !isSet.test(own) && Double.isNaN(own.fallback())) {
        lacks.put(part, own);
      } else if (lacks.containsKey(part.left)) {
        lacks.put(part, part.op == Op.OTHERWISE ? lacks.get(part.right) : lacks.get(part.left));
      } else if (part.op != Op.OTHERWISE) {
        lacks.put(part, lacks.get(part.right));
      }
      lacks.remove(part, null);
    }
    return roots.stream().map(lacks::get).filter(Objects::nonNull).findFirst();
  }
}
