package org.fairprice.engine.newkeynesian;

import static org.fairprice.engine.Parameter.ALPHA;
import static org.fairprice.engine.Parameter.DELTA;
import static org.fairprice.engine.Parameter.ETA;
import static org.fairprice.engine.Parameter.POLICY;
import static org.fairprice.engine.Parameter.PSI;
import static org.fairprice.engine.Parameter.PSI_GAP;
import static org.fairprice.engine.Parameter.RATE_SMOOTHING;

import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;

/**
 * One model's equilibrium under the paper's rule and shocks, in closed form, for the sweeps of all
 * outputs. Every variable is {@code byState·state(t−1) + byShock·shock(t)}, where the state is
 * mᵖ/γ. Solved anew in place for each point.
 */
final class DecisionRules {
  private static final Shock[] SHOCKS = {Shock.MONETARY, Shock.TECHNOLOGY};

  private final Model model;
  private final Roots roots = new Roots();
  private final PhillipsCurve curve = new PhillipsCurve();
  private double alpha;
  private double eta;
  private double psi;
  private double inflationByState;
  private double employmentByState;

  // These are indexed by shock.
  private final double[] persistence = new double[SHOCKS.length];
  private final double[] inflationByShock = new double[SHOCKS.length];
  private final double[] employmentByShock = new double[SHOCKS.length];

  DecisionRules(Model model) {
    this.model = model;
  }

  static boolean covers(PointBatch points, int i) {
    return points.get(i, PSI_GAP) == 0
        && points.get(i, RATE_SMOOTHING) == 0
        && points.get(i, POLICY) == 0;
  }

  static boolean covers(Shock shock, Variable variable) {
    return shock.compareTo(Shock.TECHNOLOGY) <= 0
        && variable.compareTo(Variable.INTEREST_RATE) <= 0;
  }

  /** Finds the decision rules at one point, or says why there are none. */
  Reason solve(PointBatch points, int i) {
    Reason reason = curve.load(model, points, i);
    if (reason != Reason.NONE) {
      return reason;
    }
    alpha = points.get(i, ALPHA);
    eta = points.get(i, ETA);
    psi = points.get(i, PSI);
    if (psi >= PhillipsCurve.TOO_LARGE) {
      return Reason.OVERFLOW;
    }
    double delta = points.get(i, DELTA);
    roots.solve(curve, alpha, delta, psi);
    if (!roots.isDeterminate()) {
      return Reason.INDETERMINATE;
    }
    double root = roots.stable;
    inflationByState = root - curve.memory;
    employmentByState = curve.flatness * root * (1 - delta * root) / (1 - curve.lead * root);
    for (Shock shock : SHOCKS) {
      solveImpact(shock, delta, points.get(i, shock.persistence()));
    }
    return Reason.NONE;
  }

  /**
   * Solves the Phillips and IS curves in quarter 0. They are singular only if the shock's
   * persistence equals an unstable root, which it cannot, being below 1.
   */
  private void solveImpact(Shock shock, double delta, double decay) {
    double phillipsByInflation =
        curve.flatness * (1 - delta * (roots.stable + decay)) + curve.lead * employmentByState;
    double phillipsByEmployment = curve.lead * decay - 1;
    double isByInflation = (psi - decay) - inflationByState - alpha * employmentByState;
    double isByEmployment = alpha * (1 - decay);
    double push =
        (shock == Shock.MONETARY ? -1 : decay - 1)
            / (phillipsByInflation * isByEmployment - phillipsByEmployment * isByInflation);
    persistence[shock.ordinal()] = decay;
    inflationByShock[shock.ordinal()] = -phillipsByEmployment * push;
    employmentByShock[shock.ordinal()] = phillipsByInflation * push;
  }

  /** Sets a path to a variable's response. */
  TwoRootPath respond(Shock shock, Variable variable, TwoRootPath path) {
    double size = shock.defaultSize();
    double inflation = inflationByShock[shock.ordinal()];
    double byShock =
        combine(variable, inflation, employmentByShock[shock.ordinal()], inflation)
            + (variable == (shock == Shock.MONETARY ? Variable.INTEREST_RATE : Variable.OUTPUT)
                ? 1
                : 0);
    double byState = combine(variable, inflationByState, employmentByState, roots.stable);
    return path.set(
        size * byShock, size * byState * inflation, roots.stable, persistence[shock.ordinal()]);
  }

  private double combine(Variable variable, double inflation, double employment, double state) {
    return switch (variable) {
      case INFLATION -> inflation;
      case PERCEIVED_MARKUP ->
          model == Model.TEXTBOOK ? -(1 + eta) * employment : curve.memory * state;
      case MARKUP -> -(1 + eta) * employment;
      case EMPLOYMENT -> employment;
      case OUTPUT -> alpha * employment;
      case INTEREST_RATE -> psi * inflation;
      default -> throw new IllegalArgumentException(variable + " has no closed form");
    };
  }
}
