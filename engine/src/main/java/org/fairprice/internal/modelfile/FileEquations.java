package org.fairprice.internal.modelfile;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.internal.numerics.LinearSystem;
import org.fairprice.engine.internal.numerics.Timing;
import org.fairprice.internal.Decimals;
import org.fairprice.internal.economy.Endogenous;
import org.fairprice.internal.economy.Equations;

/** A file's equations at one point after another. No point's result depends on an earlier one. */
public final class FileEquations implements Equations {
  /** Dynare's limit on a residual of {@code steady_state_model}, whose numbers may be rounded. */
  private static final double TOLERANCE = Math.cbrt(Math.ulp(1.0));

  /** What replaces a guess of zero, in turn, where the equations have no value at zero. */
  private static final double[] STAND_INS = {0, 1, 0.5, 0.1};

  private final Program program;
  private final List<ModelParameter> parameters;

  /** The same under the file's own names, which differ where a tagged one has another name. */
  private final List<ModelParameter> spellings;

  private final LinearSystem system;
  private final double[] values;
  private final double[] correlationMatrix;
  private final Newton newton;

  /** The equation of the steady state that failed at the last point, or -1, and its residual. */
  private int unmet = -1;

  private double residual;

  FileEquations(Program program, List<ModelParameter> parameters, List<ModelParameter> spellings) {
    this.spellings = spellings;
    this.program = program;
    this.parameters = parameters;
    int n = program.variables;
    system =
        new LinearSystem(
            program.titles.size(), program.deviations.size(), program.lagged, program.led, n);
    for (int i = 0; i < n; i++) {
      system.setOutput(Timing.CURRENT, i, i, 1);
    }
    values = program.newValues();
    correlationMatrix = program.newCorrelationMatrix();
    newton = new Newton(program.plans.length == 0 ? 1 : n, values);
  }

  @Override
  public LinearSystem system() {
    return system;
  }

  @Override
  public int lags() {
    return program.lagged.length;
  }

  @Override
  public boolean complete(PointBatch points, int i) {
    calibrate(points, i);
    boolean inRange = true;
    for (int k = 0; k < parameters.size(); k++) {
      if (parameters.get(k) instanceof Parameter tagged && !points.isSet(i, tagged)) {
        double value = values[program.settings.get(k).value().id];
        if (tagged.allows(value)) {
          points.setDefault(i, tagged, value);
        } else {
          inRange = false;
        }
      }
    }
    return inRange;
  }

  private void calibrate(PointBatch points, int i) {
    for (int k = 0; k < parameters.size(); k++) {
      ModelParameter parameter =
          points.isSet(i, parameters.get(k)) ? parameters.get(k) : spellings.get(k);
      Program.Setting setting = program.settings.get(k);
      values[setting.input().id] =
          points.isSet(i, parameter) ? points.get(i, parameter) : setting.fallback();
    }
    program.parameterCode.run(values);
  }

  @Override
  public Reason load(PointBatch points, int i) {
    calibrate(points, i);
    if (!findSteadyState()) {
      return Reason.NO_STEADY_STATE;
    }
    return setShocks() && setCoefficients() ? Reason.NONE : Reason.OVERFLOW;
  }

  private boolean findSteadyState() {
    unmet = -1;
    guess(0);
    if (program.plans.length == 0) {
      return isSteady();
    }
    // A search that failed at its very start is tried again from other values.
    program.steadyCode.run(values);
    int starts = isFiniteAtGuess() ? 1 : STAND_INS.length;
    for (int k = 0; k < starts; k++) {
      for (Subsystem[] plan : program.plans) {
        guess(STAND_INS[k]);
        if (follow(plan) && isSteady()) {
          return true;
        }
      }
    }
    return false;
  }

  private void guess(double forZero) {
    for (int k = 0; k < program.levels.size(); k++) {
      double guess = values[program.guesses.get(k).id];
      values[program.levels.get(k).id] = guess == 0 && k < program.variables ? forZero : guess;
    }
  }

  private boolean isFiniteAtGuess() {
    double sum = 0;
    for (int k = 0; k < program.variables; k++) {
      Linearization.Condition condition = program.conditions.get(k);
      sum += values[condition.residual().id] + values[condition.size().id];
    }
    return Double.isFinite(sum);
  }

  private boolean follow(Subsystem[] plan) {
    for (Subsystem block : plan) {
      if (!newton.solve(block)) {
        blame(block.equations[newton.worst(block)]);
        return false;
      }
    }
    return true;
  }

  /** Computes all that needs the steady state, and checks it against every equation. */
  private boolean isSteady() {
    program.steadyCode.run(values);
    for (int k = 0; k < program.conditions.size(); k++) {
      Linearization.Condition condition = program.conditions.get(k);
      double error = Math.abs(values[condition.residual().id]);
      double rounding = 1e-12 * values[condition.size().id];
      if (!(error <= TOLERANCE || (error <= rounding && Double.isFinite(rounding)))) {
        blame(k);
        return false;
      }
    }
    return nonFiniteVariable() < 0;
  }

  private int nonFiniteVariable() {
    int k = program.variables - 1;
    while (k >= 0 && Double.isFinite(values[program.levels.get(k).id])) {
      k--;
    }
    return k;
  }

  /** Keeps the first failure at a point, which is the one nearest to the file's own guess. */
  private void blame(int condition) {
    if (unmet < 0) {
      unmet = condition;
      residual = values[program.conditions.get(condition).residual().id];
    }
  }

  private boolean setShocks() {
    double sum = 0;
    for (int k = 0; k < program.deviations.size(); k++) {
      double deviation = values[program.deviations.get(k).value().id];
      system.setDeviation(k, deviation);
      sum += deviation;
    }
    for (int k = 0; k < program.observed.length; k++) {
      double deviation = values[program.measurementErrors.get(k).value().id];
      system.setMeasurementError(program.observed[k], deviation);
      sum += deviation;
    }
    for (int k = 0; k < program.correlations.size(); k++) {
      Shocks.Correlation correlation = program.correlations.get(k);
      system.setCorrelation(correlation.one(), correlation.other(), values[correlation.value().id]);
    }
    return Double.isFinite(sum) && program.canBeCorrelated(values, correlationMatrix);
  }

  private boolean setCoefficients() {
    boolean finite = true;
    for (int k = 0; k < program.entries.size(); k++) {
      Linearization.Entry entry = program.entries.get(k);
      double value = values[entry.value().id];
      if (entry.ofShock()) {
        system.setShock(entry.timing(), entry.equation(), entry.column(), value);
      } else {
        system.set(entry.timing(), entry.equation(), entry.column(), value);
      }
      finite &= Double.isFinite(value);
    }
    return finite;
  }

  @Override
  public double steadyState(Endogenous variable) {
    // Adding zero turns -0.0 into 0.0.
    return values[program.levels.get(variable.index()).id] + 0.0;
  }

  @Override
  public Optional<String> explain(Reason reason) {
    if (reason != Reason.NO_STEADY_STATE && reason != Reason.OVERFLOW) {
      return Optional.empty();
    }
    return program
        .missing(setting -> !Double.isNaN(values[setting.input().id]))
        .map(setting -> "the parameter " + setting.symbol().name + " has no value")
        .or(() -> reason == Reason.OVERFLOW ? explainOverflow() : Optional.of(explainSteadyState()))
        .map(
            cause ->
                (reason == Reason.OVERFLOW
                        ? "There is no solution: "
                        : "There is no steady state: ")
                    + cause
                    + ".");
  }

  private String explainSteadyState() {
    boolean given = program.plans.length == 0;
    int variable = nonFiniteVariable();
    if (unmet < 0 || (given && variable >= 0)) {
      String name = program.levels.get(Math.max(0, variable)).symbol().name;
      return "the steady state of " + name + " is not a finite real number";
    }
    return (given ? "steady_state_model does not meet " : "the search from initval could not meet ")
        + program.conditions.get(unmet).title()
        + (Double.isNaN(residual)
            ? ", whose residual is not a real number"
            : ", whose residual is " + Decimals.rounded(residual, 4));
  }

  private Optional<String> explainOverflow() {
    return Stream.of(
            Stream.concat(program.deviations.stream(), program.measurementErrors.stream())
                .filter(setting -> !Double.isFinite(values[setting.value().id]))
                .map(setting -> setting.symbol().name + " is not a finite real number"),
            Stream.of(Program.IMPOSSIBLE_CORRELATIONS)
                .filter(cause -> !program.canBeCorrelated(values, correlationMatrix)),
            program.entries.stream()
                .filter(entry -> !Double.isFinite(values[entry.value().id]))
                .map(entry -> program.titles.get(entry.equation()))
                .map(title -> title + " has no finite derivative at the steady state"))
        .flatMap(causes -> causes)
        .findFirst();
  }
}
