package org.fairprice.engine.pricepath;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.fairprice.engine.pricepath.VectorSeries.LANES;
import static org.fairprice.engine.pricepath.VectorSeries.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.PointBatch;

/**
 * Does for a batch, in lanes, what {@link PricingEquation} does for one point, and carries the
 * firm's policy on to third order. A point with no saddle path gets meaningless numbers, and does
 * no harm.
 *
 * <p>As in {@link VectorNewton}, each method is one short pass that takes and returns no vector.
 */
final class VectorExpansion {
  /**
   * Points are expanded so many at a time, so that one pass finds the last one's results in cache.
   */
  private static final int TILE = 128;

  final EquationColumns coefficients;
  final VectorHorizons horizons;
  final double[] extraExponent;

  /** The linearised equation's quadratic at λ = −1, which is negative if there is a saddle path. */
  final double[] atMinusOne;

  private final double[] delta;
  private final PricingEquation reader = new PricingEquation();

  // Passed from one pass to the next, for one tile.
  private final double[] theta = new double[TILE];
  private final double[] demand = new double[TILE];
  private final double[] inflation = new double[TILE];
  private final double[] aheadByGap = new double[TILE];
  private final double[] pivot = new double[TILE];
  private final double[] excessV = new double[TILE];
  private final double[] forgetting = new double[TILE];
  private final double[][] today = new double[4][TILE];
  private final double[][] ahead = new double[4][TILE];
  private final double[][] revenue = new double[4][TILE];

  /** The capacity must be a multiple of the lanes. */
  VectorExpansion(int capacity) {
    coefficients = new EquationColumns(capacity);
    extraExponent = new double[capacity];
    atMinusOne = new double[capacity];
    horizons = new VectorHorizons(coefficients, capacity, TILE);
    delta = new double[capacity];
  }

  /** Also false where the roots overflow, since the slope is then zero or NaN. */
  boolean hasSaddlePath(int i) {
    return atMinusOne[i] < 0 && coefficients.slope[i] < 0;
  }

  /** Expands {@code count} points from {@code first}. φ̄ is NaN where there is no steady state. */
  void expand(PointBatch points, int first, int count, int lastQuarter) {
    for (int from = 0; from < count; from += TILE) {
      int to = Math.min(count, from + TILE);
      read(points, first, from, to);
      findCoefficients(from, to);
      findRoots(from, to);
      // Each round makes one more order of the policy exact.
      for (int round = 0; round < 2; round++) {
        expandQuarter(from, to);
        cancelResidual(from, to);
      }
      horizons.measure(from, to);
      horizons.choose(from, to, lastQuarter);
    }
  }

  /** Copies the parameters of a tile, and finds φ̄, τ − 1 and the size of the shock. */
  private void read(PointBatch points, int first, int from, int to) {
    EquationColumns c = coefficients;
    points.copyColumn(Parameter.THETA, first + from, theta, 0, to - from);
    points.copyColumn(Parameter.GAMMA, first + from, c.gamma, from, to - from);
    points.copyColumn(Parameter.EPSILON, first + from, c.epsilon, from, to - from);
    points.copyColumn(Parameter.DELTA, first + from, delta, from, to - from);
    points.copyColumn(Parameter.INFLATION, first + from, inflation, 0, to - from);
    points.copyColumn(Parameter.COST_SHOCK, first + from, c.shock, from, to - from);
    points.copyColumn(Parameter.DEMAND, first + from, demand, 0, to - from);
    Arrays.fill(c.quadratic, from, to, 0);
    for (int i = from; i < to; i++) {
      double epsilon = c.epsilon[i];
      c.phi[i] =
          inflation[i - from] == 0
              ? theta[i - from] * (epsilon / (epsilon - 1))
              : reader.steadyElasticity(points, first + i);
      extraExponent[i] = demand[i - from] * (epsilon - 2);
      reader.costs.loadShock(c.shock[i]);
      c.shock[i] = reader.costs.shock;
      c.start[i] = reader.costs.size;
    }
  }

  /**
   * This and the next pass round exactly as {@link PricingEquation} does, so the verdicts agree.
   */
  private void findCoefficients(int from, int to) {
    EquationColumns c = coefficients;
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1);
    for (int i = from; i < to; i += LANES) {
      DoubleVector gamma = fromArray(SPECIES, c.gamma, i);
      DoubleVector epsilon = fromArray(SPECIES, c.epsilon, i);
      DoubleVector phi = fromArray(SPECIES, c.phi, i);
      DoubleVector discount = fromArray(SPECIES, delta, i);
      DoubleVector learning = one.sub(gamma);
      DoubleVector impatience = one.sub(discount);
      DoubleVector forgets = impatience.add(discount.mul(learning));
      DoubleVector gammaPhi = gamma.mul(phi);
      DoubleVector scale = one.div(forgets.add(impatience.mul(gammaPhi)));
      DoubleVector aheadB = discount.mul(gammaPhi);
      gammaPhi.mul(impatience.mul(phi).add(forgets)).mul(scale).intoArray(c.todayB, i);
      one.sub(epsilon).mul(gammaPhi).sub(epsilon).intoArray(c.todayW, i);
      phi.mul(epsilon.mul(learning).add(gamma)).intoArray(c.todayBw, i);
      aheadB.intoArray(c.aheadB, i);
      discount.mul(gamma).mul(one.sub(epsilon).mul(phi).sub(epsilon)).intoArray(c.aheadW, i);
      aheadB.mul(learning).mul(scale).intoArray(c.steady, i);
      gamma
          .mul(gammaPhi)
          .mul(impatience)
          .mul(one.add(phi))
          .mul(forgets)
          .mul(scale)
          .intoArray(excessV, i - from);
      forgets.intoArray(forgetting, i - from);
    }
  }

  private void findRoots(int from, int to) {
    EquationColumns c = coefficients;
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1);
    for (int i = from; i < to; i += LANES) {
      DoubleVector gamma = fromArray(SPECIES, c.gamma, i);
      DoubleVector epsilon = fromArray(SPECIES, c.epsilon, i);
      DoubleVector steady = fromArray(SPECIES, c.steady, i);
      DoubleVector learning = one.sub(gamma);
      DoubleVector gammaPhi = gamma.mul(fromArray(SPECIES, c.phi, i));
      DoubleVector aheadV =
          gamma
              .mul(fromArray(SPECIES, c.aheadB, i))
              .sub(steady.mul(fromArray(SPECIES, extraExponent, i)).mul(gammaPhi));
      DoubleVector aheadP = steady.mul(one.sub(epsilon)).sub(fromArray(SPECIES, c.aheadW, i));
      DoubleVector moreV = fromArray(SPECIES, excessV, i - from);
      DoubleVector moreP =
          epsilon
              .mul(fromArray(SPECIES, forgetting, i - from))
              .add(epsilon.sub(one).mul(gammaPhi).mul(one.sub(fromArray(SPECIES, delta, i))));
      DoubleVector byGap = aheadV.add(aheadP);
      DoubleVector minusSquare = learning.mul(byGap);
      DoubleVector linear = moreV.add(moreP).sub(learning.mul(aheadP));
      learning.mul(moreP).sub(byGap.mul(4)).sub(linear.add(linear)).intoArray(atMinusOne, i);
      DoubleVector radical = linear.mul(linear).add(minusSquare.mul(4).mul(moreP)).sqrt();
      // Of the two forms of the root, each lane takes the one in which nothing cancels.
      DoubleVector half = linear.abs().add(radical).mul(0.5);
      moreP.div(half).blend(half.div(minusSquare), linear.lt(0)).neg().intoArray(c.slope, i);
      DoubleVector diagonal = byGap.add(linear.add(radical).mul(0.5));
      DoubleVector inverse = one.div(diagonal);
      aheadV.add(moreV).add(gamma.mul(aheadP.add(moreP))).mul(inverse).intoArray(c.stableRoot, i);
      byGap.mul(inverse).intoArray(c.unstableRootInverse, i);
      byGap.intoArray(aheadByGap, i - from);
      diagonal.intoArray(pivot, i - from);
    }
  }

  /**
   * One quarter's terms as power series in its x, under the policy found so far. A digit in a name
   * is the power: b = b1·x + b2·x² + b3·x³. The series follow from exp(a) − 1 = a + a²/2 + a³/6 and
   * ln(1 − a) = −a − a²/2 − a³/3.
   */
  private void expandQuarter(int from, int to) {
    EquationColumns c = coefficients;
    DoubleVector half = DoubleVector.broadcast(SPECIES, 1. / 2);
    DoubleVector third = DoubleVector.broadcast(SPECIES, 1. / 3);
    DoubleVector minusOne = DoubleVector.broadcast(SPECIES, -1);
    for (int i = from; i < to; i += LANES) {
      DoubleVector gamma = fromArray(SPECIES, c.gamma, i);
      DoubleVector slope = fromArray(SPECIES, c.slope, i);
      DoubleVector quadratic = fromArray(SPECIES, c.quadratic, i);
      // b = exp(γv) − 1 and w = exp(−x − v) − 1, with v = slope·x + quadratic·x².
      DoubleVector b1 = gamma.mul(slope);
      DoubleVector bent = gamma.mul(quadratic);
      DoubleVector halfB = b1.mul(b1).mul(half);
      DoubleVector b2 = halfB.add(bent);
      DoubleVector b3 = halfB.fma(third, bent).mul(b1);
      DoubleVector w1 = minusOne.sub(slope);
      DoubleVector halfW = w1.mul(w1).mul(half);
      DoubleVector w2 = halfW.sub(quadratic);
      DoubleVector w3 = halfW.mul(third).sub(quadratic).mul(w1);
      DoubleVector bw2 = b1.mul(w1);
      DoubleVector bw3 = b1.fma(w2, b2.mul(w1));
      DoubleVector todayB = fromArray(SPECIES, c.todayB, i);
      DoubleVector todayW = fromArray(SPECIES, c.todayW, i);
      DoubleVector todayBw = fromArray(SPECIES, c.todayBw, i);
      DoubleVector aheadB = fromArray(SPECIES, c.aheadB, i);
      DoubleVector aheadW = fromArray(SPECIES, c.aheadW, i);
      todayB.fma(b2, todayW.fma(w2, todayBw.mul(bw2))).intoArray(today[2], i - from);
      todayB.fma(b3, todayW.fma(w3, todayBw.mul(bw3))).intoArray(today[3], i - from);
      aheadB.fma(b1, aheadW.mul(w1)).intoArray(ahead[1], i - from);
      aheadB.fma(b2.add(bw2), aheadW.mul(w2)).intoArray(ahead[2], i - from);
      aheadB.fma(b3.add(bw3), aheadW.mul(w3)).intoArray(ahead[3], i - from);
      // Log revenue is (1−ε)p + (τ−1) ln(1 − loss), with loss = φ̄b.
      DoubleVector phi = fromArray(SPECIES, c.phi, i);
      DoubleVector elasticity = fromArray(SPECIES, c.epsilon, i).add(minusOne);
      DoubleVector weight = fromArray(SPECIES, extraExponent, i).mul(minusOne);
      DoubleVector loss1 = phi.mul(b1);
      DoubleVector loss2 = phi.mul(b2);
      DoubleVector square = loss1.mul(loss1);
      weight.fma(loss1, elasticity.mul(w1)).intoArray(revenue[1], i - from);
      weight
          .mul(square.fma(half, loss2))
          .sub(elasticity.mul(quadratic))
          .intoArray(revenue[2], i - from);
      weight.mul(square.fma(third, loss2).fma(loss1, phi.mul(b3))).intoArray(revenue[3], i - from);
    }
  }

  /**
   * The residual is today − next − growth·(steady + next). A term c·xⁿ in the policy adds c·(pivot
   * − aheadByGap·λsⁿ)·xⁿ to it, which gives the c that cancels each order.
   */
  private void cancelResidual(int from, int to) {
    EquationColumns c = coefficients;
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1);
    for (int i = from; i < to; i += LANES) {
      int k = i - from;
      DoubleVector quadratic = fromArray(SPECIES, c.quadratic, i);
      DoubleVector steady = fromArray(SPECIES, c.steady, i);
      // Next quarter's x is x1·x + x2·x², its square is xx2·x² + xx3·x³, and its cube is xxx3·x³.
      DoubleVector x1 = fromArray(SPECIES, c.stableRoot, i);
      DoubleVector x2 = one.sub(fromArray(SPECIES, c.gamma, i)).mul(quadratic);
      DoubleVector xx2 = x1.mul(x1);
      DoubleVector xx3 = x1.add(x1).mul(x2);
      DoubleVector xxx3 = xx2.mul(x1);
      // The change in log revenue, and growth = exp(that) − 1.
      DoubleVector revenue1 = fromArray(SPECIES, revenue[1], k);
      DoubleVector revenue2 = fromArray(SPECIES, revenue[2], k);
      DoubleVector log1 = revenue1.mul(x1.sub(one));
      DoubleVector log2 = revenue1.fma(x2, revenue2.mul(xx2.sub(one)));
      DoubleVector log3 = revenue2.fma(xx3, fromArray(SPECIES, revenue[3], k).mul(xxx3.sub(one)));
      DoubleVector halfSquare = log1.mul(log1).mul(0.5);
      DoubleVector growth2 = halfSquare.add(log2);
      DoubleVector growth3 = halfSquare.mul(1. / 3).add(log2).fma(log1, log3);
      // Next quarter's side, in this quarter's x.
      DoubleVector ahead1 = fromArray(SPECIES, ahead[1], k);
      DoubleVector ahead2 = fromArray(SPECIES, ahead[2], k);
      DoubleVector next1 = ahead1.mul(x1);
      DoubleVector next2 = ahead1.fma(x2, ahead2.mul(xx2));
      DoubleVector next3 = ahead2.fma(xx3, fromArray(SPECIES, ahead[3], k).mul(xxx3));
      DoubleVector residual2 =
          fromArray(SPECIES, today[2], k).sub(log1.fma(next1, steady.fma(growth2, next2)));
      DoubleVector residual3 =
          fromArray(SPECIES, today[3], k)
              .sub(log1.fma(next2, growth2.fma(next1, steady.fma(growth3, next3))));
      DoubleVector byGap = fromArray(SPECIES, aheadByGap, k);
      DoubleVector diagonal = fromArray(SPECIES, pivot, k);
      residual2.div(byGap.mul(xx2).sub(diagonal)).add(quadratic).intoArray(c.quadratic, i);
      residual3.div(byGap.mul(xxx3).sub(diagonal)).intoArray(c.cubic, i);
    }
  }
}
