package org.fairprice.engine.calibration;

import org.fairprice.engine.Parameter;

/** Meets two passthroughs by Broyden's method, from where the linear path meets them. */
final class MomentSolver {
  /** How near its targets a calibration must come. */
  static final double TOLERANCE = 1e-9;

  /** The error of a path, below which there is nothing to gain. */
  private static final double NOISE = 1e-12;

  /** A step that leaves more than this share of the distance calls for a new Jacobian. */
  private static final double GOOD_STEP = 0.2;

  private static final double DIFFERENCE_STEP = 1e-6;
  private static final double SHORT_STEP = 1e-7;
  private static final double LONGEST_STEP = 2;
  private static final int MAX_STEPS = 60;
  private static final int MAX_HALVINGS = 8;

  /** So many steps in a row that gain next to nothing mean that the search has met an edge. */
  private static final int MAX_SLOW_STEPS = 3;

  /** Near γ = 0 the real path is far from the linear one, so a search may start again here. */
  private static final double LOWEST_START = 0.05;

  /** The shock may leave the start itself with no path, so these shares near it are tried too. */
  private static final double[] OFFSETS = {0, -0.1, 0.1, -0.3, 0.3, -1, 1, -2, -4, -8};

  private final MarkupFamily family;
  private final int quarter;
  private double impact;
  private double later;
  private double gammaOdds;
  private double shareOdds;
  private double impactGap;
  private double laterGap;

  /** The two passthroughs by the γ odds, and then by the share odds. */
  private final double[] jacobian = new double[4];

  private final double[] step = new double[2];
  private final double[] lastRoot = new double[2];

  MomentSolver(int laterQuarter) {
    quarter = laterQuarter;
    family = new MarkupFamily(0, laterQuarter);
  }

  int quarter() {
    return quarter;
  }

  MarkupFamily family() {
    return family;
  }

  /** If true, the family's last trial meets both. */
  boolean solve(double impactTarget, double laterTarget) {
    impact = impactTarget;
    later = laterTarget;
    double root = LinearPath.root(impact, later, quarter);
    if (family.get(Parameter.DEMAND) == 0) {
      // Here passthrough only rises toward 1, and one point at most meets the targets.
      return impact < later + TOLERANCE
          && later < 1 + TOLERANCE
          && countRoots(Double.isNaN(root) ? 0 : root, 1) > 0;
    }
    int found = countRoots(root, 3) + (quarter % 2 == 0 && root > 0 ? countRoots(-root, 3) : 0);
    if (found > 1 || (found == 0 && isNearlyComplete(impact, later))) {
      // The scan alone settles which of several roots is meant, and finds those with no linear kin.
      return new PathFit(family, new double[] {impact, later}, new double[] {1, 1})
          .fromRealPaths()
          .meetsData();
    }
    family.moveTo(lastRoot[0], lastRoot[1]);
    return found == 1;
  }

  /** Under the derived demand, the curves through points near passthrough of 1 cross each other. */
  private static boolean isNearlyComplete(double impact, double later) {
    return impact > 0.9 && impact < 1.25 && Math.abs(later - 1) < 0.06;
  }

  /** How many points, up to so many, are reached from the linear paths that have this λ. */
  private int countRoots(double root, int most) {
    double linear = LinearPath.gamma(impact, root);
    int found = linear > 0 && linear < 1 ? countRootsAt(linear, most) : 0;
    return found == 0 && root >= 0 && linear < LOWEST_START
        ? countRootsAt(LOWEST_START, most)
        : found;
  }

  private int countRootsAt(double gamma, int most) {
    int found = 0;
    for (double odds : LinearPath.shareOdds(family, gamma, impact)) {
      gammaOdds = Math.log(gamma / (1 - gamma));
      shareOdds = odds;
      if (found < most && converge()) {
        found++;
        lastRoot[0] = gammaOdds;
        lastRoot[1] = shareOdds;
      }
    }
    return found;
  }

  /**
   * Paths are the whole cost, so the Jacobian is updated for as long as that works, not measured.
   */
  private boolean converge() {
    if (!start()) {
      return false;
    }
    differentiateLinearPath();
    boolean measured = false;
    int slow = 0;
    for (int k = 0; k < MAX_STEPS && slow < MAX_SLOW_STEPS && distance() > NOISE; k++) {
      double before = distance();
      boolean moved = descend(measured && before > TOLERANCE ? MAX_HALVINGS : 1);
      double left = distance() / before;
      if (moved && distance() * left < NOISE && finish()) {
        break;
      }
      slow = measured && left > 0.95 ? slow + 1 : 0;
      boolean stuck = measured && !moved;
      measured = left > GOOD_STEP;
      if (stuck || (measured && !differentiate(impact + impactGap, later + laterGap))) {
        break;
      }
    }
    family.moveTo(gammaOdds, shareOdds);
    return distance() < TOLERANCE;
  }

  /** Takes one more step unchecked, if it is so short that the path is linear over it. */
  private boolean finish() {
    findStep();
    if (!(distance() < TOLERANCE && Math.hypot(step[0], step[1]) < SHORT_STEP)) {
      return false;
    }
    gammaOdds += step[0];
    shareOdds += step[1];
    return true;
  }

  private boolean start() {
    if (!family.isStable(gammaOdds, shareOdds)) {
      return false;
    }
    impactGap = Double.POSITIVE_INFINITY;
    for (double offset : OFFSETS) {
      if (accept(gammaOdds, shareOdds + offset)) {
        return true;
      }
    }
    return false;
  }

  private void differentiateLinearPath() {
    double shock = family.get(Parameter.COST_SHOCK);
    family.set(Parameter.COST_SHOCK, 0);
    family.solve(gammaOdds, shareOdds);
    differentiate(family.passthrough(0), family.passthrough(1));
    family.set(Parameter.COST_SHOCK, shock);
  }

  /** By differences from the passthroughs here; false if a neighbour has no path. */
  private boolean differentiate(double impactHere, double laterHere) {
    boolean solved = family.solve(gammaOdds + DIFFERENCE_STEP, shareOdds);
    jacobian[0] = (family.passthrough(0) - impactHere) / DIFFERENCE_STEP;
    jacobian[1] = (family.passthrough(1) - laterHere) / DIFFERENCE_STEP;
    solved &= family.solve(gammaOdds, shareOdds - DIFFERENCE_STEP);
    jacobian[2] = (impactHere - family.passthrough(0)) / DIFFERENCE_STEP;
    jacobian[3] = (laterHere - family.passthrough(1)) / DIFFERENCE_STEP;
    return solved;
  }

  private void findStep() {
    if (1 - later < 100 * NOISE && Math.abs(laterGap) < TOLERANCE / 2) {
      // Passthrough that is complete by then says nothing more about γ.
      step[0] = 0;
      step[1] = -impactGap / jacobian[2];
      return;
    }
    double determinant = jacobian[0] * jacobian[3] - jacobian[1] * jacobian[2];
    step[0] = (jacobian[2] * laterGap - jacobian[3] * impactGap) / determinant;
    step[1] = (jacobian[1] * impactGap - jacobian[0] * laterGap) / determinant;
  }

  /** Takes Newton's step, or as much of it as comes nearer, and makes Broyden's update. */
  private boolean descend(int tries) {
    findStep();
    double impactBefore = impactGap;
    double laterBefore = laterGap;
    double share = Math.min(1, LONGEST_STEP / Math.max(Math.abs(step[0]), Math.abs(step[1])));
    for (int k = 0; k < tries && share > 0; k++, share /= 2) {
      if (accept(gammaOdds + share * step[0], shareOdds + share * step[1])) {
        for (int c = 0; c < 2; c++) {
          double weight = step[c] / (share * (step[0] * step[0] + step[1] * step[1]));
          jacobian[2 * c] += (impactGap - (1 - share) * impactBefore) * weight;
          jacobian[2 * c + 1] += (laterGap - (1 - share) * laterBefore) * weight;
        }
        return true;
      }
    }
    return false;
  }

  /** Moves to a point if it has a path that is nearer the targets. */
  private boolean accept(double newGammaOdds, double newShareOdds) {
    if (!MarkupFamily.GAMMA_ODDS.contains(newGammaOdds)
        || !MarkupFamily.SHARE_ODDS.contains(newShareOdds)
        || !family.solve(newGammaOdds, newShareOdds)
        || !(Math.hypot(family.passthrough(0) - impact, family.passthrough(1) - later)
            < distance())) {
      return false;
    }
    gammaOdds = newGammaOdds;
    shareOdds = newShareOdds;
    impactGap = family.passthrough(0) - impact;
    laterGap = family.passthrough(1) - later;
    return true;
  }

  private double distance() {
    return Math.hypot(impactGap, laterGap);
  }
}
