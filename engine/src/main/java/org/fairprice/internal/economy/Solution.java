package org.fairprice.internal.economy;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.internal.numerics.Moments;
import org.fairprice.engine.internal.numerics.Response;
import org.fairprice.engine.internal.numerics.StateSpace;
import org.fairprice.engine.internal.numerics.UnitRoots;
import org.jspecify.annotations.Nullable;

/**
 * An economy's equilibrium at the point that was solved last, with its responses and unconditional
 * moments. A value that does not exist is NaN. It allocates nothing for a point of a batch, and is
 * not thread-safe.
 */
public final class Solution {
  /** The general words, to which an economy may add its cure. */
  public static final String INDETERMINATE =
      "The equilibrium is indeterminate: too many eigenvalues are stable, so many paths fit the model and none is the response.";

  /** In a file, a smaller response to a shock of size 1 is what rounding leaves of a zero. */
  private static final double NEGLIGIBLE = 1e-12;

  final Equations equations;
  final StateSpace space;
  private final Equations.Solver solver;
  private final Moments moments;
  private final Response response;
  private final int shocks;

  /** By variable, what {@link #isStill} has found at this point, if it was asked. */
  private final @Nullable Boolean[] still;

  private Reason reason = Reason.NO_STEADY_STATE;
  private boolean isSteady;

  /** Made when a point first has a unit root, and in use if the last point had one. */
  private @Nullable UnitRoots unitRoots;

  private @Nullable UnitRoots removed;

  public Solution(LinearEconomy economy) {
    equations = economy.equations();
    solver = equations.newSolver();
    space = new StateSpace(equations.system());
    moments = new Moments(space);
    response = new Response(space);
    shocks = economy.shocks().size();
    still =
        new Boolean[economy.variables().stream().mapToInt(Endogenous::index).max().orElse(0) + 1];
  }

  /** Solves one point of a batch, and says why it has no unique equilibrium if it has none. */
  public Reason solve(PointBatch points, int i) {
    reason = equations.load(points, i);
    isSteady = reason != Reason.NO_STEADY_STATE;
    if (reason == Reason.NONE) {
      reason = Outcomes.reason(solver.solve(space));
    }
    removed = null;
    if (reason == Reason.NONE && !space.isStationary() && equations.mayHaveLevels()) {
      unitRoots = unitRoots == null ? new UnitRoots(equations.system(), space) : unitRoots;
      unitRoots.remove();
      removed = unitRoots;
    }
    moments.reset();
    Arrays.fill(still, null);
    return reason;
  }

  /**
   * Solves a point as far as the Blanchard-Kahn verdict, which is the reason returned.
   *
   * @throws NoSolutionException if it has no verdict, as where there is no steady state
   */
  public Reason judge(PointBatch points, int i) {
    return switch (solve(points, i)) {
      case NONE, INDETERMINATE, NO_STABLE_PATH -> reason;
      default -> throw whyNone(reason, equations);
    };
  }

  /**
   * Solves one point.
   *
   * @throws NoSolutionException if it has no unique equilibrium
   */
  public Solution solve(Parameters point) {
    solve(PointBatch.of(point.requireNoTargets()), 0);
    return require();
  }

  /** Returns this solution, or throws the words for why there is no unique equilibrium. */
  public Solution require() {
    if (reason != Reason.NONE) {
      throw whyNone(reason, equations);
    }
    return this;
  }

  /** Why there is no unique equilibrium, if there is none. */
  public Reason reason() {
    return reason;
  }

  /** The words for why these equations have no unique equilibrium. */
  public static NoSolutionException whyNone(Reason reason, Equations equations) {
    return words(
        reason,
        equations,
        switch (reason) {
          case NO_STEADY_STATE -> "There is no steady state.";
          case INDETERMINATE -> INDETERMINATE;
          case NO_STABLE_PATH -> "There is no stable equilibrium: too few eigenvalues are stable.";
          case WORK_LIMIT -> "The solution did not settle within the limit on work.";
          case PRECISION_LOST ->
              "The equations are so nearly singular here that rounding would spoil their solution.";
          default -> "The system's coefficients are too large to solve in double precision.";
        });
  }

  private static NoSolutionException words(Reason why, Equations equations, String general) {
    return new NoSolutionException(why, equations.explain(why).orElse(general));
  }

  /** Whether a unit root moves a variable, which then has responses but no moments. */
  boolean wanders(Endogenous variable) {
    return removed != null && removed.moves(variable.index());
  }

  private boolean hasMoments(Endogenous variable) {
    return reason == Reason.NONE && !wanders(variable) && !isStill(variable);
  }

  /**
   * Whether no shock moves a variable but for rounding, as with hours under logarithmic utility.
   * Its correlations and shares would be those of the rounding errors.
   */
  private boolean isStill(Endogenous variable) {
    if (!mayBeNoise(variable)) {
      return false;
    }
    Boolean known = still[variable.index()];
    if (known != null) {
      return known;
    }
    double smallest = Double.MAX_VALUE;
    for (int k = 0; k < shocks; k++) {
      smallest = space.deviation(k) > 0 ? Math.min(smallest, space.deviation(k)) : smallest;
    }
    double deviation = moments.standardDeviation(variable.index());
    boolean found = Double.isNaN(deviation) || deviation <= noise(variable) * smallest;
    for (int k = 0; found && Double.isNaN(deviation) && k < shocks; k++) {
      found = space.deviation(k) == 0 || ignores(variable, k);
    }
    still[variable.index()] = found;
    return found;
  }

  /** The built-in economies, which have no levels, promise digits however small a value is. */
  private boolean mayBeNoise(Endogenous variable) {
    return equations.mayHaveLevels()
        && reason == Reason.NONE
        && space.isStationary()
        && !wanders(variable);
  }

  /**
   * A variable with a small steady state, as marginal utility may have, has small responses too.
   */
  private double noise(Endogenous variable) {
    double level = Math.abs(equations.steadyState(variable));
    return NEGLIGIBLE * (level > 1e-14 ? Math.min(1, level) : 1);
  }

  /** A response that is zero for more quarters than there are lagged variables is so for ever. */
  private boolean ignores(Endogenous variable, int shock) {
    response.set(space, shock, 1, variable.index());
    for (int t = 0; t <= equations.lags(); t++) {
      if (!(Math.abs(response.at(t)) <= noise(variable))) {
        return false;
      }
    }
    return true;
  }

  /** The roots of the equations, smallest first, whatever the verdict. */
  public List<Complex> eigenvalues() {
    return equations.eigenvalues().stream()
        .map(root -> new Complex(root.getReal(), root.getImaginary() + 0.0))
        .sorted(
            Comparator.comparingDouble(Complex::abs)
                .thenComparingDouble(root -> -root.getImaginary()))
        .toList();
  }

  /** A variable's steady state, which exists whatever the verdict. */
  public double steadyState(Endogenous variable) {
    return isSteady ? equations.steadyState(variable) : Double.NaN;
  }

  /** One standard deviation of a shock, once it has been made orthogonal to those before it. */
  public double deviation(Exogenous shock) {
    return space.deviation(shock.index());
  }

  /** The size of a shock in its responses, unless another is asked for. */
  public double impulse(Exogenous shock) {
    return shock.usualSize().orElse(deviation(shock));
  }

  /** A variable's response to a shock of this size in quarter 0. */
  public double response(Exogenous shock, double size, Endogenous variable, long quarter) {
    return reason == Reason.NONE ? respond(shock, size, variable).at(quarter) : Double.NaN;
  }

  /** The same in so many quarters from 0, at a point that has a unique equilibrium. */
  public double[] responses(Exogenous shock, double size, Endogenous variable, int quarters) {
    double[] path =
        IntStream.range(0, quarters)
            .mapToDouble(require().respond(shock, size, variable)::at)
            .toArray();
    // A picture would stretch a path of rounding errors to the height of its panel.
    double noise = mayBeNoise(variable) ? noise(variable) * Math.abs(size) : 0;
    return Arrays.stream(path).allMatch(x -> Math.abs(x) < noise) ? new double[quarters] : path;
  }

  /** The first quarter in which a response is largest in absolute value; −1 if that is unknown. */
  public int peakQuarter(Exogenous shock, double size, Endogenous variable) {
    if (removed != null && wanders(variable)) {
      return size == 0 ? 0 : removed.peakPeriod(shock.index(), variable.index());
    }
    if (mayBeNoise(variable) && ignores(variable, shock.index())) {
      return 0;
    }
    return reason == Reason.NONE ? respond(shock, size, variable).peakPeriod() : -1;
  }

  /** Why a response has no peak, at a point that has a unique equilibrium. */
  public Reason whyNoPeak(Endogenous variable) {
    return wanders(variable) ? Reason.NOT_STATIONARY : Reason.WORK_LIMIT;
  }

  /** A response with a workspace of its own, which is valid until the next point is solved. */
  public Response newResponse(Exogenous shock, double size, Endogenous variable) {
    return new Response(space).set(space, shock.index(), size, variable.index());
  }

  private Response respond(Exogenous shock, double size, Endogenous variable) {
    return response.set(
        removed != null && wanders(variable) ? removed.whole() : space,
        shock.index(),
        size,
        variable.index());
  }

  public double standardDeviation(Endogenous variable) {
    if (hasMoments(variable)) {
      return moments.standardDeviation(variable.index());
    }
    return isStill(variable) ? 0 : Double.NaN;
  }

  /** A shock's share of a variable's variance, from 0 to 1. */
  public double share(Endogenous variable, Exogenous shock) {
    return hasMoments(variable) ? moments.share(variable.index(), shock.index()) : Double.NaN;
  }

  /** A variable's correlation with its own value in the last quarter. */
  public double autocorrelation(Endogenous variable) {
    return hasMoments(variable) ? moments.autocorrelation(variable.index()) : Double.NaN;
  }

  /** The correlation of two variables in the same quarter. */
  public double correlation(Endogenous one, Endogenous other) {
    return hasMoments(one) && hasMoments(other)
        ? moments.correlation(one.index(), other.index())
        : Double.NaN;
  }

  /**
   * The policymaker's expected loss, in an economy that {@link LinearEconomy#lossInputs has one}.
   */
  public double loss() {
    return reason == Reason.NONE ? equations.loss(space) : Double.NaN;
  }

  /** Why a moment of these two variables, which may be the same, is NaN. */
  public Reason whyMissing(Endogenous one, Endogenous other) {
    if (wanders(culprit(one, other))) {
      return Reason.NOT_STATIONARY;
    }
    if (isStill(culprit(one, other))) {
      return Reason.NO_VARIATION;
    }
    return reason == Reason.NONE
        ? Outcomes.reason(moments.whyMissing(culprit(one, other).index()))
        : reason;
  }

  private Endogenous culprit(Endogenous one, Endogenous other) {
    return standardDeviation(one) > 0 ? other : one;
  }

  /** The reason that {@link #whyMissing} gives, in an economist's words. */
  public NoSolutionException explain(Endogenous one, Endogenous other) {
    if (reason != Reason.NONE) {
      return whyNone(reason, equations);
    }
    Reason why = whyMissing(one, other);
    String name = culprit(one, other).name();
    return switch (why) {
      case NOT_STATIONARY ->
          words(
              why,
              equations,
              "There is no variance: the effect of a shock on " + name + " never dies out.");
      case NO_VARIATION ->
          new NoSolutionException(
              why, "No shock moves " + name + " here, so it has no correlations and no shares.");
      default ->
          new NoSolutionException(
              why,
              "Rounding would cost this moment too many digits. Is a persistence or a root very near 1?");
    };
  }
}
