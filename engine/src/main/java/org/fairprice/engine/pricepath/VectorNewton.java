package org.fairprice.engine.pricepath;

import static org.fairprice.engine.pricepath.VectorSeries.LANES;
import static org.fairprice.engine.pricepath.VectorSeries.SPECIES;

import jdk.incubator.vector.DoubleVector;
import org.fairprice.engine.internal.numerics.Matrices;

/**
 * The iteration of {@link ScalarNewton} on one point in each lane. The first guess and the end
 * condition are the third-order policy v = slope·x + quadratic·x² + cubic·x³.
 *
 * <p>Each method is one pass over the quarters, and takes and returns no vector: the JIT keeps
 * vectors in registers only within a method. {@code a.fma(b, c)} is a·b + c.
 */
final class VectorNewton {
  // Lanes × quarters. ojAlgo stores by column, so each quarter is one vector.
  final double[] x = path();
  final double[] v = path();

  /** The share of an error in the end condition that is left by each quarter. */
  final double[] reach = path();

  private final double[] logPerceivedMarkup = path();
  private final double[] logCostOverPrice = path();
  private final double[] logGrowth = path();
  private final double[] b = path();
  private final double[] w = path();
  private final double[] growth = path();
  private final double[] offset = path();
  private final double[] feedback = path();
  private final double[] scratch = path();

  /** The derivative of (κ−1) ln F in v, and its value under the published demand. */
  private final double[] logRevenueByV = path();

  private final double[] zeros = path();

  // What the last iteration found, for each lane.
  final double[] stepSquared = new double[LANES];
  final double[] highestGap = new double[LANES];

  /** Zero if every pivot was positive. */
  final double[] negativePivots = new double[LANES];

  private static double[] path() {
    return Matrices.zeros(LANES, Horizons.LONGEST + 1).data;
  }

  void guess(LaneGroup group) {
    System.arraycopy(group.start, 0, x, 0, LANES);
    followPolicy(group, 0, group.horizon);
  }

  /** Fills quarters {@code first} to {@code last} from x(first) by the third-order policy. */
  void followPolicy(LaneGroup group, int first, int last) {
    DoubleVector slope = DoubleVector.fromArray(SPECIES, group.slope, 0);
    DoubleVector quadratic = DoubleVector.fromArray(SPECIES, group.quadratic, 0);
    DoubleVector cubic = DoubleVector.fromArray(SPECIES, group.cubic, 0);
    DoubleVector learning = DoubleVector.fromArray(SPECIES, group.gamma, 0).neg().add(1);
    DoubleVector cost = DoubleVector.fromArray(SPECIES, x, first * LANES);
    for (int i = first * LANES; i <= last * LANES; i += LANES) {
      DoubleVector gap = cost.fma(cubic, quadratic).fma(cost.mul(cost), cost.mul(slope));
      cost.intoArray(x, i);
      gap.intoArray(v, i);
      cost = gap.fma(learning, cost);
    }
  }

  void iterate(LaneGroup group) {
    int end = group.horizon * LANES;
    takeLogs(group, end);
    VectorSeries.expm1(logPerceivedMarkup, b, end + LANES, scratch);
    VectorSeries.expm1(logCostOverPrice, w, end + LANES, scratch);
    if (group.derived) {
      differentiateFairness(group, end);
      VectorSeries.log1p(scratch, end + LANES);
      addFairnessGrowth(group, end);
    }
    VectorSeries.expm1(logGrowth, growth, end, scratch);
    eliminate(group, end, group.derived ? logRevenueByV : zeros);
    correct(group, end);
    followPolicy(group, group.horizon, group.horizon);
  }

  /** γv, −p and (1−ε)Δp. */
  private void takeLogs(LaneGroup group, int end) {
    DoubleVector gamma = DoubleVector.fromArray(SPECIES, group.gamma, 0);
    DoubleVector elasticity = DoubleVector.fromArray(SPECIES, group.epsilon, 0).sub(1);
    DoubleVector next = DoubleVector.zero(SPECIES);
    for (int i = end; i >= 0; i -= LANES) {
      DoubleVector gap = DoubleVector.fromArray(SPECIES, v, i);
      DoubleVector minusP = DoubleVector.fromArray(SPECIES, x, i).add(gap).neg();
      gap.mul(gamma).intoArray(logPerceivedMarkup, i);
      minusP.intoArray(logCostOverPrice, i);
      next.sub(minusP).mul(elasticity).intoArray(logGrowth, i);
      next = minusP;
    }
  }

  /** Leaves F/F̄ − 1 in the scratch array, and finds the derivative of (κ−1) ln F. */
  private void differentiateFairness(LaneGroup group, int end) {
    DoubleVector minusPhi = DoubleVector.fromArray(SPECIES, group.phi, 0).neg();
    DoubleVector factor =
        DoubleVector.fromArray(SPECIES, group.epsilon, 0)
            .sub(2)
            .mul(minusPhi)
            .mul(DoubleVector.fromArray(SPECIES, group.gamma, 0));
    for (int i = 0; i <= end; i += LANES) {
      DoubleVector bNow = DoubleVector.fromArray(SPECIES, b, i);
      DoubleVector change = bNow.mul(minusPhi);
      change.intoArray(scratch, i);
      bNow.fma(factor, factor).div(change.add(1)).intoArray(logRevenueByV, i);
    }
  }

  /** Adds (κ−1)Δln F, with ln(F/F̄) in the scratch array. */
  private void addFairnessGrowth(LaneGroup group, int end) {
    DoubleVector extraExponent = DoubleVector.fromArray(SPECIES, group.epsilon, 0).sub(2);
    for (int i = 0; i < end; i += LANES) {
      DoubleVector.fromArray(SPECIES, scratch, i + LANES)
          .sub(DoubleVector.fromArray(SPECIES, scratch, i))
          .fma(extraExponent, DoubleVector.fromArray(SPECIES, logGrowth, i))
          .intoArray(logGrowth, i);
    }
  }

  /** The residual, its derivatives, and the backward pass of the tridiagonal solve. */
  private void eliminate(LaneGroup group, int end, double[] revenueByV) {
    DoubleVector gamma = DoubleVector.fromArray(SPECIES, group.gamma, 0);
    DoubleVector learning = gamma.neg().add(1);
    DoubleVector elasticity = DoubleVector.fromArray(SPECIES, group.epsilon, 0).sub(1);
    DoubleVector todayB = DoubleVector.fromArray(SPECIES, group.todayB, 0);
    DoubleVector todayW = DoubleVector.fromArray(SPECIES, group.todayW, 0);
    DoubleVector todayBw = DoubleVector.fromArray(SPECIES, group.todayBw, 0);
    DoubleVector aheadB = DoubleVector.fromArray(SPECIES, group.aheadB, 0);
    DoubleVector aheadW = DoubleVector.fromArray(SPECIES, group.aheadW, 0);
    DoubleVector steady = DoubleVector.fromArray(SPECIES, group.steady, 0);
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1);
    DoubleVector left = one;
    DoubleVector negative = DoubleVector.zero(SPECIES);
    DoubleVector constant = negative;
    DoubleVector lastCost = DoubleVector.fromArray(SPECIES, x, end);
    DoubleVector response =
        lastCost
            .mul(3)
            .fma(
                DoubleVector.fromArray(SPECIES, group.cubic, 0),
                DoubleVector.fromArray(SPECIES, group.quadratic, 0).mul(2))
            .fma(lastCost, DoubleVector.fromArray(SPECIES, group.slope, 0));
    for (int i = end - LANES; i >= 0; i -= LANES) {
      DoubleVector bNow = DoubleVector.fromArray(SPECIES, b, i);
      DoubleVector wNow = DoubleVector.fromArray(SPECIES, w, i);
      DoubleVector bNext = DoubleVector.fromArray(SPECIES, b, i + LANES);
      DoubleVector wNext = DoubleVector.fromArray(SPECIES, w, i + LANES);
      DoubleVector g = DoubleVector.fromArray(SPECIES, growth, i);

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
              .fma(
                  bNow.fma(gamma, gamma),
                  future.mul(DoubleVector.fromArray(SPECIES, revenueByV, i)));
      DoubleVector minusByP = todayByW.fma(wNow.add(one), revenueLoss);
      DoubleVector minusByNextV =
          weight
              .mul(aheadB)
              .fma(
                  bNext.fma(gamma, gamma),
                  future.mul(DoubleVector.fromArray(SPECIES, revenueByV, i + LANES)));
      DoubleVector byNextP = weight.fma(aheadByW, revenueLoss);

      DoubleVector byNextGap = byNextP.sub(minusByNextV);
      DoubleVector byNextX = byNextGap.fma(response, byNextP);
      DoubleVector inverse = one.div(learning.fma(byNextX, byV.sub(minusByP)));
      constant = shortfall.sub(byNextGap.mul(constant)).mul(inverse);
      response = minusByP.sub(byNextX).mul(inverse);
      constant.intoArray(offset, i);
      response.intoArray(feedback, i);

      left = left.mul(byNextGap.mul(inverse));
      left.intoArray(reach, i);
      negative = negative.add(inverse.abs().sub(inverse));
    }
    negative.intoArray(negativePivots, 0);
  }

  /** The forward pass: dv = offset + feedback·dx. */
  private void correct(LaneGroup group, int end) {
    DoubleVector learning = DoubleVector.fromArray(SPECIES, group.gamma, 0).neg().add(1);
    DoubleVector dx = DoubleVector.zero(SPECIES);
    DoubleVector squares = dx;
    DoubleVector highest = dx;
    for (int i = 0; i < end; i += LANES) {
      DoubleVector dv =
          DoubleVector.fromArray(SPECIES, feedback, i)
              .fma(dx, DoubleVector.fromArray(SPECIES, offset, i));
      DoubleVector gap = DoubleVector.fromArray(SPECIES, v, i).add(dv);
      gap.intoArray(v, i);
      dx = dv.fma(learning, dx);
      DoubleVector.fromArray(SPECIES, x, i + LANES).add(dx).intoArray(x, i + LANES);
      squares = dv.fma(dv, squares);
      highest = highest.max(gap);
    }
    squares.intoArray(stepSquared, 0);
    highest.intoArray(highestGap, 0);
  }
}
