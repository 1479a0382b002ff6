package org.fairprice.engine.newkeynesian;

import static org.fairprice.engine.Parameter.ALPHA;
import static org.fairprice.engine.Parameter.DELTA;
import static org.fairprice.engine.Parameter.ETA;
import static org.fairprice.engine.Parameter.PSI;

import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;

/**
 * One model's equilibrium at one point, by undetermined coefficients. Every variable is {@code
 * byState·state(t−1) + byShock·shock(t)}, with the state of {@link PhillipsCurve}. Solved anew in
 * place for each point.
 */
final class DecisionRules {
  /** Beyond this the cubic's coefficients overflow. */
  private static final double TOO_LARGE = 1e100;

  private static final Shock[] SHOCKS = Shock.values();

  final Model model;
  final Roots roots = new Roots();
  private final PhillipsCurve curve = new PhillipsCurve();
  private double alpha;
  private double eta;
  private double psi;
  private double inflationByState;
  private double employmentByState;

  // By shock.
  private final double[] persistence = new double[SHOCKS.length];
  private final double[] inflationByShock = new double[SHOCKS.length];
  private final double[] employmentByShock = new double[SHOCKS.length];

  DecisionRules(Model model) {
    this.model = model;
  }

  /**
   * Says why there are no rules, if there are none. An indeterminate point still gets its roots.
   */
  Reason solve(PointBatch points, int i) {
    if (!curve.load(model, points, i)) {
      return Reason.NO_STEADY_STATE;
    }
    alpha = points.get(i, ALPHA);
    eta = points.get(i, ETA);
    psi = points.get(i, PSI);
    if (!(curve.flatness < TOO_LARGE && psi < TOO_LARGE && Double.isFinite(curve.lead))) {
      return Reason.OVERFLOW;
    }
    double delta = points.get(i, DELTA);
    roots.solve(curve, alpha, delta, psi);
    if (roots.determinacy() != Determinacy.DETERMINATE) {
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
   * The Phillips and IS curves in quarter 0. They are singular only if the shock's persistence
   * equals an unstable root, which it cannot, being below 1.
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
  TwoRootPath respond(Shock shock, double size, Variable variable, TwoRootPath path) {
    double inflation = inflationByShock[shock.ordinal()];
    double byShock =
        combine(variable, inflation, employmentByShock[shock.ordinal()], inflation)
            + (isMovedDirectly(variable, shock) ? 1 : 0);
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
      case SHOCK_LEVEL -> 0;
    };
  }

  private static boolean isMovedDirectly(Variable variable, Shock shock) {
    return variable == Variable.SHOCK_LEVEL
        || variable == (shock == Shock.MONETARY ? Variable.INTEREST_RATE : Variable.OUTPUT);
  }
}
