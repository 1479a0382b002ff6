package org.fairprice.engine.newkeynesian;

import static org.fairprice.engine.Parameter.GAP_WEIGHT;
import static org.fairprice.engine.Parameter.PERCEIVED_MARKUP_WEIGHT;
import static org.fairprice.engine.Parameter.POLICY;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Policy;
import org.fairprice.engine.Reason;
import org.fairprice.engine.internal.model.FirstOrder;
import org.fairprice.engine.internal.model.Symbols;
import org.fairprice.engine.internal.numerics.LinearSolver;
import org.fairprice.engine.internal.numerics.LinearSystem;
import org.fairprice.engine.internal.numerics.Outcome;
import org.fairprice.engine.internal.numerics.Planner;
import org.fairprice.engine.internal.numerics.Spectrum;
import org.fairprice.engine.internal.numerics.StateSpace;
import org.fairprice.engine.internal.numerics.Timing;
import org.fairprice.internal.economy.Outcomes;
import org.jspecify.annotations.Nullable;

/**
 * Writes one model's linear equations at one point into a {@link LinearSystem}, and solves it under
 * the point's policy. The outputs are the {@link Variable}s, and the shocks are the {@link Shock}s.
 */
final class LinearModel {
  private static final Shock[] SHOCKS = Shock.values();
  private static final Timing[] TIMINGS = Timing.values();
  private static final Policy[] POLICIES = Policy.values();
  private static final int OUTPUTS = Variable.values().length;

  // FirstOrder's array for a quarter has the shocks, and then the system's variables.
  private static final int MARKUP = FirstOrder.MARKUP - SHOCKS.length;
  private static final int BELIEFS = FirstOrder.LAG - SHOCKS.length;
  private static final int INFLATION = FirstOrder.INFLATION - SHOCKS.length;
  private static final int RATE = FirstOrder.INTEREST_RATE - SHOCKS.length;
  private static final int VARIABLES = 4;

  // A planner needs neither the rule nor the Euler equation, which only tells it what rate to set.
  // So it chooses three variables, subject to the Phillips curve and to beliefs.
  private static final int CHOICES = 3;
  private static final int CONSTRAINTS = 2;
  private static final int PHILLIPS_MULTIPLIER = CHOICES;
  private static final int BELIEFS_MULTIPLIER = CHOICES + 1;

  /** By timing, the entries of a quarter that any equation or output reads. */
  private static final int[][] ARGUMENTS = {
    {
      FirstOrder.TECHNOLOGY,
      FirstOrder.WAGE_MARKUP,
      FirstOrder.MARKUP,
      FirstOrder.LAG,
      FirstOrder.INTEREST_RATE
    },
    IntStream.range(0, SHOCKS.length + VARIABLES).toArray(),
    {
      FirstOrder.TECHNOLOGY,
      FirstOrder.WAGE_MARKUP,
      FirstOrder.MARKUP,
      FirstOrder.LAG,
      FirstOrder.INFLATION
    }
  };

  final Model model;
  final Symbols s = new Symbols();
  final PhillipsCurve curve = new PhillipsCurve();

  /** Each output's weight in the central bank's loss. */
  final double[] lossWeights = new double[OUTPUTS];

  final LinearSystem underRule =
      new LinearSystem(
          VARIABLES,
          SHOCKS.length,
          new int[] {BELIEFS, RATE},
          new int[] {MARKUP, BELIEFS, INFLATION},
          OUTPUTS);
  private final LinearSystem underPlanner =
      new LinearSystem(
          CHOICES + CONSTRAINTS,
          SHOCKS.length,
          new int[] {BELIEFS, PHILLIPS_MULTIPLIER},
          new int[] {MARKUP, BELIEFS, BELIEFS_MULTIPLIER},
          OUTPUTS);
  final LinearSolver solver = new LinearSolver(underRule, 0);
  private @Nullable Planner planner;
  private Policy policy = Policy.RULE;

  // The arguments and the results of the equations, while their coefficients are read.
  private final double[][] quarters = new double[TIMINGS.length][SHOCKS.length + VARIABLES];
  private final double[] residuals = new double[VARIABLES];
  private final double[] outputs = new double[OUTPUTS];

  LinearModel(Model model) {
    this.model = model;
  }

  /** Room for a solution. It has the same shape under every policy. */
  StateSpace newStateSpace() {
    return new StateSpace(underRule);
  }

  /** Fills the state space for one point, or says why there is none. */
  Reason solve(PointBatch points, int i, StateSpace into) {
    Reason reason = load(points, i);
    return reason == Reason.NONE ? Outcomes.reason(solve(into)) : reason;
  }

  /** Solves the equations that were loaded last. */
  Outcome solve(StateSpace into) {
    if (policy == Policy.RULE) {
      return solver.solve(into);
    }
    planner = planner == null ? new Planner(underPlanner, CONSTRAINTS) : planner;
    return policy == Policy.COMMITMENT
        ? planner.commit(s.delta, lossWeights, into)
        : planner.induce(s.delta, lossWeights, into);
  }

  /** Says why a point has no unique equilibrium under the interest-rate rule, if it has none. */
  Reason judgeRule(PointBatch points, int i) {
    Reason reason = load(points, i, Policy.RULE);
    return reason == Reason.NONE ? Outcomes.reason(solver.judge()) : reason;
  }

  /** The roots at the last point. */
  List<Complex> eigenvalues() {
    int beliefs = model == Model.FAIRNESS ? 1 : 0;
    boolean remembers = policy == Policy.COMMITMENT || (policy == Policy.RULE && s.smoothing > 0);
    int jumps = policy == Policy.RULE ? 2 : 1 + beliefs;
    return Spectrum.of(system(), beliefs + (remembers ? 1 : 0), jumps);
  }

  private LinearSystem system() {
    return policy == Policy.RULE ? underRule : underPlanner;
  }

  /** Writes the equations at one point under its own policy, or says why there are none. */
  Reason load(PointBatch points, int i) {
    return load(points, i, POLICIES[(int) points.get(i, POLICY)]);
  }

  private Reason load(PointBatch points, int i, Policy chosen) {
    policy = chosen;
    s.load(points, i);
    Reason reason = curve.load(model, points, i);
    if (reason != Reason.NONE) {
      return reason;
    }
    if (policy == Policy.RULE && Math.max(s.psi, s.psiGap) >= PhillipsCurve.TOO_LARGE) {
      return Reason.OVERFLOW;
    }
    lossWeights[Variable.INFLATION.ordinal()] = 1;
    lossWeights[Variable.OUTPUT_GAP.ordinal()] = points.get(i, GAP_WEIGHT);
    lossWeights[Variable.PERCEIVED_MARKUP.ordinal()] = points.get(i, PERCEIVED_MARKUP_WEIGHT);
    for (Shock shock : SHOCKS) {
      system().setPersistence(shock.ordinal(), points.get(i, shock.persistence()));
      system().setDeviation(shock.ordinal(), points.get(i, shock.standardDeviation()));
    }
    for (Timing timing : TIMINGS) {
      for (int entry : ARGUMENTS[timing.ordinal()]) {
        if (policy == Policy.RULE || entry != FirstOrder.INTEREST_RATE) {
          readCoefficients(timing, entry);
        }
      }
    }
    return Reason.NONE;
  }

  /** The equations are linear, so setting one argument to 1 gives that argument's coefficients. */
  private void readCoefficients(Timing timing, int entry) {
    quarters[timing.ordinal()][entry] = 1;
    evaluate(quarters[0], quarters[1], quarters[2]);
    quarters[timing.ordinal()][entry] = 0;
    LinearSystem system = system();
    int variable = entry - SHOCKS.length;
    for (int row = 0; row < (policy == Policy.RULE ? VARIABLES : CONSTRAINTS); row++) {
      if (variable < 0) {
        system.setShock(timing, row, entry, residuals[row]);
      } else {
        system.set(timing, row, variable, residuals[row]);
      }
    }
    for (int row = 0; row < OUTPUTS; row++) {
      if (variable < 0) {
        system.setOutputShock(timing, row, entry, outputs[row]);
      } else {
        system.setOutput(timing, row, variable, outputs[row]);
      }
    }
  }

  /** Equation i is the one that mainly determines variable i, which keeps exact zeros. */
  private void evaluate(double[] last, double[] now, double[] next) {
    residuals[0] = FirstOrder.phillipsCurve(s, curve.flatness, curve.lead, now, next);
    residuals[1] = FirstOrder.beliefs(curve.memory, last, now);
    residuals[2] = now[FirstOrder.INTEREST_RATE] - FirstOrder.bondRate(s, now, next);
    residuals[3] = now[FirstOrder.INTEREST_RATE] - FirstOrder.policyRate(s, last, now);

    outputs[Variable.INFLATION.ordinal()] = now[FirstOrder.INFLATION];
    outputs[Variable.PERCEIVED_MARKUP.ordinal()] =
        model == Model.FAIRNESS ? s.gamma * now[FirstOrder.LAG] : now[FirstOrder.MARKUP];
    outputs[Variable.MARKUP.ordinal()] = now[FirstOrder.MARKUP];
    outputs[Variable.EMPLOYMENT.ordinal()] = FirstOrder.employment(s, now);
    outputs[Variable.OUTPUT.ordinal()] = FirstOrder.output(s, now);
    outputs[Variable.INTEREST_RATE.ordinal()] =
        policy == Policy.RULE ? now[FirstOrder.INTEREST_RATE] : FirstOrder.bondRate(s, now, next);
    // A response has one shock, so the sum is that one.
    outputs[Variable.SHOCK_LEVEL.ordinal()] =
        now[FirstOrder.MONETARY]
            + now[FirstOrder.TECHNOLOGY]
            + now[FirstOrder.NATURAL_RATE]
            + now[FirstOrder.WAGE_MARKUP];
    outputs[Variable.OUTPUT_GAP.ordinal()] = FirstOrder.outputGap(s, now);
    outputs[Variable.OUTPUT_GROWTH.ordinal()] =
        FirstOrder.output(s, now) - FirstOrder.output(s, last);
  }
}
