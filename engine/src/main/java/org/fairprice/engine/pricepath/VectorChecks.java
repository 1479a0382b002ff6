package org.fairprice.engine.pricepath;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.fairprice.engine.pricepath.VectorSeries.LANES;
import static org.fairprice.engine.pricepath.VectorSeries.SPECIES;

import java.util.stream.DoubleStream;
import jdk.incubator.vector.DoubleVector;
import org.fairprice.engine.Reason;
import org.fairprice.engine.internal.Acclimation;

/** Judges the paths that {@link VectorNewton} holds, lane by lane, and records those that pass. */
final class VectorChecks {
  private static final double NEWTON_TOLERANCE = 2e-11;

  private static final double SAFE_LOSS_OF_FAIRNESS = 0.9;

  /** With less nonlinearity than this left at the horizon, the third-order policy can close it. */
  private static final double NEARLY_CUBIC = 0.03;

  private static final double[] ONES = DoubleStream.generate(() -> 1).limit(LANES).toArray();

  private final VectorNewton newton;

  /** By lane: positive if the end condition's error is more than is allowed. */
  private final double[] truncation = new double[LANES];

  /** By lane: NaN if a passthrough is beyond the reach of the series. */
  private final double[] sums = new double[LANES];

  /** By lane: zero if the path passes every check with room to spare. */
  private final double[] doubts = new double[LANES];

  /** A vector for each quarter that is asked for. */
  private double[] logPrices = new double[0];

  private double[] passthroughs = new double[0];

  VectorChecks(VectorNewton newton) {
    this.newton = newton;
  }

  /**
   * Convergence is quadratic: a relative step s leaves an error near c·s². The curvature c is taken
   * as 1, or as the last two steps show it if that is more. All three sizes are squared.
   */
  static boolean hasConverged(double step, double lastStep, double start) {
    return step <= NEWTON_TOLERANCE * start
        && step * step * step <= NEWTON_TOLERANCE * NEWTON_TOLERANCE * start * lastStep * lastStep;
  }

  /**
   * The squared size against which steps count as small. Revenue bends with ε, and fairness with
   * γφ̄.
   */
  static double scale(VectorGroup group, int lane) {
    double size = Math.abs(group.start[lane]);
    double bend = (group.epsilon[lane] + group.gamma[lane] * group.phi[lane]) * size;
    return bend > 1 ? size * size / bend : size * size;
  }

  /**
   * Fairness this near zero is left to the scalar kernel. Under foreseen costs it may be lowest in
   * a late quarter, which is solved less exactly than those that are read.
   */
  static double doubtfulFairness(VectorGroup group) {
    return group.foreseen ? 1e-3 : 1e-6;
  }

  /** The lowest F/F̄ along a lane's path. */
  double fairness(VectorGroup group, int lane) {
    return Acclimation.relativeFairness(
        group.phi[lane], group.gamma[lane] * newton.highestGap[lane]);
  }

  /** Must come before any verdict on a path. It may lengthen the paths. */
  void prepare(VectorGroup group, PathResults results) {
    int[] quarters = results.quarters;
    if (results.lastQuarter() > group.horizon) {
      newton.followPolicy(group, group.horizon, results.lastQuarter());
    }
    if (logPrices.length < quarters.length * LANES) {
      logPrices = new double[quarters.length * LANES];
      passthroughs = new double[logPrices.length];
    }
    gatherPrices(quarters);
    VectorSeries.expm1(logPrices, passthroughs, quarters.length * LANES);
    divideByShock(group, quarters.length * LANES);
    if (group.foreseen) {
      for (int lane = 0; lane < LANES; lane++) {
        truncation[lane] = linearEndError(group, lane, results.lastQuarter()) - Horizons.TOLERANCE;
      }
    } else {
      measureTruncation(group, results.lastQuarter());
    }
    sumDoubts(group);
  }

  private void divideByShock(VectorGroup group, int end) {
    DoubleVector shock = fromArray(SPECIES, group.shock, 0);
    DoubleVector sum = DoubleVector.zero(SPECIES);
    for (int i = 0; i < end; i += LANES) {
      DoubleVector passthrough = fromArray(SPECIES, passthroughs, i).div(shock);
      passthrough.intoArray(passthroughs, i);
      sum = sum.add(passthrough);
    }
    sum.intoArray(sums, 0);
  }

  /**
   * Adds up all the checks without a branch, in terms that are zero where a check passes: |a| + a
   * is zero unless a is positive or NaN, and a − a unless a is not finite. The loss of fairness is
   * bounded by way of exp(u) − 1 ≤ u + u², which holds up to u = 1.
   */
  private void sumDoubts(VectorGroup group) {
    DoubleVector rise =
        fromArray(SPECIES, group.gamma, 0).mul(fromArray(SPECIES, newton.highestGap, 0));
    DoubleVector unfair =
        rise.fma(rise, rise).fma(fromArray(SPECIES, group.phi, 0), rise).sub(SAFE_LOSS_OF_FAIRNESS);
    DoubleVector truncated = fromArray(SPECIES, truncation, 0);
    DoubleVector sum = fromArray(SPECIES, sums, 0);
    unfair
        .abs()
        .add(unfair)
        .add(truncated.abs().add(truncated))
        .add(sum.sub(sum))
        .add(fromArray(SPECIES, newton.negativePivots, 0))
        .intoArray(doubts, 0);
  }

  boolean isPlainlyRight(int lane) {
    return doubts[lane] == 0;
  }

  boolean hasPassthrough(int lane) {
    return !Double.isNaN(sums[lane]);
  }

  private void gatherPrices(int[] quarters) {
    DoubleVector start = fromArray(SPECIES, newton.x.data, 0);
    for (int k = 0; k < quarters.length; k++) {
      int i = quarters[k] * LANES;
      fromArray(SPECIES, newton.x.data, i)
          .add(fromArray(SPECIES, newton.v.data, i))
          .sub(start)
          .intoArray(logPrices, k * LANES);
    }
  }

  /** Measures the end condition's error by how far the last solved quarter departs from it. */
  private void measureTruncation(VectorGroup group, int lastQuarter) {
    int last = (group.horizon - 1) * LANES;
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1);
    DoubleVector x = fromArray(SPECIES, newton.x.data, last);
    DoubleVector slope = fromArray(SPECIES, group.slope, 0);
    DoubleVector policy =
        x.fma(fromArray(SPECIES, group.cubic, 0), fromArray(SPECIES, group.quadratic, 0))
            .fma(x, slope)
            .mul(x);
    DoubleVector defect = fromArray(SPECIES, newton.v.data, last).sub(policy);
    DoubleVector pace =
        fromArray(SPECIES, newton.x.data, last + LANES)
            .abs()
            .div(x.abs().add(Double.MIN_NORMAL))
            .max(fromArray(SPECIES, group.stableRoot, 0).abs());
    DoubleVector decay = pace.mul(pace).mul(pace.mul(pace));
    DoubleVector allowed =
        slope
            .abs()
            .min(one)
            .mul(fromArray(SPECIES, group.start, 0).abs())
            .mul(Horizons.TOLERANCE)
            .mul(one.sub(decay.mul(fromArray(SPECIES, group.unstableRootInverse, 0).abs())));
    // If a quarter at or after the horizon is asked for, the error reaches it in full.
    double[] reach = lastQuarter < group.horizon ? newton.reach.data : ONES;
    defect
        .mul(fromArray(SPECIES, reach, lastQuarter < group.horizon ? lastQuarter * LANES : 0))
        .abs()
        .mul(decay)
        .sub(allowed)
        .intoArray(truncation, 0);
  }

  /**
   * What {@link #measureTruncation} measures, for the linear end condition and as a share of the
   * shock. It looks at two quarters, since the departure in one may vanish by chance.
   */
  private double linearEndError(VectorGroup group, int lane, int lastQuarter) {
    int last = (group.horizon - 1) * LANES + lane;
    if (CostShape.mayStrainLater(
        newton.logCost.data[last + LANES] - newton.logCost.data[last],
        newton.v.data[last] - newton.v.data[last - LANES],
        group.gamma[lane],
        group.phi[lane])) {
      return Double.POSITIVE_INFINITY;
    }
    double defect = 0;
    for (int i = last - LANES; i <= last; i += LANES) {
      defect =
          Math.max(
              defect,
              Math.abs(
                  newton.v.data[i] - group.slope[lane] * (newton.x.data[i] - newton.aim.data[i])));
    }
    double pace = Math.max(group.decay[lane], Math.abs(group.stableRoot[lane]));
    double reach = newton.reach.data[Math.max(lastQuarter, group.settled[lane]) * LANES + lane];
    return defect
        * Math.abs(reach)
        / (Math.min(1, Math.abs(group.start[lane]))
            * (1 - Math.abs(pace * pace * group.unstableRootInverse[lane])));
  }

  /** Whether a failure on the way to the full shock could be the fault of the end condition. */
  boolean endsTooSoon(VectorGroup group, int lane) {
    if (group.foreseen) {
      return !(truncation[lane] <= ScalarKernel.ROUGH_TRUNCATION);
    }
    double left = newton.x.data[group.horizon * LANES + lane] / group.start[lane];
    return group.nonlinearity[lane] * Math.abs(left) > NEARLY_CUBIC;
  }

  boolean horizonSuffices(int lane) {
    return truncation[lane] <= 0;
  }

  void record(int lane, PathResults results, int point, int iterations) {
    for (int k = 0; k < results.passthrough.length; k++) {
      results.passthrough[k][point] = passthroughs[k * LANES + lane];
    }
    results.finish(point, Reason.NONE, iterations);
  }
}
