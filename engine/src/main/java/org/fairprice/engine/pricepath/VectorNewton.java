package org.fairprice.engine.pricepath;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.fairprice.engine.pricepath.VectorSeries.LANES;
import static org.fairprice.engine.pricepath.VectorSeries.SPECIES;

import jdk.incubator.vector.DoubleVector;
import org.fairprice.engine.internal.numerics.Matrices;
import org.ojalgo.matrix.store.R064Store;

/**
 * The iteration of {@link ScalarNewton} on one point in each lane. The first guess and the end
 * condition are the third-order policy v = slope·x + quadratic·x² + cubic·x³.
 *
 * <p>Each method is one pass over the quarters, and takes and returns no vector: the JIT keeps
 * vectors in registers only within a method. {@code a.fma(b, c)} is a·b + c.
 */
final class VectorNewton {
  final R064Store x = path();
  final R064Store v = path();

  /** Log cost, which is zero throughout after a permanent shock. */
  final R064Store logCost = path();

  /** Where the firm would have x be, to first order; also zero after a permanent shock. */
  final R064Store aim = path();

  /** The change in v for a change in the size of the shock, at a given x. */
  final R064Store drift = path();

  /** The share of an error in the end condition that reaches back to each quarter. */
  final R064Store reach = path();

  private final R064Store logPerceivedMarkup = path();
  private final R064Store logCostOverPrice = path();
  private final R064Store logGrowth = path();
  private final R064Store b = path();
  private final R064Store w = path();
  private final R064Store growth = path();
  private final R064Store offset = path();
  private final R064Store pivotInverses = path();
  private final R064Store residualByNextGap = path();

  /** The change in v for a change in x, given the quarters that follow. */
  final R064Store feedback = path();

  private final R064Store scratch = path();

  /**
   * The derivative of (τ−1) ln F in v. Under the published demand, {@link #zeros} stands in for it.
   */
  private final R064Store logRevenueByV = path();

  final R064Store zeros = path();

  // What the last iteration found, for each lane.
  final double[] stepSquared = new double[LANES];
  final double[] highestGap = new double[LANES];

  /** Zero if every pivot was positive. Only {@link #differentiate} makes it a count. */
  final double[] negativePivots = new double[LANES];

  /** A row for each lane and a column for each quarter, so that a quarter is one vector load. */
  static R064Store path() {
    return Matrices.zeros(LANES, Horizons.LONGEST + 1);
  }

  void guess(VectorGroup group) {
    System.arraycopy(group.start, 0, x.data, 0, LANES);
    followPolicy(group, 0, group.horizon);
  }

  /** Fills quarters {@code first} to {@code last} from x(first) by the third-order policy. */
  void followPolicy(VectorGroup group, int first, int last) {
    DoubleVector slope = fromArray(SPECIES, group.slope, 0);
    DoubleVector quadratic = fromArray(SPECIES, group.quadratic, 0);
    DoubleVector cubic = fromArray(SPECIES, group.cubic, 0);
    DoubleVector learning = fromArray(SPECIES, group.gamma, 0).neg().add(1);
    // The next x comes from this one directly, so that the processor can compute it alongside v.
    DoubleVector root = slope.mul(learning).add(1);
    DoubleVector bend = quadratic.mul(learning);
    DoubleVector twist = cubic.mul(learning);
    DoubleVector cost = fromArray(SPECIES, x.data, first * LANES);
    for (int i = first * LANES; i <= last * LANES; i += LANES) {
      DoubleVector square = cost.mul(cost);
      cost.intoArray(x.data, i);
      cost.fma(cubic, quadratic).fma(square, cost.mul(slope)).intoArray(v.data, i);
      cost = cost.fma(twist, bend).fma(square, cost.mul(root));
    }
  }

  void iterate(VectorGroup group) {
    int end = group.horizon * LANES;
    if (group.derived
        || group.foreseen
        || Math.abs(x.data[0]) > VectorSeries.SHORT_REACH
        || !expandSmall(group, end)) {
      expand(group, end);
    }
    eliminate(group, end, group.derived ? logRevenueByV.data : zeros.data);
    correct(group, end);
    followPolicy(group, group.horizon, group.horizon);
  }

  /** Finds b, w and growth, whatever their size. */
  private void expand(VectorGroup group, int end) {
    takeLogs(group, end);
    VectorSeries.expm1(logPerceivedMarkup.data, b.data, end + LANES);
    VectorSeries.expm1(logCostOverPrice.data, w.data, end + LANES);
    if (group.derived) {
      differentiateFairness(group, end);
      VectorSeries.log1p(scratch.data, end + LANES, growth.data);
      addFairnessGrowth(group, end);
    }
    VectorSeries.expm1(logGrowth.data, growth.data, end);
  }

  /**
   * What {@link #expand} does under the published demand, to the bit, but in one pass. Says whether
   * every argument was small enough for the short series.
   */
  private boolean expandSmall(VectorGroup group, int end) {
    DoubleVector gamma = fromArray(SPECIES, group.gamma, 0);
    DoubleVector elasticity = fromArray(SPECIES, group.epsilon, 0).sub(1);
    DoubleVector c2 = DoubleVector.broadcast(SPECIES, 1. / 2);
    DoubleVector c3 = DoubleVector.broadcast(SPECIES, 1. / 6);
    DoubleVector c4 = DoubleVector.broadcast(SPECIES, 1. / 24);
    DoubleVector c5 = DoubleVector.broadcast(SPECIES, 1. / 120);
    DoubleVector c6 = DoubleVector.broadcast(SPECIES, 1. / 720);
    DoubleVector next = fromArray(SPECIES, x.data, end).add(fromArray(SPECIES, v.data, end)).neg();
    DoubleVector size = DoubleVector.zero(SPECIES);
    for (int i = end; i >= 0; i -= LANES) {
      DoubleVector gap = fromArray(SPECIES, v.data, i);
      DoubleVector p = fromArray(SPECIES, x.data, i).add(gap).neg();
      DoubleVector q = gap.mul(gamma);
      DoubleVector g = next.sub(p).mul(elasticity);
      DoubleVector pp = p.mul(p);
      DoubleVector qq = q.mul(q);
      DoubleVector gg = g.mul(g);
      p.fma(c6, c5).fma(p, c4).fma(p, c3).fma(p, c2).fma(pp, p).intoArray(w.data, i);
      q.fma(c6, c5).fma(q, c4).fma(q, c3).fma(q, c2).fma(qq, q).intoArray(b.data, i);
      g.fma(c6, c5).fma(g, c4).fma(g, c3).fma(g, c2).fma(gg, g).intoArray(growth.data, i);
      size = pp.fma(pp, qq.fma(qq, gg.mul(gg))).add(size);
      next = p;
    }
    return size.lt(VectorSeries.SHORT_SIZE).allTrue();
  }

  /** γv, c − p and (1−ε)Δp. */
  private void takeLogs(VectorGroup group, int end) {
    DoubleVector gamma = fromArray(SPECIES, group.gamma, 0);
    DoubleVector elasticity = fromArray(SPECIES, group.epsilon, 0).sub(1);
    DoubleVector next = DoubleVector.zero(SPECIES);
    for (int i = end; i >= 0; i -= LANES) {
      DoubleVector gap = fromArray(SPECIES, v.data, i);
      DoubleVector minusP = fromArray(SPECIES, x.data, i).add(gap).neg();
      gap.mul(gamma).intoArray(logPerceivedMarkup.data, i);
      minusP.add(fromArray(SPECIES, logCost.data, i)).intoArray(logCostOverPrice.data, i);
      next.sub(minusP).mul(elasticity).intoArray(logGrowth.data, i);
      next = minusP;
    }
  }

  /** Leaves F/F̄ − 1 in the scratch array, and finds the derivative of (τ−1) ln F. */
  private void differentiateFairness(VectorGroup group, int end) {
    DoubleVector minusPhi = fromArray(SPECIES, group.phi, 0).neg();
    DoubleVector factor =
        fromArray(SPECIES, group.epsilon, 0)
            .sub(2)
            .mul(minusPhi)
            .mul(fromArray(SPECIES, group.gamma, 0));
    for (int i = 0; i <= end; i += LANES) {
      DoubleVector bNow = fromArray(SPECIES, b.data, i);
      DoubleVector change = bNow.mul(minusPhi);
      change.intoArray(scratch.data, i);
      bNow.fma(factor, factor).div(change.add(1)).intoArray(logRevenueByV.data, i);
    }
  }

  /** Adds (τ−1)Δln F, with ln(F/F̄) in the scratch array. */
  private void addFairnessGrowth(VectorGroup group, int end) {
    DoubleVector extraExponent = fromArray(SPECIES, group.epsilon, 0).sub(2);
    for (int i = 0; i < end; i += LANES) {
      fromArray(SPECIES, scratch.data, i + LANES)
          .sub(fromArray(SPECIES, scratch.data, i))
          .fma(extraExponent, fromArray(SPECIES, logGrowth.data, i))
          .intoArray(logGrowth.data, i);
    }
  }

  /** The residual, its derivatives, and the backward pass of the tridiagonal solve. */
  private void eliminate(VectorGroup group, int end, double[] revenueByV) {
    DoubleVector gamma = fromArray(SPECIES, group.gamma, 0);
    DoubleVector learning = gamma.neg().add(1);
    DoubleVector elasticity = fromArray(SPECIES, group.epsilon, 0).sub(1);
    DoubleVector todayB = fromArray(SPECIES, group.todayB, 0);
    DoubleVector todayW = fromArray(SPECIES, group.todayW, 0);
    DoubleVector todayBw = fromArray(SPECIES, group.todayBw, 0);
    DoubleVector aheadB = fromArray(SPECIES, group.aheadB, 0);
    DoubleVector aheadW = fromArray(SPECIES, group.aheadW, 0);
    DoubleVector steady = fromArray(SPECIES, group.steady, 0);
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1);
    DoubleVector left = one;
    DoubleVector negative = DoubleVector.zero(SPECIES);
    DoubleVector constant = negative;
    DoubleVector lastCost = fromArray(SPECIES, x.data, end);
    DoubleVector response =
        lastCost
            .mul(3)
            .fma(fromArray(SPECIES, group.cubic, 0), fromArray(SPECIES, group.quadratic, 0).mul(2))
            .fma(lastCost, fromArray(SPECIES, group.slope, 0));
    for (int i = end - LANES; i >= 0; i -= LANES) {
      DoubleVector bNow = fromArray(SPECIES, b.data, i);
      DoubleVector wNow = fromArray(SPECIES, w.data, i);
      DoubleVector bNext = fromArray(SPECIES, b.data, i + LANES);
      DoubleVector wNext = fromArray(SPECIES, w.data, i + LANES);
      DoubleVector g = fromArray(SPECIES, growth.data, i);

      DoubleVector todayByW = todayBw.fma(bNow, todayW);
      DoubleVector aheadByW = aheadB.fma(bNext, aheadW);
      DoubleVector ahead = aheadByW.fma(wNext, aheadB.mul(bNext));
      DoubleVector level = steady.add(ahead);
      DoubleVector shortfall = g.fma(level, ahead).sub(todayByW.fma(wNow, todayB.mul(bNow)));

      // The residual's derivatives in this quarter's and the next one's v and p.

      DoubleVector future = g.fma(level, level);
      DoubleVector revenueLoss = future.mul(elasticity);
      DoubleVector weight = g.fma(wNext.add(one), wNext.add(one));
      DoubleVector byV =
          todayBw
              .fma(wNow, todayB)
              .fma(bNow.fma(gamma, gamma), future.mul(fromArray(SPECIES, revenueByV, i)));
      DoubleVector minusByP = todayByW.fma(wNow.add(one), revenueLoss);
      DoubleVector minusByNextV =
          weight
              .mul(aheadB)
              .fma(bNext.fma(gamma, gamma), future.mul(fromArray(SPECIES, revenueByV, i + LANES)));
      DoubleVector byNextP = weight.fma(aheadByW, revenueLoss);

      DoubleVector byNextGap = byNextP.sub(minusByNextV);
      // The loop's speed is set by the wait for the next quarter's response, so everything that
      // does not need it is computed first.
      DoubleVector inverse =
          one.div(learning.mul(byNextGap).fma(response, learning.fma(byNextP, byV.sub(minusByP))));
      constant = shortfall.sub(byNextGap.mul(constant)).mul(inverse);
      response = minusByP.sub(byNextGap.fma(response, byNextP)).mul(inverse);
      constant.intoArray(offset.data, i);
      response.intoArray(feedback.data, i);
      inverse.intoArray(pivotInverses.data, i);
      byNextGap.intoArray(residualByNextGap.data, i);

      left = left.mul(byNextGap.mul(inverse));
      left.intoArray(reach.data, i);
      negative = negative.add(inverse.abs().sub(inverse));
    }
    negative.intoArray(negativePivots, 0);
  }

  /**
   * After an iteration, finds the {@link #drift} when log cost grows in this shape, and makes
   * {@link #negativePivots} their count.
   */
  void differentiate(VectorGroup group, double[] shape) {
    DoubleVector todayW = fromArray(SPECIES, group.todayW, 0);
    DoubleVector todayBw = fromArray(SPECIES, group.todayBw, 0);
    DoubleVector aheadB = fromArray(SPECIES, group.aheadB, 0);
    DoubleVector aheadW = fromArray(SPECIES, group.aheadW, 0);
    int end = group.horizon * LANES;
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector count = zero;
    DoubleVector change = zero;
    DoubleVector nextW = fromArray(SPECIES, w.data, end).add(1).mul(fromArray(SPECIES, shape, end));
    for (int i = end - LANES; i >= 0; i -= LANES) {
      DoubleVector nowW = fromArray(SPECIES, w.data, i).add(1).mul(fromArray(SPECIES, shape, i));
      DoubleVector today = todayBw.fma(fromArray(SPECIES, b.data, i), todayW).mul(nowW);
      DoubleVector ahead = aheadB.fma(fromArray(SPECIES, b.data, i + LANES), aheadW).mul(nextW);
      DoubleVector shortfall = fromArray(SPECIES, growth.data, i).fma(ahead, ahead).sub(today);
      DoubleVector inverse = fromArray(SPECIES, pivotInverses.data, i);
      change =
          shortfall.sub(fromArray(SPECIES, residualByNextGap.data, i).mul(change)).mul(inverse);
      change.intoArray(drift.data, i);
      count = count.add(zero.blend(1.0, inverse.lt(zero)));
      nextW = nowW;
    }
    count.intoArray(negativePivots, 0);
  }

  /** The forward pass: dv = offset + feedback·dx. */
  private void correct(VectorGroup group, int end) {
    DoubleVector learning = fromArray(SPECIES, group.gamma, 0).neg().add(1);
    DoubleVector dx = DoubleVector.zero(SPECIES);
    DoubleVector squares = dx;
    DoubleVector highest = dx;
    for (int i = 0; i < end; i += LANES) {
      DoubleVector dv =
          fromArray(SPECIES, feedback.data, i).fma(dx, fromArray(SPECIES, offset.data, i));
      DoubleVector gap = fromArray(SPECIES, v.data, i).add(dv);
      gap.intoArray(v.data, i);
      dx = dv.fma(learning, dx);
      fromArray(SPECIES, x.data, i + LANES).add(dx).intoArray(x.data, i + LANES);
      squares = dv.fma(dv, squares);
      highest = highest.blend(gap, highest.lt(gap));
    }
    squares.intoArray(stepSquared, 0);
    highest.intoArray(highestGap, 0);
  }
}
