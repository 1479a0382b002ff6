package org.fairprice.engine.newkeynesian;

import static org.fairprice.engine.Parameter.GAP_WEIGHT;
import static org.fairprice.engine.Parameter.PERCEIVED_MARKUP_WEIGHT;
import static org.fairprice.engine.Parameter.POLICY;

import java.util.Comparator;
import java.util.List;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Policy;
import org.fairprice.engine.Reason;
import org.fairprice.engine.internal.model.FirstOrder;
import org.fairprice.engine.internal.model.Symbols;
import org.fairprice.engine.internal.numerics.LinearEquations;
import org.fairprice.engine.internal.numerics.LinearSolver;
import org.fairprice.engine.internal.numerics.StateSpace;

/**
 * Hands one model's linear equations at one point to the solver, with each {@link Variable} as a
 * quantity. Solved anew in place for each point.
 */
final class LinearModel implements LinearEquations {

  /** A planner has three variables, and a multiplier for each of two constraints. */
  private static final int MOST_VARIABLES = 5;

  private static final Shock[] SHOCKS = Shock.values();
  private static final int QUANTITIES = Variable.values().length;
  private static final Policy[] POLICIES = Policy.values();

  final Model model;
  final Symbols s = new Symbols();
  final PhillipsCurve curve = new PhillipsCurve();
  final LinearSolver solver = new LinearSolver(this, MOST_VARIABLES, SHOCKS.length, QUANTITIES);

  /** By variable, its weight in the loss. */
  final double[] weights = new double[QUANTITIES];

  private final double[] persistence = new double[SHOCKS.length];
  private Policy policy = Policy.RULE;

  LinearModel(Model model) {
    this.model = model;
  }

  /** Beliefs are inherited, and either last quarter's interest rate or a promise. */
  static StateSpace newStateSpace() {
    return new StateSpace(SHOCKS.length, QUANTITIES);
  }

  /** Solves a point under its own policy. It says why there is no state space, or fills it. */
  Reason solve(PointBatch points, int i, StateSpace into) {
    Reason reason = judge(points, i, POLICIES[(int) points.get(i, POLICY)]);
    if (reason == Reason.NONE) {
      solver.describe(into);
    }
    return reason;
  }

  /** Goes as far as the verdict. */
  Reason judge(PointBatch points, int i, Policy chosen) {
    policy = chosen;
    s.load(points, i);
    Reason reason = curve.load(model, points, i);
    if (reason != Reason.NONE) {
      return reason;
    }
    for (Shock shock : SHOCKS) {
      persistence[shock.ordinal()] = points.get(i, shock.persistence());
    }
    weights[Variable.INFLATION.ordinal()] = 1;
    weights[Variable.OUTPUT_GAP.ordinal()] = points.get(i, GAP_WEIGHT);
    weights[Variable.PERCEIVED_MARKUP.ordinal()] = points.get(i, PERCEIVED_MARKUP_WEIGHT);
    LinearSolver.Verdict verdict =
        switch (policy) {
          case RULE ->
              Math.max(s.psi, s.psiGap) < PhillipsCurve.TOO_LARGE
                  ? solver.solve()
                  : LinearSolver.Verdict.OVERFLOW;
          case COMMITMENT -> solver.commit(s.delta, weights);
          case DISCRETION -> solver.induce(s.delta, weights);
        };
    return switch (verdict) {
      case UNIQUE -> Reason.NONE;
      case MANY -> Reason.INDETERMINATE;
      case NONE -> Reason.NO_STABLE_PATH;
      case OVERFLOW -> Reason.OVERFLOW;
      case UNSETTLED -> Reason.WORK_LIMIT;
    };
  }

  /** Smallest first. */
  List<Eigenvalue> eigenvalues() {
    int beliefs = model == Model.FAIRNESS ? 1 : 0;
    boolean remembers = policy == Policy.COMMITMENT || (policy == Policy.RULE && s.smoothing > 0);
    return solver
        .roots(beliefs + (remembers ? 1 : 0), policy == Policy.RULE ? 2 : 1 + beliefs)
        .stream()
        .map(root -> new Eigenvalue(root.getReal(), root.getImaginary() + 0.0))
        .sorted(
            Comparator.comparingDouble(Eigenvalue::modulus)
                .thenComparingDouble(root -> -root.imaginary()))
        .toList();
  }

  /**
   * A planner needs neither the rule nor the Euler equation, which only tells it what rate to set.
   */
  @Override
  public int variables() {
    return policy == Policy.RULE ? 4 : 3;
  }

  @Override
  public int equations() {
    return policy == Policy.RULE ? 4 : 2;
  }

  @Override
  public double persistence(int shock) {
    return persistence[shock];
  }

  @Override
  public void residuals(double[] last, double[] now, double[] next, double[] into) {
    into[0] = FirstOrder.phillipsCurve(s, curve.flatness, curve.lead, now, next);
    into[1] = FirstOrder.beliefs(curve.memory, last, now);
    into[2] = now[FirstOrder.INTEREST_RATE] - FirstOrder.bondRate(s, now, next);
    into[3] = now[FirstOrder.INTEREST_RATE] - FirstOrder.policyRate(s, last, now);
  }

  @Override
  public void quantities(double[] last, double[] now, double[] next, double[] into) {
    into[Variable.INFLATION.ordinal()] = now[FirstOrder.INFLATION];
    into[Variable.PERCEIVED_MARKUP.ordinal()] =
        model == Model.FAIRNESS ? s.gamma * now[FirstOrder.LAG] : now[FirstOrder.MARKUP];
    into[Variable.MARKUP.ordinal()] = now[FirstOrder.MARKUP];
    into[Variable.EMPLOYMENT.ordinal()] = FirstOrder.employment(s, now);
    into[Variable.OUTPUT.ordinal()] = FirstOrder.output(s, now);
    into[Variable.INTEREST_RATE.ordinal()] =
        policy == Policy.RULE ? now[FirstOrder.INTEREST_RATE] : FirstOrder.bondRate(s, now, next);
    // A response has one shock, so the sum is that one.
    into[Variable.SHOCK_LEVEL.ordinal()] =
        now[FirstOrder.MONETARY]
            + now[FirstOrder.TECHNOLOGY]
            + now[FirstOrder.NATURAL_RATE]
            + now[FirstOrder.WAGE_MARKUP];
    into[Variable.OUTPUT_GAP.ordinal()] = FirstOrder.outputGap(s, now);
    into[Variable.OUTPUT_GROWTH.ordinal()] = FirstOrder.output(s, now) - FirstOrder.output(s, last);
  }
}
