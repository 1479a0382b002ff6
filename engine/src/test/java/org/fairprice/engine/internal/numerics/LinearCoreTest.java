package org.fairprice.engine.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.fairprice.engine.Allocation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The linear core on random systems, against sums over their known responses and against one large
 * Gaussian, which has no filter in it.
 */
class LinearCoreTest {
  private static final int PAST = 130;
  private static final int PERIODS = 9;

  static IntStream sizes() {
    return IntStream.rangeClosed(1, 60);
  }

  private static StateSpace solve(RandomSystem model) {
    StateSpace space = new StateSpace(model.system);
    assertThat(new LinearSolver(model.system).solve(space)).isEqualTo(Outcome.OK);
    return space;
  }

  @ParameterizedTest
  @MethodSource("sizes")
  void responsesAndMomentsAreThoseOfTheKnownSolution(int size) {
    RandomSystem model = new RandomSystem(size, size, 0.75, 0.9);
    StateSpace space = solve(model);
    RealMatrix[] responses = model.responses(PAST + PERIODS);
    Moments moments = new Moments(space);
    int shock = size % model.shocks;
    RealVector first = loadings(responses, 0, PAST);
    for (int i = 0; i < size; i++) {
      int output = i;
      double[] path =
          Arrays.stream(responses).mapToDouble(each -> each.getEntry(output, shock)).toArray();
      Response response = new Response(space).set(space, shock, space.deviation(shock), i);
      for (int t : new int[] {0, 1, 5, 40}) {
        assertThat(response.at(t)).isCloseTo(path[t], within(1e-11));
      }
      assertThat(Math.abs(path[response.peakPeriod()]))
          .isCloseTo(new ArrayRealVector(path).getLInfNorm(), within(1e-11));
      RealVector own = loadings(responses, i, PAST);
      assertThat(
              List.of(
                  moments.standardDeviation(i) / own.getNorm() - 1,
                  moments.correlation(i, 0) - own.cosine(first),
                  moments.autocorrelation(i) - own.cosine(loadings(responses, i, PAST + 1)),
                  moments.share(i, shock)
                      - Math.pow(new ArrayRealVector(path).getNorm() / own.getNorm(), 2)))
          .allMatch(gap -> Math.abs(gap) < 1e-11);
    }
  }

  /** A variable in one period, as weights on each period's standardised innovations. */
  private static RealVector loadings(RealMatrix[] responses, int variable, int period) {
    int shocks = responses[0].getColumnDimension();
    RealVector weights = new ArrayRealVector(responses.length * shocks);
    for (int t = 0; t <= period; t++) {
      weights.setSubVector(t * shocks, responses[period - t].getRowVector(variable));
    }
    return weights;
  }

  /** The first series has no measurement error, and there may be more series than shocks. */
  private static int[] observe(RandomSystem model) {
    int series = 1 + model.variables * 5 % Math.min(model.variables, 8);
    int[] observed = IntStream.range(0, series).map(i -> model.variables - 1 - i).toArray();
    for (int i = 1; i < series; i++) {
      model.system.setMeasurementError(observed[i], 0.1 * i);
    }
    return observed;
  }

  private static double[] sampleWithHoles(int series) {
    SplittableRandom random = new SplittableRandom(series);
    return IntStream.range(0, PERIODS * series)
        .mapToDouble(
            k -> k / series == 4 || random.nextInt(5) == 0 ? Double.NaN : random.nextDouble(-2, 2))
        .toArray();
  }

  @ParameterizedTest
  @MethodSource("sizes")
  void theFiltersAndTheSmootherAgreeWithOneLargeGaussian(int size) {
    RandomSystem model = new RandomSystem(100 + size, size, 0.75, 0.9);
    int[] observed = observe(model);
    double[] sample = sampleWithHoles(observed.length);
    RealMatrix[] responses = model.responses(PAST + PERIODS);
    int[] seen = IntStream.range(0, sample.length).filter(k -> !Double.isNaN(sample[k])).toArray();
    List<double[]> rows = new ArrayList<>();
    for (int k : seen) {
      rows.add(
          loadings(responses, observed[k % observed.length], PAST + k / observed.length).toArray());
    }
    RealMatrix stacked = MatrixUtils.createRealMatrix(rows.toArray(double[][]::new));
    double[] noise =
        IntStream.of(seen).mapToDouble(k -> Math.pow(0.1 * (k % observed.length), 2)).toArray();
    CholeskyDecomposition covariance =
        new CholeskyDecomposition(
            stacked.multiply(stacked.transpose()).add(MatrixUtils.createRealDiagonalMatrix(noise)));
    RealVector values =
        new ArrayRealVector(IntStream.of(seen).mapToDouble(k -> sample[k]).toArray());
    RealVector weights = covariance.getSolver().solve(values);
    double expected =
        -(seen.length * Math.log(2 * Math.PI)
                + Math.log(covariance.getDeterminant())
                + values.dotProduct(weights))
            / 2;
    RealVector innovations = stacked.preMultiply(weights);

    StateSpace space = solve(model);
    Likelihoods likelihoods = new Likelihoods(space, observed, false);
    likelihoods.begin(1);
    likelihoods.observe(sample);
    likelihoods.add(0);
    likelihoods.finish();
    assertThat(List.of(likelihoods.value(0), bySquareRoots(space, observed, sample)))
        .allMatch(value -> Math.abs(value / expected - 1) < 1e-10);
    Smoother smoother = new Smoother(space, observed, sample);
    int shock = size % model.shocks;
    for (int t = 0; t < PERIODS; t++) {
      assertThat(smoother.path(0)[t])
          .isCloseTo(innovations.dotProduct(loadings(responses, 0, PAST + t)), within(1e-9));
      assertThat(smoother.innovations(shock)[t] / space.deviation(shock))
          .isCloseTo(innovations.getEntry((PAST + t) * model.shocks + shock), within(1e-9));
    }
  }

  private static double bySquareRoots(StateSpace space, int[] observed, double[] sample) {
    Observation observation = new Observation(space, observed);
    observation.load();
    return new SquareRootFilter(observation).logLikelihood(observation, sample);
  }

  /** Solves and filters a batch of points that differ in the size of a shock. */
  private static void fill(
      Likelihoods likelihoods,
      RandomSystem model,
      LinearSolver solver,
      StateSpace space,
      int count) {
    likelihoods.begin(count);
    for (int i = 0; i < count; i++) {
      model.system.setDeviation(0, i % 3 == 2 ? 1e4 : 1 + i);
      solver.solve(space);
      likelihoods.add(i);
    }
    likelihoods.finish();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 11, 12, 13, 23, 60})
  void everyLaneGivesTheBitsOfTheScalarFilter(int size) {
    RandomSystem model = new RandomSystem(200 + size, size, 0.95, 0.9);
    int[] observed = observe(model);
    StateSpace space = solve(model);
    List<double[]> results = new ArrayList<>();
    for (boolean vector : new boolean[] {false, true}) {
      Likelihoods likelihoods = new Likelihoods(space, observed, vector);
      likelihoods.observe(sampleWithHoles(observed.length));
      fill(likelihoods, model, new LinearSolver(model.system), space, 11);
      results.add(IntStream.range(0, 11).mapToDouble(likelihoods::value).toArray());
    }
    assertThat(results.get(1)).isEqualTo(results.get(0)).doesNotContain(Double.NaN);
  }

  /** At the largest size, ojAlgo would share a product among threads, and allocate to do so. */
  @ParameterizedTest
  @ValueSource(ints = {1, 4, 13, 80})
  void allocatesNothingForAPoint(int size) {
    RandomSystem model = new RandomSystem(300 + size, size, 0.75, 0.9);
    int[] observed = observe(model);
    StateSpace space = solve(model);
    LinearSolver solver = new LinearSolver(model.system);
    LinearSolver explosive = new LinearSolver(new RandomSystem(size, size, 1.2, 0.5).system);
    Moments moments = new Moments(space);
    Response response = new Response(space);
    Likelihoods likelihoods = new Likelihoods(space, observed, false);
    likelihoods.observe(sampleWithHoles(observed.length));
    Runnable round =
        () -> {
          fill(likelihoods, model, solver, space, 3);
          moments.reset();
          moments.share(0, 0);
          response.set(space, 0, 1, 0).peakPeriod();
          explosive.judge();
        };
    assertThat(Allocation.leastBytes(round, 4)).isZero();
  }
}
