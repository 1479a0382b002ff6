package org.fairprice.engine.internal.numerics;

/**
 * One step along a branch of paths. Its length is measured in the <em>leader</em>, the variable
 * that moves fastest, and the share of the shock is an unknown. So a step converges as well at a
 * fold, where the share turns back, as anywhere else.
 *
 * <p>A step stops short at the full shock, or where a period reaches its corner. No equation
 * changes its form on the way, so convergence is quadratic. Not thread-safe.
 */
final class BranchStep {
  static final int NO_CORNER = -1;

  private static final int MAX_ITERATIONS = 15;

  /**
   * Newton's first move follows the tangent. A second move above this share of it may be on its way
   * to another branch.
   */
  private static final double MAX_CORRECTION = 0.1;

  /** A move this small ends the iteration: the error left is far smaller, or is rounding. */
  private static final double CONVERGED = 1e-12;

  /** Below this size, moves that stop shrinking are rounding, not divergence. */
  private static final double ROUNDING = 1e-10;

  /** An error that Newton's method is predicted to leave, and that needs no further move. */
  private static final double NEGLIGIBLE = 1e-14;

  /** The error that a rough step may leave, as a share of the leader. The next step removes it. */
  private static final double ROUGH_ERROR = 1e-6;

  /** A slack this near zero is on both sides of its corner. */
  private static final double AT_CORNER = 1e-14;

  private final PathEquations equations;
  private final StackedNewton newton;

  /** The periods that Newton's method has passed over. */
  long work;

  // The leader's index in the path and its direction, and the leader and the share at the step's
  // start.
  private int leader;
  private double heading;
  private double origin;
  private double firstShare;

  private double firstSlope;
  private double plannedRise;
  private int corner;

  BranchStep(PathEquations equations, StackedNewton newton) {
    this.equations = equations;
    this.newton = newton;
  }

  /** Starts a step: finds the branch's tangent at Newton's present path, and picks the leader. */
  void begin() {
    linearise();
    leader = newton.peak(newton.tangent, 0);
    heading = Math.copySign(1, newton.tangent[leader]);
    origin = newton.path[leader];
    firstSlope = slope();
    // The path may be slightly off the branch, so the step starts from Newton's line.
    firstShare = newton.share + heading * (origin - newton.corrected[leader]) * firstSlope;
  }

  private void linearise() {
    work += newton.periods;
    newton.linearise();
  }

  /**
   * Takes the step, and says whether Newton's moves shrank fast enough to trust it.
   *
   * @param rough whether a few digits will do
   */
  boolean take(double length, boolean rough) {
    // A path can be so large that rounding swallows Newton's moves, which then prove nothing.
    return converge(length, rough) && Math.ulp(newton.path[leader]) < ROUNDING && newton.share <= 1;
  }

  private boolean converge(double length, boolean rough) {
    double last = newton.moveTo(firstStop(length));
    plannedRise = newton.share - firstShare;
    double limit = MAX_CORRECTION * last;
    for (int iteration = 1; last > CONVERGED && iteration < MAX_ITERATIONS; iteration++) {
      linearise();
      double move = newton.moveTo(firstStop(length));
      if (!(move <= limit)) {
        return move <= ROUNDING;
      }
      // Convergence is quadratic, which predicts the error once the moves are small.
      double errorLeft = move * move * move / (last * last);
      if (rough
          ? errorLeft <= ROUGH_ERROR * Math.abs(newton.path[leader]) && move < 1e-3
          : errorLeft <= NEGLIGIBLE && move < 1e-6) {
        return true;
      }
      limit = move / 2;
      last = move;
    }
    return last <= CONVERGED;
  }

  /** The share at which Newton's line meets the step's end, the full shock or a corner. */
  private double firstStop(double length) {
    // Past a fold, the way ahead lowers the share.
    double ahead = Math.copySign(1, slope());
    double reach = (length - heading * (newton.corrected[leader] - origin)) * Math.abs(slope());
    boolean full = ahead > 0 && reach >= 1 - newton.share;
    reach = full ? 1 - newton.share : reach;
    corner = NO_CORNER;
    double atRest = equations.slackAtRest();
    for (int t = 0; t < newton.periods && Double.isFinite(atRest); t++) {
      double side = newton.pastCorner[t] ? -1 : 1;
      double room = side * equations.slack(t, newton.share, newton.corrected);
      double approach = side * ahead * (atRest - equations.slack(t, 1, newton.tangent));
      if (room < reach * approach && approach > 0) {
        reach = room / approach;
        corner = t;
      }
    }
    return full && corner == NO_CORNER ? 1 : newton.share + ahead * reach;
  }

  /** The period at whose corner the step stopped, or {@link #NO_CORNER}. */
  int corner() {
    return corner;
  }

  /** Any other period that lies on the wrong side of its corner, or {@link #NO_CORNER}. */
  int missedCorner() {
    for (int t = 0; t < newton.periods && Double.isFinite(equations.slackAtRest()); t++) {
      double slack = equations.slack(t, newton.share, newton.path);
      if ((newton.pastCorner[t] ? slack : -slack) > AT_CORNER && t != corner) {
        return t;
      }
    }
    return NO_CORNER;
  }

  /** The share of the shock at which the branch passes through the leader's starting value. */
  double firstShare() {
    return firstShare;
  }

  /** The rise in the share that the tangent predicted for this step. */
  double plannedRise() {
    return plannedRise;
  }

  /** The length of Newton's first move, along the tangent. */
  double plannedLength() {
    return plannedRise / firstSlope;
  }

  /** How far the leader has moved in this step. */
  double length() {
    return heading * (newton.path[leader] - origin);
  }

  /** The rise in the share for a unit of length, which is zero at a fold and negative past it. */
  double slope() {
    double speed = heading * newton.tangent[leader];
    // Past a corner the shock may move nothing at all.
    return speed == 0 ? 1e100 : 1 / speed;
  }

  /**
   * Whether the share rose by about what the slopes at the step's two ends imply. If not, the
   * branch could fold back and forth between them.
   */
  boolean roseEvenly() {
    double miss = newton.share - firstShare - length() * (firstSlope + slope()) / 2;
    double scale = length() * Math.max(firstSlope, Math.abs(slope()));
    return length() <= ROUNDING || Math.abs(miss) <= MAX_CORRECTION * scale + CONVERGED;
  }

  /**
   * The length from the step's end to a fold, if the slope goes on falling as it has. It is
   * negative past the fold, and infinite if the slope has not fallen.
   */
  double lengthToFold() {
    return slope() < firstSlope && length() > ROUNDING
        ? length() * slope() / (firstSlope - slope())
        : Double.POSITIVE_INFINITY;
  }
}
