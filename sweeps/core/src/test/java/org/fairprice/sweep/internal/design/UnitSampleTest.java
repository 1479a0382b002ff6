package org.fairprice.sweep.internal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fairprice.engine.Parameter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitSampleTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 1000, 4097})
  void latinHypercubeFillsEveryStratumOnce(int points) {
    LatinHypercube sample = new LatinHypercube(points, 3);
    for (int d = 0; d < 4; d++) {
      int dimension = d;
      assertThat(
              IntStream.range(0, points)
                  .map(i -> (int) (sample.coordinate(i, dimension) * points))
                  .sorted()
                  .toArray())
          .isEqualTo(IntStream.range(0, points).toArray());
    }
  }

  @Test
  void latinHypercubeDimensionsAreUnrelated() {
    LatinHypercube sample = new LatinHypercube(20_000, 4);
    double covariance =
        IntStream.range(0, 20_000)
            .mapToDouble(i -> (sample.coordinate(i, 0) - 0.5) * (sample.coordinate(i, 1) - 0.5))
            .average()
            .orElseThrow();
    assertThat(12 * covariance).isCloseTo(0, within(0.03));
  }

  @ParameterizedTest
  @ValueSource(longs = {0, (1L << 31) - 1024})
  void sobolPutsOnePointInEveryDyadicBox(long first) {
    ScrambledSobol sample = ScrambledSobol.of(2, 5);
    for (int bits = 0; bits <= 10; bits++) {
      int across = 1 << bits;
      int down = 1024 / across;
      assertThat(
              LongStream.range(first, first + 1024)
                  .map(
                      i ->
                          (int) (sample.coordinate(i, 0) * across) * down
                              + (int) (sample.coordinate(i, 1) * down))
                  .distinct()
                  .count())
          .isEqualTo(1024);
    }
  }

  @Test
  void distributionsHaveTheirQuantiles() {
    assertThat(((Distribution) Values.parse(Parameter.THETA, "1e-200..1e200log")).quantile(0.5))
        .isCloseTo(1, within(1e-12));
    assertThat(((Distribution) Values.parse(Parameter.THETA, "1..100log")).quantile(0.5))
        .isCloseTo(10, within(1e-12));
    assertThat(((Distribution) Values.parse(Parameter.THETA, "1..100")).quantile(0.5))
        .isEqualTo(50.5);
    assertThat(((Distribution) Values.parse(Parameter.THETA, "normal(9,2)")).quantile(0.975))
        .isCloseTo(9 + 2 * 1.959963984540054, within(1e-12));
  }

  @Test
  void aNormalTailOutOfRangeIsRefusedBeforeAnyWork() {
    Map<Parameter, Distribution> wide = Map.of(Parameter.GAMMA, new Distribution.Normal(0.8, 0.1));
    assertThatThrownBy(() -> new SampledDesign(Map.copyOf(wide), new LatinHypercube(1000, 0), 1000))
        .hasMessageContaining("gamma must be in [0, 1)");
  }

  /** Expected values: SciPy's quantiles at 1%, 30% and 99.9%. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      lognorm(2,0.3)        | 3.67699424722259  | 6.313434644823434 | 18.672833094252972
      triang(1,20,0.25)     | 1.95              | 6.233192091120035 | 19.479663570370093
      triang(19,0.25)       | 0.95              | 5.233192091120035 | 18.479663570370093
      truncnorm(1,20,9,2)   | 4.349653895680824 | 7.951326465367864 | 15.180472156382713
      truncnorm(9,10,0,1)   | 9.001103258142873 | 9.039072355187924 | 9.722849705859762
      weibull(2,9,1)        | 1.902262270148551 | 6.375004228745994 | 24.65434796390619
      weibull(2,9)          | 0.902262270148551 | 5.375004228745994 | 23.65434796390619
      """)
  void distributionsHaveSalibsMeaning(String text, double low, double middle, double high) {
    Distribution distribution = (Distribution) Values.parse(Parameter.THETA, text);
    assertThat(DoubleStream.of(0.01, 0.3, 0.999).map(distribution::quantile).toArray())
        .containsExactly(new double[] {low, middle, high}, within(1e-11));
  }
}
