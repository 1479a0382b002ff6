package org.fairprice.engine.pricepath;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.fairprice.engine.pricepath.VectorSeries.LANES;
import static org.fairprice.engine.pricepath.VectorSeries.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** Guesses from the {@link VectorExpansion} of a tile how many quarters each of its paths needs. */
final class VectorHorizons {
  /**
   * Scales down the guess of the end condition's error. That guess is mostly too large, and a
   * horizon that proves too short costs only a second try.
   */
  private static final double SAFETY = 0.5;

  /** The horizon that is expected to suffice. */
  final double[] quarters;

  private final EquationColumns coefficients;

  // Passed from one pass to the next, for one tile.
  private final double[] needed;
  private final double[] shrinking;
  private final double[] fading;

  VectorHorizons(EquationColumns coefficients, int capacity, int tile) {
    this.coefficients = coefficients;
    quarters = new double[capacity];
    needed = new double[tile];
    shrinking = new double[tile];
    fading = new double[tile];
  }

  /** How nonlinear each path is, and what {@link #choose} needs. */
  void measure(int from, int to) {
    EquationColumns c = coefficients;
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1);
    for (int i = from; i < to; i += LANES) {
      DoubleVector gamma = fromArray(SPECIES, c.gamma, i);
      DoubleVector slope = fromArray(SPECIES, c.slope, i);
      DoubleVector size = fromArray(SPECIES, c.start, i).abs();
      DoubleVector second = fromArray(SPECIES, c.quadratic, i).abs().mul(size);
      DoubleVector slopeSquared = slope.mul(slope);
      DoubleVector nonlinearity =
          fromArray(SPECIES, c.phi, i)
              .fma(slopeSquared, one.add(slope).abs())
              .fma(gamma.mul(size), second);
      nonlinearity.intoArray(c.nonlinearity, i);
      // The cubic term can vanish by chance, so the quadratic one gives the third order a floor.
      DoubleVector thirdOrder =
          fromArray(SPECIES, c.cubic, i)
              .abs()
              .mul(size)
              .fma(size, second.mul(nonlinearity).mul(0.25));
      thirdOrder
          .mul(nonlinearity)
          .mul(SAFETY / Horizons.TOLERANCE)
          .div(slopeSquared)
          .intoArray(needed, i - from);
      // Where λs is near zero, the second-order term sets the pace of the return.
      one.sub(gamma)
          .mul(second)
          .min(0.5)
          .max(fromArray(SPECIES, c.stableRoot, i).abs())
          .intoArray(shrinking, i - from);
      fromArray(SPECIES, c.unstableRootInverse, i).abs().intoArray(fading, i - from);
    }
  }

  /**
   * The end condition is the policy to third order, so it errs by the fourth-order term, which is
   * guessed from the lower ones. At a horizon T that term has shrunk by λs⁴ a quarter. On its way
   * back to the last quarter asked for, the error fades by 1/λu a quarter. Counted in halvings, T
   * must therefore meet
   *
   * <pre>needed ≤ 4·shrinking·T + fading·max(0, T − lastQuarter)</pre>
   *
   * This is only a guess; {@link VectorChecks} measures the error afterwards.
   */
  void choose(int from, int to, int lastQuarter) {
    for (int k = 0; k < to - from; k++) {
      // The bits of a double, read as an integer, are its log₂ to within 0.09.
      needed[k] = (double) Double.doubleToRawLongBits(needed[k]) * 0x1p-52 - 1023;
    }
    countHalvings(shrinking, to - from);
    countHalvings(fading, to - from);
    for (int i = from; i < to; i += LANES) {
      DoubleVector halvings = fromArray(SPECIES, needed, i - from);
      DoubleVector early = fromArray(SPECIES, shrinking, i - from).mul(4);
      DoubleVector late = fromArray(SPECIES, fading, i - from);
      halvings
          .div(early)
          .min(late.mul(lastQuarter).add(halvings).div(early.add(late)))
          .intoArray(quarters, i);
    }
  }

  /**
   * Replaces each r below 1 by −log₂ r, from Borchardt's approximation ln r ≈ 6(r − 1)/(r + 1 +
   * 4√r). It is good to 1% above 0.1, and too small below.
   */
  private static void countHalvings(double[] ratios, int count) {
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1);
    for (int i = 0; i < count; i += LANES) {
      DoubleVector r = fromArray(SPECIES, ratios, i);
      one.sub(r).mul(6 / 0.6931).div(r.sqrt().mul(4).add(r).add(one)).intoArray(ratios, i);
    }
  }
}
