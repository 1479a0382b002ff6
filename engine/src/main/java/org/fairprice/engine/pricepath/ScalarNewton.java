package org.fairprice.engine.pricepath;

import org.fairprice.engine.internal.Acclimation;
import org.fairprice.engine.internal.numerics.Elementary;
import org.fairprice.engine.internal.numerics.Matrices;
import org.ojalgo.matrix.store.R064Store;

/**
 * Newton's method on one path of fixed length, in the notation of {@link PricingEquation}.
 *
 * <p>Equation t links quarters t and t+1, so the Jacobian is tridiagonal. Eliminating it from the
 * last quarter back leaves each correction as {@code dv = offset + feedback·dx}, which a forward
 * pass applies. To first order v(t) = λs·v(t−1) + size·push(t), where the pushes come from changes
 * in cost, and that closes the horizon.
 */
final class ScalarNewton {
  private static final int MAX_ITERATIONS = 12;
  private static final double TOLERANCE = 1e-13;

  /** Steps that stop shrinking below this share of the shock are rounding, not divergence. */
  private static final double ROUNDING = 1e-11;

  // The rows of the workspace, which has a column for each quarter.
  private static final int X = 0;
  private static final int V = 1;
  private static final int OFFSET = 2;
  private static final int FEEDBACK = 3;
  private static final int SAVED_V = 4;
  private static final int TANGENT = 5;
  private static final int COST = 6;
  private static final int PUSH = 7;

  /** The tangent is the path's derivative in the size of the shock: dv = drift + feedback·dx. */
  private static final int DRIFT = 8;

  private static final int ROWS = 9;

  private final PricingEquation equation;
  private final Quarter today = new Quarter();
  private final Quarter ahead = new Quarter();
  private R064Store workspace = Matrices.zeros(ROWS, 1025);
  private double[] cells = workspace.data;
  private int horizon;
  private int iterations;
  private int negativePivots;
  private double size;
  private double savedSize;

  /** Whether cost never changes after quarter 0, which saves some work. */
  private boolean atRest;

  /** The largest share of an error in the end condition that reaches a quarter of interest. */
  private double reach;

  ScalarNewton(PricingEquation equation) {
    this.equation = equation;
  }

  int horizon() {
    return horizon;
  }

  /** Iterations since the path was last {@link #reset}. */
  int iterations() {
    return iterations;
  }

  double perceivedCost(int t) {
    return cells[ROWS * t + X];
  }

  double gap(int t) {
    return cells[ROWS * t + V];
  }

  double cost(int t) {
    return atRest ? 0 : size * cells[ROWS * t + COST];
  }

  private double push(int t) {
    return size * cells[ROWS * t + PUSH];
  }

  double largestGap() {
    double largest = 0;
    for (int t = 0; t <= horizon; t++) {
      largest = Math.max(largest, Math.abs(gap(t)));
    }
    return largest;
  }

  /** How many pivots of the last elimination were negative. None is at a zero shock. */
  int negativePivots() {
    return negativePivots;
  }

  /** Starts afresh from a zero shock, where the tangent is the linear path. */
  void reset(int quarters) {
    iterations = 0;
    horizon = -1;
    savedSize = 0;
    extend(quarters);
  }

  /** Lengthens the saved path and its tangent, to first order. */
  void extend(int quarters) {
    if (quarters >= workspace.getColDim()) {
      // Few points need a long horizon, so the workspace grows to its limit once, when one does.
      workspace = Matrices.zeros(ROWS, ScalarKernel.MAX_HORIZON + 1);
      System.arraycopy(cells, 0, workspace.data, 0, cells.length);
      cells = workspace.data;
    }
    findPushes(quarters);
    double root = equation.stableRoot;
    double gap = horizon < 0 ? 0 : cells[ROWS * horizon + SAVED_V];
    double tangent = horizon < 0 ? 0 : cells[ROWS * horizon + TANGENT];
    double least = CostShape.NEGLIGIBLE * Math.abs(savedSize);
    for (int t = horizon + 1; t <= quarters; t++) {
      double push = cells[ROWS * t + PUSH];
      gap = (Math.abs(gap) < least ? 0 : root * gap) + savedSize * push;
      tangent = (Math.abs(tangent) < CostShape.NEGLIGIBLE ? 0 : root * tangent) + push;
      cells[ROWS * t + SAVED_V] = gap;
      cells[ROWS * t + TANGENT] = tangent;
    }
    horizon = quarters;
  }

  private void findPushes(int quarters) {
    PricingEquation e = equation;
    atRest = e.costs.settled == 0 && e.costs.at(0, e.costs.origin) == 0;
    if (atRest) {
      for (int t = 0; t <= quarters; t++) {
        cells[ROWS * t + COST] = 0;
        cells[ROWS * t + PUSH] = 0;
        cells[ROWS * t + DRIFT] = 0;
      }
      cells[PUSH] = e.slope * e.costs.origin;
      return;
    }
    e.costs.fill(cells, COST, ROWS, quarters);
    e.costs.fill(cells, PUSH, ROWS, quarters);
    e.costs.aim(
        cells,
        PUSH,
        ROWS,
        quarters,
        PricingEquation.anticipation(e.todayW, e.aheadW, e.unstableRootInverse),
        e.unstableRootInverse);
    double before = e.costs.origin;
    for (int t = 0; t <= quarters; t++) {
      double aim = cells[ROWS * t + PUSH];
      cells[ROWS * t + PUSH] = e.slope * (before - aim);
      before = aim;
    }
  }

  /** Saves the solved path, and its derivative in the size of the shock. */
  void save() {
    savedSize = size;
    double dx = equation.costs.origin;
    for (int t = 0; t <= horizon; t++) {
      double dv =
          t < horizon
              ? cells[ROWS * t + DRIFT] + cells[ROWS * t + FEEDBACK] * dx
              : equation.stableRoot * cells[ROWS * (t - 1) + TANGENT] + cells[ROWS * t + PUSH];
      cells[ROWS * t + SAVED_V] = gap(t);
      cells[ROWS * t + TANGENT] = dv;
      dx += (1 - equation.gamma) * dv;
    }
  }

  /** Makes the saved path the current one again. */
  void restore() {
    predict(savedSize);
  }

  /**
   * Follows the saved path's tangent to a shock of another size, and returns the largest change in
   * v.
   */
  double predict(double newSize) {
    size = newSize;
    double x = size * equation.costs.origin;
    double largest = 0;
    for (int t = 0; t <= horizon; t++) {
      double change = (size - savedSize) * cells[ROWS * t + TANGENT];
      cells[ROWS * t + X] = x;
      cells[ROWS * t + V] = cells[ROWS * t + SAVED_V] + change;
      x += (1 - equation.gamma) * gap(t);
      largest = Math.max(largest, Math.abs(change));
    }
    return largest;
  }

  /**
   * Iterates from the current path. It gives up unless the first step is within a limit and each
   * later one at most half the last, since otherwise it could land on another branch of solutions.
   */
  boolean converge(double firstStepLimit, int lastQuarter) {
    double scale = Math.abs(size);
    double limit = firstStepLimit;
    for (int i = 0; i < MAX_ITERATIONS; i++) {
      iterations++;
      eliminate(lastQuarter);
      double step = correct();
      // Convergence is quadratic, so the error now is about step³ over the square of the last step.
      double shrinkage = i == 0 ? 1 : step / (2 * limit);
      if (step <= TOLERANCE * scale
          || (step <= 1e-7 * scale
              && step * shrinkage * shrinkage <= TOLERANCE * Math.min(scale, 1))) {
        return true;
      }
      if (!(step <= limit)) {
        return i > 0 && step <= ROUNDING * Math.min(scale, 1);
      }
      limit = step / 2;
    }
    return false;
  }

  /** An estimate of how far the end condition moves v up to the last quarter of interest. */
  double truncationError() {
    double lambda = equation.stableRoot;
    double defect = Math.abs(gap(horizon - 1) - lambda * gap(horizon - 2) - push(horizon - 1));
    double pace = Math.max(Math.abs(lambda), equation.costs.decay);
    return defect * reach / (1 - Math.abs(pace * pace * equation.unstableRootInverse));
  }

  /** The lowest F/F̄ along the path. */
  double lowestFairness() {
    double highestGap = 0;
    for (int t = 0; t <= horizon; t++) {
      highestGap = Math.max(highestGap, gap(t));
    }
    return Acclimation.relativeFairness(equation.phi, equation.gamma * highestGap);
  }

  private void eliminate(int lastQuarter) {
    PricingEquation e = equation;
    double learning = 1 - e.gamma;
    // The path meets its end condition, so the last quarter has no offset.
    double offset = 0;
    double drift = cells[ROWS * horizon + PUSH];
    double feedback = 0;
    negativePivots = 0;
    double carried = 1;
    reach = 1;
    Quarter next = ahead;
    Quarter now = today;
    next.evaluate(e, perceivedCost(horizon), gap(horizon), cost(horizon));
    for (int t = horizon - 1; t >= 0; t--) {
      now.evaluate(e, perceivedCost(t), gap(t), cost(t));
      double growth = Elementary.expm1(next.logRevenue - now.logRevenue);
      double future = (1 + growth) * (e.steady + next.ahead);
      double residual = now.today - next.ahead - growth * (e.steady + next.ahead);

      // The residual's derivatives in this quarter's and the next one's v and p.
      double byV = now.todayByV + future * now.logRevenueByV;
      double byP = now.todayByP + future * (1 - e.epsilon);
      double byNextV = -(1 + growth) * next.aheadByV - future * next.logRevenueByV;
      double byNextP = -(1 + growth) * next.aheadByP - future * (1 - e.epsilon);

      double byNextGap = byNextV + byNextP;
      double byNextX = byNextP + byNextGap * feedback;
      double closure = t == horizon - 1 ? e.stableRoot * byNextGap : 0;
      double pivotInverse = 1 / (byV + byP + learning * byNextX + closure);
      offset = -(residual + byNextGap * offset) * pivotInverse;
      feedback = -(byP + byNextX) * pivotInverse;
      if (!atRest) {
        double bySize =
            (1 + growth) * next.aheadByP * cells[ROWS * (t + 1) + COST]
                - now.todayByP * cells[ROWS * t + COST];
        drift = -(bySize + byNextGap * drift) * pivotInverse;
        cells[ROWS * t + DRIFT] = drift;
      }
      cells[ROWS * t + OFFSET] = offset;
      cells[ROWS * t + FEEDBACK] = feedback;

      negativePivots += pivotInverse < 0 ? 1 : 0;
      carried *= Math.abs(byNextGap * pivotInverse);
      reach = t >= lastQuarter ? carried : Math.max(reach, carried);
      Quarter spare = next;
      next = now;
      now = spare;
    }
  }

  /** Applies the Newton step, and returns its largest entry. */
  private double correct() {
    double learning = 1 - equation.gamma;
    double dx = 0;
    double largest = 0;
    for (int t = 0; t < horizon; t++) {
      double dv = cells[ROWS * t + OFFSET] + cells[ROWS * t + FEEDBACK] * dx;
      cells[ROWS * t + V] += dv;
      dx += learning * dv;
      cells[ROWS * (t + 1) + X] = perceivedCost(t) + learning * gap(t);
      largest = Math.max(largest, Math.abs(dv));
    }
    cells[ROWS * horizon + V] = equation.stableRoot * gap(horizon - 1) + push(horizon);
    return largest;
  }

  /** One quarter's terms in the pricing equation, with their derivatives in v and p. */
  private static final class Quarter {
    double today;
    double todayByV;
    double todayByP;
    double ahead;
    double aheadByV;
    double aheadByP;

    /**
     * (1−ε)p + (τ−1) ln(F/F̄): log revenue, less one power of F, by which both sides are already
     * multiplied.
     */
    double logRevenue;

    double logRevenueByV;

    void evaluate(PricingEquation e, double x, double v, double c) {
      double p = x + v;
      double b = Elementary.expm1(e.gamma * v);
      double w = Elementary.expm1(c - p);
      double bByV = e.gamma * (1 + b);
      today = e.todayB * b + (e.todayW + e.todayBw * b) * w;
      todayByV = (e.todayB + e.todayBw * w) * bByV;
      todayByP = -(e.todayW + e.todayBw * b) * (1 + w);
      ahead = e.aheadB * b + (e.aheadW + e.aheadB * b) * w;
      aheadByV = e.aheadB * (1 + w) * bByV;
      aheadByP = -(e.aheadW + e.aheadB * b) * (1 + w);
      logRevenue = (1 - e.epsilon) * p;
      logRevenueByV = 0;
      if (e.extraExponent != 0) {
        logRevenue += e.extraExponent * Elementary.log1p(-e.phi * b);
        logRevenueByV = -e.extraExponent * e.phi * bByV / (1 - e.phi * b);
      }
    }
  }
}
