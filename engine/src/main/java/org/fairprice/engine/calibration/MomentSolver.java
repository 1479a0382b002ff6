package org.fairprice.engine.calibration;

import org.fairprice.engine.Parameter;

/**
 * Finds the point of a {@link MarkupFamily} that meets two passthrough targets. It starts from each
 * point whose {@link LinearPath} meets them, and corrects it on the real path by Broyden's method.
 */
final class MomentSolver {
  /** How near its targets a calibration must come. */
  static final double TOLERANCE = 1e-9;

  /** The error of a path, below which there is nothing to gain. */
  private static final double NOISE = 1e-12;

  /** A step that leaves more than this share of the distance calls for a new Jacobian. */
  private static final double GOOD_STEP = 0.2;

  /**
   * The square root of {@link #NOISE}, which balances noise against curvature in a one-sided
   * difference.
   */
  private static final double DIFFERENCE_STEP = 1e-6;

  /** Over a step this short the path is linear: the step's square is below {@link #NOISE}. */
  private static final double SHORT_STEP = 1e-7;

  /**
   * In log odds. A nearly singular Jacobian asks for steps that would leave the family's bounds.
   */
  private static final double LONGEST_STEP = 2;

  // Limits on work. On 3,300 random targets no search that succeeded took more than 40 steps, and
  // allowing 20 halvings met no further target.
  private static final int MAX_STEPS = 60;
  private static final int MAX_HALVINGS = 8;

  /**
   * A step is slow if it leaves this share of the distance even with a new Jacobian. At that pace
   * all {@link #MAX_STEPS} would gain little more than one digit.
   */
  private static final double SLOW_STEP = 0.95;

  /**
   * So many slow steps in a row end the search, as when it creeps along the edge of the points that
   * have a path.
   */
  private static final int MAX_SLOW_STEPS = 3;

  /**
   * Passthrough this near 1 differs from 1 by only two digits that are not noise, too few to give
   * γ.
   */
  private static final double COMPLETE = 100 * NOISE;

  /**
   * Near γ = 0 the real path is far from the linear one, so a search that finds nothing from a
   * lower γ starts again from this one.
   */
  private static final double LOWEST_START = 0.05;

  /**
   * The shock may leave the start itself with no path. Its share odds are then moved by each of
   * these in turn: first a little, and then toward less concern for fairness.
   */
  private static final double[] OFFSETS = {0, -0.1, 0.1, -0.3, 0.3, -1, 1, -2, -4, -8};

  /** A cubic gives the starts, so one γ has at most three. */
  private static final int ALL_STARTS = 3;

  private final MarkupFamily family;
  private final int quarter;
  private double impact;
  private double later;
  private double gammaOdds;
  private double shareOdds;
  private double impactGap;
  private double laterGap;

  /** The derivatives of the two passthroughs in γ's log odds, and then in the share's. */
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

  /**
   * Says whether both targets can be met, and if so leaves the family at the point that meets them.
   */
  boolean solve(double impactTarget, double laterTarget) {
    impact = impactTarget;
    later = laterTarget;
    double root = LinearPath.root(impact, later, quarter);
    if (family.get(Parameter.DEMAND) == 0) {
      // Under the published demand passthrough only rises toward 1, and one point at most meets the
      // targets.
      return impact < later + TOLERANCE
          && later < 1 + TOLERANCE
          && countRoots(Double.isNaN(root) ? 0 : root, 1) > 0;
    }
    int found =
        countRoots(root, ALL_STARTS)
            + (quarter % 2 == 0 && root > 0 ? countRoots(-root, ALL_STARTS) : 0);
    if (found > 1 || (found == 0 && isNearlyComplete(impact, later))) {
      // Of several solutions, the one meant is the first that a scan of the whole plane finds. The
      // scan also finds solutions that lie too far from any linear start to be reached from it.
      return new PathFit(family, new double[] {impact, later}, new double[] {1, 1})
          .fromRealPaths()
          .meetsData();
    }
    family.moveTo(lastRoot[0], lastRoot[1]);
    return found == 1;
  }

  /**
   * Whether targets that no linear start met, under the derived demand, are worth a scan of a
   * thousand paths. The bounds are empirical: of 6,000 random points, the linear starts failed to
   * recover 44, and the passthroughs of 34 of those lay in this box.
   */
  private static boolean isNearlyComplete(double impact, double later) {
    return impact > 0.9 && impact < 1.25 && Math.abs(later - 1) < 0.06;
  }

  /**
   * Counts the solutions, up to {@code most}, that are reached from the linear paths with this λ.
   */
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
   * Measuring the Jacobian costs two paths, and paths are nearly all the work. So it starts as the
   * linear path's, gets Broyden's updates, and is measured only after a poor step.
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
      // If the next step gains as much as this one it ends in the noise, so it needs no check.
      if (moved && distance() * left < NOISE && finish()) {
        break;
      }
      slow = measured && left > SLOW_STEP ? slow + 1 : 0;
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
    if (1 - later < COMPLETE && Math.abs(laterGap) < TOLERANCE / 2) {
      // Hold γ, and meet the impact alone. The later gap may stay: it takes up only half the
      // tolerance, which leaves room for the gap on impact.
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
