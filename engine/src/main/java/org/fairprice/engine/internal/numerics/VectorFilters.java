package org.fairprice.engine.internal.numerics;

import static org.fairprice.engine.internal.numerics.KalmanFilter.DENSE;
import static org.fairprice.engine.internal.numerics.KalmanFilter.JOINT;
import static org.fairprice.engine.internal.numerics.KalmanFilter.SERIES;
import static org.fairprice.engine.internal.numerics.KalmanFilter.SHOCKS;
import static org.fairprice.engine.internal.numerics.KalmanFilter.STATE;
import static org.fairprice.engine.internal.numerics.StateSpace.INHERITED;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link KalmanFilter}'s steps, operation for operation, with a filter in each lane. An array has a
 * vector for each number of its namesake there.
 */
final class VectorFilters extends FilterGroup {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int EXPECTED = STATE * STATE;

  private final double[] byState = room(DENSE * STATE);
  private final double[] noise = room(JOINT * JOINT);
  private final double[] persistences = room(SHOCKS);
  private final double[] scales = room(SERIES);

  /**
   * The mean follows the covariance as one more row, and so does its product with each of
   * byState's.
   */
  private final double[] state = room((STATE + 1) * STATE);

  private final double[] products = room(DENSE * (STATE + 1));
  private final double[] mean = room(JOINT);
  private final double[] covariance = room(JOINT * JOINT);
  private final double[] surprises = room(SERIES);
  private final double[] precisions = room(SERIES);
  private final double[] squares = room(1);
  private final double[] determinant = room(1);
  private final double[] error = room(1);
  private final double[] margin = room(1);
  private final double[] observed = new double[SERIES];
  private int seen;

  /**
   * Called from one place, they are compiled apart. Together they would exceed what Java inlines.
   */
  private final Runnable[] passes = {
    this::multiply, this::predictDense, this::predictShocks, this::observe, this::condition
  };

  VectorFilters() {
    super(LANES);
  }

  private static double[] room(int vectors) {
    return new double[vectors * LANES];
  }

  private static DoubleVector get(double[] from, int entry) {
    return DoubleVector.fromArray(SPECIES, from, entry * LANES);
  }

  @Override
  public void run(int count, double[] values, int periods) {
    for (int lane = 0; lane < LANES; lane++) {
      // Spare lanes repeat the last filter, so that they hold nothing slow such as a subnormal.
      KalmanFilter filter = filter(Math.min(lane, count - 1));
      filter.begin();
      gather(filter.byState, byState, lane);
      gather(filter.noise, noise, lane);
      gather(filter.persistences, persistences, lane);
      gather(filter.scales, scales, lane);
      gather(filter.unconditional, state, lane);
    }
    Arrays.fill(state, EXPECTED * LANES, state.length, 0);
    Arrays.fill(squares, 0);
    Arrays.fill(determinant, 1);
    Arrays.fill(error, 0);
    Arrays.fill(margin, Double.MAX_VALUE);
    seen = 0;
    for (int t = 0; t < periods; t++) {
      System.arraycopy(values, t * SERIES, observed, 0, SERIES);
      for (Runnable pass : passes) {
        pass.run();
      }
      for (int lane = 0; lane < LANES; lane++) {
        determinant[lane] = filter(lane).fold(determinant[lane]);
      }
    }
    for (int lane = 0; lane < count; lane++) {
      KalmanFilter filter = filter(lane);
      filter.squares = squares[lane];
      filter.determinant = determinant[lane];
      filter.error = error[lane];
      filter.count = seen;
      filter.singular = !(margin[lane] > 0);
    }
  }

  private static void gather(double[] numbers, double[] into, int lane) {
    for (int entry = 0; entry < Math.min(numbers.length, into.length / LANES); entry++) {
      into[entry * LANES + lane] = numbers[entry];
    }
  }

  private void multiply() {
    for (int i = 0; i < DENSE; i++) {
      dots(byState, i * STATE, state, STATE + 1, products, i * (STATE + 1));
    }
  }

  /** Of six entries with each of the first rows of a matrix. */
  private static void dots(
      double[] left, int first, double[] right, int rows, double[] into, int entry) {
    DoubleVector a0 = get(left, first);
    DoubleVector a1 = get(left, first + 1);
    DoubleVector a2 = get(left, first + 2);
    DoubleVector a3 = get(left, first + 3);
    DoubleVector a4 = get(left, first + 4);
    DoubleVector a5 = get(left, first + 5);
    for (int j = 0; j < rows; j++) {
      int at = j * STATE;
      DoubleVector half =
          a0.mul(get(right, at)).add(a1.mul(get(right, at + 1))).add(a2.mul(get(right, at + 2)));
      DoubleVector rest =
          a3.mul(get(right, at + 3))
              .add(a4.mul(get(right, at + 4)))
              .add(a5.mul(get(right, at + 5)));
      half.add(rest).intoArray(into, (entry + j) * LANES);
    }
  }

  private void predictDense() {
    for (int i = 0; i < DENSE; i++) {
      int product = i * (STATE + 1);
      dots(products, product, byState, i + 1, covariance, i * JOINT);
      get(products, product + STATE).intoArray(mean, i * LANES);
      for (int at = i * JOINT; at <= i * JOINT + i; at++) {
        get(noise, at).add(get(covariance, at)).intoArray(covariance, at * LANES);
      }
    }
  }

  private void predictShocks() {
    for (int i = 0; i < SHOCKS; i++) {
      int row = (DENSE + i) * JOINT;
      DoubleVector own = get(persistences, i);
      own.mul(get(state, EXPECTED + INHERITED + i)).intoArray(mean, (DENSE + i) * LANES);
      for (int j = 0; j < DENSE; j++) {
        own.mul(get(products, j * (STATE + 1) + INHERITED + i))
            .add(get(noise, row + j))
            .intoArray(covariance, (row + j) * LANES);
      }
      for (int j = 0; j <= i; j++) {
        own.mul(get(persistences, j))
            .mul(get(state, (INHERITED + i) * STATE + INHERITED + j))
            .add(get(noise, row + DENSE + j))
            .intoArray(covariance, (row + DENSE + j) * LANES);
      }
    }
  }

  private void observe() {
    for (int series = 0; series < SERIES; series++) {
      see(series, observed[series]);
      separate(series);
    }
  }

  private void see(int series, double value) {
    if (Double.isNaN(value)) {
      Arrays.fill(surprises, series * LANES, (series + 1) * LANES, 0);
      Arrays.fill(precisions, series * LANES, (series + 1) * LANES, 0);
      return;
    }
    DoubleVector variance = get(covariance, series * JOINT + series);
    DoubleVector scale = get(scales, series);
    DoubleVector precision = DoubleVector.broadcast(SPECIES, 1.0).div(variance);
    DoubleVector surprise = DoubleVector.broadcast(SPECIES, value).sub(get(mean, series));
    DoubleVector square = surprise.mul(surprise).mul(precision);
    precision.intoArray(precisions, series * LANES);
    surprise.intoArray(surprises, series * LANES);
    variance.sub(scale.mul(KalmanFilter.SINGULAR)).min(get(margin, 0)).intoArray(margin, 0);
    square.add(get(squares, 0)).intoArray(squares, 0);
    variance.mul(get(determinant, 0)).intoArray(determinant, 0);
    scale
        .mul(KalmanFilter.ROUNDING)
        .mul(precision)
        .mul(square.add(1.0))
        .add(get(error, 0))
        .intoArray(error, 0);
    seen++;
  }

  private void separate(int series) {
    for (int j = series + 1; j < SERIES; j++) {
      DoubleVector gain = get(covariance, j * JOINT + series).mul(get(precisions, series));
      gain.mul(get(surprises, series)).add(get(mean, j)).intoArray(mean, j * LANES);
      for (int row = j * JOINT; row < JOINT * JOINT; row += JOINT) {
        get(covariance, row + j)
            .sub(gain.mul(get(covariance, row + series)))
            .intoArray(covariance, (row + j) * LANES);
      }
    }
  }

  private void condition() {
    for (int i = 0; i < STATE; i++) {
      int row = (SERIES + i) * JOINT;
      DoubleVector gain0 = get(covariance, row).mul(get(precisions, 0));
      DoubleVector gain1 = get(covariance, row + 1).mul(get(precisions, 1));
      DoubleVector gain2 = get(covariance, row + 2).mul(get(precisions, 2));
      get(mean, SERIES + i)
          .add(gain0.mul(get(surprises, 0)))
          .add(gain1.mul(get(surprises, 1)))
          .add(gain2.mul(get(surprises, 2)))
          .intoArray(state, (EXPECTED + i) * LANES);
      for (int j = 0; j <= i; j++) {
        int other = (SERIES + j) * JOINT;
        DoubleVector left =
            get(covariance, row + SERIES + j)
                .sub(gain0.mul(get(covariance, other)))
                .sub(gain1.mul(get(covariance, other + 1)))
                .sub(gain2.mul(get(covariance, other + 2)));
        left.intoArray(state, (i * STATE + j) * LANES);
        left.intoArray(state, (j * STATE + i) * LANES);
      }
    }
  }
}
