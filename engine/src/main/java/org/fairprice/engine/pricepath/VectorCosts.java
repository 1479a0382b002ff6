package org.fairprice.engine.pricepath;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.fairprice.engine.pricepath.VectorSeries.LANES;
import static org.fairprice.engine.pricepath.VectorSeries.SPECIES;

import jdk.incubator.vector.DoubleVector;
import org.ojalgo.matrix.store.R064Store;

/**
 * A {@link CostShape} in each lane, and the linear path that answers it, for a shock of size 1. All
 * is measured from the firm's last aim, which makes the end condition a policy in x alone, as
 * {@link VectorNewton} has it.
 */
final class VectorCosts {
  final R064Store logCost = VectorNewton.path();

  /** v on the linear path. */
  final R064Store gap = VectorNewton.path();

  /** By lane: x(0). */
  final double[] origin = new double[LANES];

  private final R064Store shapes = VectorNewton.path();
  private final R064Store aims = VectorNewton.path();
  private final double[] before = new double[LANES];
  private final double[] anticipation = new double[LANES];

  /** Puts a shape in one lane. It takes effect with {@link #findLinearPaths}. */
  void load(VectorGroup group, int lane, CostShape shape) {
    shape.fill(shapes.data, lane, LANES, group.horizon);
    before[lane] = shape.origin;
    anticipation[lane] =
        PricingEquation.anticipation(
            group.todayW[lane], group.aheadW[lane], group.unstableRootInverse[lane]);
    group.decay[lane] = shape.decay;
    group.settled[lane] = shape.settled;
  }

  void findLinearPaths(VectorGroup group) {
    findAims(group);
    followAims(group);
  }

  /** {@link CostShape#aim}, in lanes. */
  private void findAims(VectorGroup group) {
    int end = group.horizon * LANES;
    DoubleVector pace = fromArray(SPECIES, group.decay, 0);
    DoubleVector discount = fromArray(SPECIES, group.unstableRootInverse, 0);
    DoubleVector weight = fromArray(SPECIES, anticipation, 0).neg();
    DoubleVector next = fromArray(SPECIES, shapes.data, end).mul(pace);
    DoubleVector toCome = next.mul(pace.sub(1)).div(discount.mul(pace).neg().add(1));
    for (int i = end; i >= 0; i -= LANES) {
      DoubleVector cost = fromArray(SPECIES, shapes.data, i);
      toCome = toCome.fma(discount, next.sub(cost));
      toCome.fma(weight, cost).intoArray(aims.data, i);
      next = cost;
    }
  }

  private void followAims(VectorGroup group) {
    int end = group.horizon * LANES;
    DoubleVector level = fromArray(SPECIES, aims.data, end);
    DoubleVector slope = fromArray(SPECIES, group.slope, 0);
    DoubleVector learning = fromArray(SPECIES, group.gamma, 0).neg().add(1);
    DoubleVector x = fromArray(SPECIES, before, 0).sub(level);
    x.intoArray(origin, 0);
    for (int i = 0; i <= end; i += LANES) {
      DoubleVector aim = fromArray(SPECIES, aims.data, i).sub(level);
      DoubleVector v = x.sub(aim).mul(slope);
      fromArray(SPECIES, shapes.data, i).sub(level).intoArray(logCost.data, i);
      aim.intoArray(aims.data, i);
      v.intoArray(gap.data, i);
      x = v.fma(learning, x);
    }
  }

  /**
   * Gives Newton's method the costs of a shock of each lane's size, and as its guess the path v =
   * from + change·direction.
   */
  void pose(
      VectorGroup group,
      double[] sizes,
      double[] from,
      double[] changes,
      double[] direction,
      VectorNewton newton) {
    DoubleVector size = fromArray(SPECIES, sizes, 0);
    DoubleVector change = fromArray(SPECIES, changes, 0);
    DoubleVector learning = fromArray(SPECIES, group.gamma, 0).neg().add(1);
    DoubleVector x = fromArray(SPECIES, origin, 0).mul(size);
    for (int i = 0; i <= group.horizon * LANES; i += LANES) {
      DoubleVector v = fromArray(SPECIES, direction, i).fma(change, fromArray(SPECIES, from, i));
      fromArray(SPECIES, logCost.data, i).mul(size).intoArray(newton.logCost.data, i);
      fromArray(SPECIES, aims.data, i).mul(size).intoArray(newton.aim.data, i);
      x.intoArray(newton.x.data, i);
      v.intoArray(newton.v.data, i);
      x = v.fma(learning, x);
    }
    newton.followPolicy(group, group.horizon, group.horizon);
  }
}
