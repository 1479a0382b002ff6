package org.fairprice.engine.pricepath;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.fairprice.engine.pricepath.VectorSeries.LANES;
import static org.fairprice.engine.pricepath.VectorSeries.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * The vector kernel for points whose cost is foreseen to change after quarter 0. The third-order
 * policy holds only while cost is at rest, so the linear path is the first guess here, and the
 * linear policy closes the horizon.
 */
final class VectorForesight extends VectorKernel {
  /**
   * The end condition's error, as a share of the shock, that the horizon is chosen for. The guess
   * is mostly ten times too large, and the error is measured afterwards.
   */
  private static final double TOLERANCE = 1e-10;

  /** After a shock up to this size no other branch lies near, so the first step may be longer. */
  private static final double SMALL_SHOCK = 0.06;

  private static final double LONG_FIRST_STEP = 0.5;

  private final CostShape shape = new CostShape();
  private final VectorCosts costs = new VectorCosts();

  VectorForesight() {
    group.foreseen = true;
  }

  @Override
  void expand(int count) {
    super.expand(count);
    EquationColumns c = expansion.coefficients;
    for (int i = 0; i < count; i++) {
      shape.load(points, first + i);
      // Even where the permanent shock's path is linear, this one must be solved.
      c.nonlinearity[i] =
          Math.max(
              ScalarKernel.LINEAR_BELOW, Math.abs(shape.size * c.nonlinearity[i] / c.start[i]));
      c.quadratic[i] = 0;
      c.cubic[i] = 0;
      c.start[i] = shape.size;
      c.shock[i] = shape.shock;
      expansion.horizons.quarters[i] = horizon(c, i);
    }
  }

  /**
   * A horizon that should suffice. The end condition is linear, so its error is the square of what
   * is left of the shock. That error shrinks by 1/λu for each quarter back from the horizon.
   */
  private double horizon(EquationColumns c, int i) {
    double pace = Math.max(shape.decay, Math.abs(c.stableRoot[i]));
    double shrinking = -2 * Math.log(Math.max(CostShape.NEGLIGIBLE, pace));
    double damping = -Math.log(Math.max(CostShape.NEGLIGIBLE, Math.abs(c.unstableRootInverse[i])));
    int read = Math.max(0, results.lastQuarter() - shape.settled);
    double needed = Math.log(c.nonlinearity[i] / TOLERANCE) - shrinking * read;
    return shape.settled + 2.0 + read + Math.max(0, needed / (shrinking + damping));
  }

  @Override
  void guess() {
    for (int lane = 0; lane < LANES; lane++) {
      costs.load(group, lane, shape.load(points, first + group.point[lane]));
      double share =
          Math.abs(shape.size) <= SMALL_SHOCK ? LONG_FIRST_STEP : ScalarKernel.MAX_CORRECTION;
      longestStepSquared[lane] = share * share;
    }
    costs.findLinearPaths(group);
    costs.pose(group, group.start, newton.zeros.data, group.start, costs.gap.data, newton);
    scaleByPath();
  }

  /** Turns the first step's limit from a share of the linear path into a length. */
  private void scaleByPath() {
    DoubleVector squares = DoubleVector.zero(SPECIES);
    for (int i = 0; i <= group.horizon * LANES; i += LANES) {
      DoubleVector gap = fromArray(SPECIES, newton.v.data, i);
      squares = gap.fma(gap, squares);
    }
    squares.mul(fromArray(SPECIES, longestStepSquared, 0)).intoArray(longestStepSquared, 0);
  }
}
