package org.fairprice.engine.newkeynesian;

import static org.fairprice.engine.newkeynesian.TransitionEquations.LAG;
import static org.fairprice.engine.newkeynesian.TransitionEquations.MARKUP;

import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.Status;
import org.fairprice.engine.WelfarePart;
import org.fairprice.engine.internal.model.Extensions;
import org.fairprice.engine.internal.model.Symbols;
import org.fairprice.engine.internal.numerics.Continuation;
import org.fairprice.engine.internal.numerics.Elementary;
import org.fairprice.engine.steadystate.SteadyState;
import org.fairprice.internal.Decimals;
import org.fairprice.internal.economy.Solution;

/**
 * The economy's exact path under perfect foresight, after any mix of shocks and a change of
 * inflation target (docs/economy.md). The interest rate follows the rule, whatever the point's
 * policy. Values are right to 1e-9, relative above 1. It holds the path that it solved last,
 * allocates nothing for a solve, and is not thread-safe.
 */
public final class TransitionSolver {
  /** The most quarters that a path may take to die out. */
  public static final int MAX_HORIZON = 1 << 15;

  private static final int SHORTEST_HORIZON = 16;

  /**
   * If the shocks can be grown no further and F/F̄ is below this, the cause is taken to be zero
   * fairness.
   */
  private static final double STALLED_FAIRNESS = 0.01;

  /**
   * If the shocks can be grown no further and the rate is this near its floor, the cause is the
   * floor.
   */
  private static final double NEAR_FLOOR = 1e-5;

  /** With a log markup a little above this, the markup itself would overflow. */
  private static final double LARGEST_LOG = 600;

  private final LinearModel linear;
  private final Symbols s;
  private final TransitionPricing pricing;
  private final TransitionEquations equations;
  private final Continuation path;
  private double nu;
  private double initialInflation;
  private boolean solved;

  /** A solver of the fairness model for any number of points. */
  public TransitionSolver() {
    this(Model.FAIRNESS);
  }

  /** A solver of either model. The textbook's fairness is always 1, and its welfare NaN. */
  public TransitionSolver(Model model) {
    linear = new LinearModel(model);
    s = linear.s;
    pricing = model == Model.FAIRNESS ? new FairPricing(s, MAX_HORIZON) : new CalvoPricing(s);
    equations = new TransitionEquations(s, pricing, MAX_HORIZON);
    path = new Continuation(equations, MAX_HORIZON);
  }

  /**
   * Solves a point, whose path can then be read from the solver that is returned: this one.
   *
   * @throws NoSolutionException if it has no path
   */
  public TransitionSolver solve(Parameters point) {
    Reason reason = solve(PointBatch.of(point.requireNoTargets()), 0);
    if (reason == Reason.NO_STEADY_STATE && linear.model == Model.FAIRNESS) {
      SteadyState.of(point).require();
    } else if (reason.status() == Status.NO_SADDLE_PATH) {
      throw Solution.whyNone(reason, new BuiltInEquations(linear));
    }
    if (reason != Reason.NONE) {
      throw new NoSolutionException(reason, explain(reason));
    }
    return this;
  }

  /**
   * Solves one point of a batch, and says why it has no path if it has none. All values are then
   * NaN.
   */
  public Reason solve(PointBatch points, int i) {
    Reason reason = attempt(points, i);
    solved = reason == Reason.NONE;
    return reason;
  }

  private Reason attempt(PointBatch points, int i) {
    double given = points.get(i, Parameter.INITIAL_INFLATION);
    double old = Double.isNaN(given) ? points.get(i, Parameter.INFLATION) : given;
    Reason reason = linear.judgeRule(points, i);
    boolean starts = pricing.load(points, i, old);
    equations.load(points, i, old, linear.curve.memory);
    nu = points.get(i, Parameter.NU);
    initialInflation = old / 4;
    if (!starts || equations.floor >= 0) {
      return Reason.NO_STEADY_STATE;
    }
    if (reason != Reason.NONE) {
      return reason;
    }
    // The solver looks for what is left of the path in the last eighth of its horizon.
    int arrivalQuarters = equations.shocks.arrivalQuarters;
    double fading =
        Math.max(SHORTEST_HORIZON, 8 / 7.0 * equations.lifetime(linear.solver.decay()))
            + arrivalQuarters / 7.0;
    return switch (path.solve(arrivalQuarters, fading)) {
      case SOLVED -> explodes() ? Reason.OVERFLOW : Reason.NONE;
      case TOO_LONG -> Reason.WORK_LIMIT;
      case ENDS_EARLY -> explodes() ? Reason.OVERFLOW : whyItEnds();
    };
  }

  /**
   * The textbook's linear curve has a path however long the floor binds, but that path can grow
   * until it overflows.
   */
  private boolean explodes() {
    for (int t = 0; linear.model == Model.TEXTBOOK && t < path.periods(); t++) {
      if (Math.abs(path.value(t, MARKUP)) > LARGEST_LOG) {
        return true;
      }
    }
    return false;
  }

  /** Finds why there is no path, from the last one that was found on the way to the full shocks. */
  private Reason whyItEnds() {
    double lowestFairness = 1;
    for (int t = 0; t < path.periods(); t++) {
      lowestFairness = Math.min(lowestFairness, fairness(t) / pricing.fairness(0, 0, 0));
    }
    if (lowestFairness < STALLED_FAIRNESS) {
      return Reason.FAIRNESS_REACHES_ZERO;
    }
    if (path.shareSolved() == 0) {
      return Reason.WORK_LIMIT;
    }
    return quartersBelow(equations.floor + NEAR_FLOOR) > 0
        ? Reason.DEFLATIONARY_SPIRAL
        : Reason.PATH_FOLDS_BACK;
  }

  private String explain(Reason reason) {
    String limit =
        " A path exists up to %s%% of these shocks and of any change in the target."
            .formatted(Decimals.rounded(100 * path.shareSolved(), 3));
    return switch (reason) {
      case NO_STEADY_STATE ->
          pricing instanceof FairPricing fair && !fair.initial.exists()
              ? "There is no steady state to start from: at this initial inflation fairness is not positive. It must stay below %s a year, or acclimation (chi) must be higher."
                  .formatted(Decimals.rounded(fair.initial.inflationCeiling(), 6))
              : "There is no steady state above the floor: the interest rate must settle at %s a year. Lower the floor, or raise inflation."
                  .formatted(Decimals.rounded(4 * equations.steadyRate(), 6));
      case DEFLATIONARY_SPIRAL ->
          "There is no path: the economy falls into a deflationary spiral. At the floor, deflation raises the real interest rate, which deepens the slump and the deflation."
              + limit;
      case FAIRNESS_REACHES_ZERO ->
          "There is no path: inflation would make prices look wholly unfair, so fairness falls to zero and customers stop buying."
              + limit;
      case PATH_FOLDS_BACK ->
          "There is no path: no markup and rate of inflation can absorb so large a disturbance."
              + limit;
      case OVERFLOW ->
          "No path was found: the numbers here are too large for double precision."
              + (linear.model == Model.TEXTBOOK && Double.isFinite(equations.floor)
                  ? " The textbook's linear Phillips curve explodes in a long spell at the floor."
                  : "");
      default ->
          "No path was found within the solver's limits on work and precision, and its horizon of %s quarters. Is a persistence very near 1, or the speed of acclimation near 0?"
              .formatted(MAX_HORIZON);
    };
  }

  /** A variable in any quarter from 0. */
  public double value(TransitionVariable variable, int quarter) {
    if (quarter < 0) {
      throw new IllegalArgumentException("quarter = " + quarter + " must be >= 0");
    }
    if (!solved) {
      return Double.NaN;
    }
    return switch (variable) {
      case INFLATION -> s.trendInflation + inflation(quarter);
      case INTEREST_RATE ->
          Math.max(equations.lowestRate, equations.steadyRate() + ruleRate(quarter));
      case MARKUP -> pricing.markup(path.value(quarter, MARKUP));
      case PERCEIVED_MARKUP ->
          pricing.perceivedMarkup(path.value(quarter, LAG), path.value(quarter, MARKUP));
      case FAIRNESS -> fairness(quarter);
      case EMPLOYMENT -> pricing.employmentGain() + employment(quarter);
      case OUTPUT ->
          equations.shocks.at(Shock.TECHNOLOGY, quarter)
              + s.alpha * (pricing.employmentGain() + employment(quarter));
    };
  }

  /** A variable in the steady state from which the path starts. */
  public double initial(TransitionVariable variable) {
    if (!solved) {
      return Double.NaN;
    }
    return switch (variable) {
      case INFLATION -> initialInflation;
      case INTEREST_RATE -> s.rho + initialInflation;
      case MARKUP -> pricing.initialMarkup();
      case PERCEIVED_MARKUP ->
          pricing instanceof FairPricing fair
              ? fair.initial.perceivedMarkup()
              : pricing.initialMarkup();
      case FAIRNESS -> pricing instanceof FairPricing fair ? fair.initial.fairness() : 1;
      case EMPLOYMENT, OUTPUT -> 0;
    };
  }

  /** The quarters in which the floor holds the interest rate up; 0 if there is no floor. */
  public double quartersAtFloor() {
    return solved ? quartersBelow(equations.floor) : Double.NaN;
  }

  /** The quarters in which the interest rate is negative; infinite if it ends so. */
  public double quartersBelowZero() {
    if (!solved) {
      return Double.NaN;
    }
    return equations.steadyRate() < 0
        ? Double.POSITIVE_INFINITY
        : equations.lowestRate < 0 ? quartersBelow(-equations.steadyRate()) : 0;
  }

  /**
   * The change in consumption, as a share and for ever, that is worth as much as the transition.
   */
  public double welfare() {
    return Elementary.expm1(
        welfare(WelfarePart.FAIRNESS)
            + welfare(WelfarePart.CONSUMPTION)
            + welfare(WelfarePart.LABOUR));
  }

  /** The part of ln(1 + {@link #welfare()}) that comes from one term of utility. */
  public double welfare(WelfarePart part) {
    if (!solved || !(pricing instanceof FairPricing fair)) {
      return Double.NaN;
    }
    double effort = fair.terminal.effort(s.alpha, nu);
    double sum =
        part == WelfarePart.CONSUMPTION
            ? equations.shocks.presentValue(Shock.TECHNOLOGY, s.delta)
            : 0;
    double discount = 1;
    for (int t = 0; t < path.periods() && discount > 1e-20; t++) {
      sum +=
          discount
              * switch (part) {
                case FAIRNESS -> Math.log(fairness(t) / fair.terminal.fairness());
                case CONSUMPTION -> s.alpha * employment(t);
                case LABOUR ->
                    -effort * Elementary.expm1((1 + s.eta) * employment(t)) / (1 + s.eta);
              };
      discount *= s.delta;
    }
    return (1 - s.delta) * sum
        + (fair.terminal.utilityGain(part, s.alpha, nu)
            - fair.initial.utilityGain(part, s.alpha, nu));
  }

  /** The quarters after which the path is the steady state, to within its accuracy. */
  public int horizon() {
    return path.periods();
  }

  /** The quarters that Newton's method passed over for the last path that it sought. */
  long work() {
    return path.work();
  }

  // The rates and employment below are measured from the final steady state.

  private int quartersBelow(double rate) {
    int count = 0;
    for (int t = 0; t < path.periods(); t++) {
      count += ruleRate(t) < rate ? 1 : 0;
    }
    return count;
  }

  private double inflation(int quarter) {
    return equations.inflation(path.value(quarter - 1, LAG), path.value(quarter, LAG));
  }

  private double ruleRate(int quarter) {
    return equations.ruleRate(
        quarter,
        path.shareSolved(),
        inflation(quarter),
        path.value(quarter - 1, MARKUP),
        path.value(quarter, MARKUP));
  }

  private double fairness(int quarter) {
    return pricing.fairness(quarter, path.shareSolved(), path.value(quarter, LAG));
  }

  private double employment(int quarter) {
    return Extensions.logEmployment(
        s, path.value(quarter, MARKUP), equations.shocks.at(Shock.WAGE_MARKUP, quarter));
  }
}
