package org.fairprice.engine.pricepath;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.fairprice.engine.pricepath.VectorSeries.LANES;
import static org.fairprice.engine.pricepath.VectorSeries.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * The iteration of {@link ScalarNewton} on one point in each lane. The first guess and the end
 * condition are the third-order policy v = slope·x + quadratic·x² + cubic·x³.
 *
 * <p>Each method is one pass over the quarters, and takes and returns no vector: the JIT keeps
 * vectors in registers only within a method. {@code a.fma(b, c)} is a·b + c.
 */
final class VectorNewton {
  // Each quarter is one vector.
  final double[] x = path();
  final double[] v = path();

  /** Log cost, which is zero throughout after a permanent shock. */
  final double[] logCost = path();

  /** Where the firm would have x be, to first order; also zero after a permanent shock. */
  final double[] aim = path();

  /** The change in v for a change in the size of the shock, at a given x. */
  final double[] drift = path();

  /** The share of an error in the end condition that reaches back to each quarter. */
  final double[] reach = path();

  private final double[] logPerceivedMarkup = path();
  private final double[] logCostOverPrice = path();
  private final double[] logGrowth = path();
  private final double[] b = path();
  private final double[] w = path();
  private final double[] growth = path();
  private final double[] offset = path();
  private final double[] pivotInverses = path();
  private final double[] residualByNextGap = path();

  /** The change in v for a change in x, given the quarters that follow. */
  final double[] feedback = path();

  private final double[] scratch = path();

  /**
   * The derivative of (τ−1) ln F in v. Under the published demand, {@link #zeros} stands in for it.
   */
  private final double[] logRevenueByV = path();

  final double[] zeros = path();

  // What the last iteration found, for each lane.
  final double[] stepSquared = new double[LANES];
  final double[] highestGap = new double[LANES];

  /** Zero if every pivot was positive. Only {@link #differentiate} makes it a count. */
  final double[] negativePivots = new double[LANES];

  static double[] path() {
    return new double[LANES * (Horizons.LONGEST + 1)];
  }

  void guess(VectorGroup group) {
    System.arraycopy(group.start, 0, x, 0, LANES);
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
    DoubleVector cost = fromArray(SPECIES, x, first * LANES);
    for (int i = first * LANES; i <= last * LANES; i += LANES) {
      DoubleVector square = cost.mul(cost);
      cost.intoArray(x, i);
      cost.fma(cubic, quadratic).fma(square, cost.mul(slope)).intoArray(v, i);
      cost = cost.fma(twist, bend).fma(square, cost.mul(root));
    }
  }

  void iterate(VectorGroup group) {
    int end = group.horizon * LANES;
    if (group.derived
        || group.foreseen
        || Math.abs(x[0]) > VectorSeries.SHORT_REACH
        || !expandSmall(group, end)) {
      expand(group, end);
    }
    eliminate(group, end, group.derived ? logRevenueByV : zeros);
    correct(group, end);
    followPolicy(group, group.horizon, group.horizon);
  }

  /** Finds b, w and growth, whatever their size. */
  private void expand(VectorGroup group, int end) {
    takeLogs(group, end);
    VectorSeries.expm1(logPerceivedMarkup, b, end + LANES);
    VectorSeries.expm1(logCostOverPrice, w, end + LANES);
    if (group.derived) {
      differentiateFairness(group, end);
      VectorSeries.log1p(scratch, end + LANES, growth);
      addFairnessGrowth(group, end);
    }
    VectorSeries.expm1(logGrowth, growth, end);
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
    DoubleVector next = fromArray(SPECIES, x, end).add(fromArray(SPECIES, v, end)).neg();
    DoubleVector size = DoubleVector.zero(SPECIES);
    for (int i = end; i >= 0; i -= LANES) {
      DoubleVector gap = fromArray(SPECIES, v, i);
      DoubleVector p = fromArray(SPECIES, x, i).add(gap).neg();
      DoubleVector q = gap.mul(gamma);
      DoubleVector g = next.sub(p).mul(elasticity);
      DoubleVector pp = p.mul(p);
      DoubleVector qq = q.mul(q);
      DoubleVector gg = g.mul(g);
      p.fma(c6, c5).fma(p, c4).fma(p, c3).fma(p, c2).fma(pp, p).intoArray(w, i);
      q.fma(c6, c5).fma(q, c4).fma(q, c3).fma(q, c2).fma(qq, q).intoArray(b, i);
      g.fma(c6, c5).fma(g, c4).fma(g, c3).fma(g, c2).fma(gg, g).intoArray(growth, i);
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
      DoubleVector gap = fromArray(SPECIES, v, i);
      DoubleVector minusP = fromArray(SPECIES, x, i).add(gap).neg();
      gap.mul(gamma).intoArray(logPerceivedMarkup, i);
      minusP.add(fromArray(SPECIES, logCost, i)).intoArray(logCostOverPrice, i);
      next.sub(minusP).mul(elasticity).intoArray(logGrowth, i);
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
      DoubleVector bNow = fromArray(SPECIES, b, i);
      DoubleVector change = bNow.mul(minusPhi);
      change.intoArray(scratch, i);
      bNow.fma(factor, factor).div(change.add(1)).intoArray(logRevenueByV, i);
    }
  }

  /** Adds (τ−1)Δln F, with ln(F/F̄) in the scratch array. */
  private void addFairnessGrowth(VectorGroup group, int end) {
    DoubleVector extraExponent = fromArray(SPECIES, group.epsilon, 0).sub(2);
    for (int i = 0; i < end; i += LANES) {
      fromArray(SPECIES, scratch, i + LANES)
          .sub(fromArray(SPECIES, scratch, i))
          .fma(extraExponent, fromArray(SPECIES, logGrowth, i))
          .intoArray(logGrowth, i);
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
    DoubleVector lastCost = fromArray(SPECIES, x, end);
    DoubleVector response =
        lastCost
            .mul(3)
            .fma(fromArray(SPECIES, group.cubic, 0), fromArray(SPECIES, group.quadratic, 0).mul(2))
            .fma(lastCost, fromArray(SPECIES, group.slope, 0));
    for (int i = end - LANES; i >= 0; i -= LANES) {
      DoubleVector bNow = fromArray(SPECIES, b, i);
      DoubleVector wNow = fromArray(SPECIES, w, i);
      DoubleVector bNext = fromArray(SPECIES, b, i + LANES);
      DoubleVector wNext = fromArray(SPECIES, w, i + LANES);
      DoubleVector g = fromArray(SPECIES, growth, i);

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
      constant.intoArray(offset, i);
      response.intoArray(feedback, i);
      inverse.intoArray(pivotInverses, i);
      byNextGap.intoArray(residualByNextGap, i);

      left = left.mul(byNextGap.mul(inverse));
      left.intoArray(reach, i);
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
    DoubleVector nextW = fromArray(SPECIES, w, end).add(1).mul(fromArray(SPECIES, shape, end));
    for (int i = end - LANES; i >= 0; i -= LANES) {
      DoubleVector nowW = fromArray(SPECIES, w, i).add(1).mul(fromArray(SPECIES, shape, i));
      DoubleVector today = todayBw.fma(fromArray(SPECIES, b, i), todayW).mul(nowW);
      DoubleVector ahead = aheadB.fma(fromArray(SPECIES, b, i + LANES), aheadW).mul(nextW);
      DoubleVector shortfall = fromArray(SPECIES, growth, i).fma(ahead, ahead).sub(today);
      DoubleVector inverse = fromArray(SPECIES, pivotInverses, i);
      change = shortfall.sub(fromArray(SPECIES, residualByNextGap, i).mul(change)).mul(inverse);
      change.intoArray(drift, i);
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
      DoubleVector dv = fromArray(SPECIES, feedback, i).fma(dx, fromArray(SPECIES, offset, i));
      DoubleVector gap = fromArray(SPECIES, v, i).add(dv);
      gap.intoArray(v, i);
      dx = dv.fma(learning, dx);
      fromArray(SPECIES, x, i + LANES).add(dx).intoArray(x, i + LANES);
      squares = dv.fma(dv, squares);
      highest = highest.blend(gap, highest.lt(gap));
    }
    squares.intoArray(stepSquared, 0);
    highest.intoArray(highestGap, 0);
  }
}
