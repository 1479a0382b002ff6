package org.fairprice.sweep.internal.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fairprice.sweep.internal.run.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EstimatorTest {
  /** The Ishigami function's exact first-order and total indices, with a = 7 and b = 0.1. */
  private static final double[][] EXACT = exactIndices();

  private static double[][] exactIndices() {
    double first = Math.pow(1 + 0.1 * Math.pow(Math.PI, 4) / 5, 2) / 2;
    double second = 49.0 / 8;
    double joint = 0.01 * Math.pow(Math.PI, 8) * 8 / 225;
    double all = first + second + joint;
    return new double[][] {
      {first / all, second / all, 0}, {(first + joint) / all, second / all, joint / all}
    };
  }

  private static CubeFunction function(
      List<Integer> factorOf, ToDoubleFunction<IntToDoubleFunction> function) {
    return new CubeFunction(
        factorOf,
        1,
        CubeFunction.BLOCK,
        () ->
            (unit, rows, into) ->
                IntStream.range(0, rows)
                    .forEach(i -> into[0][i] = function.applyAsDouble(d -> unit[d][i])));
  }

  private static double ishigami(IntToDoubleFunction unit) {
    IntToDoubleFunction x = d -> Math.PI * (2 * unit.applyAsDouble(d) - 1);
    return Math.sin(x.applyAsDouble(0)) * (1 + 0.1 * Math.pow(x.applyAsDouble(2), 4))
        + 7 * Math.pow(Math.sin(x.applyAsDouble(1)), 2);
  }

  private static SobolIndices sobol(List<Integer> factorOf, long samples, long seed, int threads)
      throws IOException {
    return new SobolIndices(function(factorOf, EstimatorTest::ishigami), seed, new double[] {0})
        .run(samples, threads, Progress.SILENT);
  }

  @Test
  void reproducesIshigami() throws IOException {
    SobolIndices indices = sobol(List.of(0, 1, 2), 1 << 19, 1, 2);
    assertThat(IntStream.range(0, 3).mapToDouble(f -> indices.firstOrder(0, f).value()).toArray())
        .containsExactly(new double[] {0.3139, 0.4424, 0}, within(5e-4));
    assertThat(IntStream.range(0, 3).mapToDouble(f -> indices.totalOrder(0, f).value()).toArray())
        .containsExactly(new double[] {0.5576, 0.4424, 0.2437}, within(5e-4));
  }

  @ParameterizedTest
  @ValueSource(ints = {1000, 4096})
  void boundsCoverAboutNineteenTimesInTwenty(int samples) throws IOException {
    int repeats = 300;
    double[] coverage = new double[6];
    for (int seed = 0; seed < repeats; seed++) {
      SobolIndices indices = sobol(List.of(0, 1, 2), samples, seed, 1);
      for (int k = 0; k < coverage.length; k++) {
        SobolIndices.Interval interval =
            k < 3 ? indices.firstOrder(0, k) : indices.totalOrder(0, k - 3);
        coverage[k] +=
            interval.low() <= EXACT[k / 3][k % 3] && EXACT[k / 3][k % 3] <= interval.high()
                ? 1.0 / repeats
                : 0;
      }
    }

    assertThat(Arrays.stream(coverage).boxed())
        .allSatisfy(share -> assertThat(share).isBetween(0.9, 0.99));
    assertThat(Arrays.stream(coverage).average().orElseThrow()).isBetween(0.93, 0.97);
  }

  @Test
  void aGroupTakesItsMembersInteractionAndAnIdleInputIsZero() throws IOException {
    SobolIndices indices = sobol(List.of(0, 1, 0, 2), 1 << 16, 2, 2);
    assertThat(indices.firstOrder(0, 0).value()).isCloseTo(EXACT[1][0], within(3e-3));
    assertThat(List.of(indices.firstOrder(0, 2), indices.totalOrder(0, 2)))
        .containsOnly(new SobolIndices.Interval(0, 0, 0));
  }

  @Test
  void threadsDoNotChangeTheIndices() throws IOException {
    assertThat(sobol(List.of(0, 1, 2), 30_000, 3, 4).firstOrder(0, 0))
        .isEqualTo(sobol(List.of(0, 1, 2), 30_000, 3, 1).firstOrder(0, 0));
  }

  @Test
  void morrisFindsSlopesAndCurvature() throws IOException {
    CubeFunction function =
        function(
            List.of(0, 1, 2), u -> -3 * u.applyAsDouble(0) + Math.pow(u.applyAsDouble(1) - 0.5, 2));
    MorrisScreening screening = new MorrisScreening(function, 1).run(10_000, 2, Progress.SILENT);
    assertThat(screening.effects(0, 0).mu()).isCloseTo(-3, within(1e-12));
    assertThat(screening.effects(0, 0).sigma()).isCloseTo(0, within(1e-12));
    // The parabola's slope is −1/3 from level 0 to 2/3, and +1/3 from 1/3 to 1.
    assertThat(screening.effects(0, 1).muStar()).isCloseTo(1.0 / 3, within(1e-12));
    assertThat(screening.effects(0, 1).sigma()).isCloseTo(1.0 / 3, within(1e-3));
    assertThat(screening.effects(0, 2)).isEqualTo(new MorrisScreening.Effects(0, 0, 0));
  }
}
