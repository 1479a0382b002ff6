package org.fairprice.cli.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SpreadTest {
  private static Series drawn(List<double[]> curves) {
    return Spread.of(curves).drawn(y -> new Series("", new double[] {0, 1, 2}, y));
  }

  private static double[] at(Series line, int place) {
    return Stream.concat(Stream.of(line), line.edges.stream())
        .mapToDouble(s -> s.y[place])
        .toArray();
  }

  @Test
  void quantilesArePointwiseAndSkipMissingValues() {
    Series line =
        drawn(
            IntStream.rangeClosed(0, 100)
                .mapToObj(k -> new double[] {100 - k, k <= 10 ? k : Double.NaN, Double.NaN})
                .toList());

    assertThat(at(line, 0)).containsExactly(new double[] {50, 5, 95, 16, 84}, within(1e-12));
    assertThat(at(line, 1)).containsExactly(new double[] {5, 0.5, 9.5, 1.6, 8.4}, within(1e-12));
    assertThat(line.has(2)).isFalse();
  }

  @Test
  void oneCurveHasNoBands() {
    assertThat(drawn(List.of(new double[] {1, 2, 3})).edges).isEmpty();
  }
}
