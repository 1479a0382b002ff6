package org.fairprice.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.fairprice.engine.steadystate.SteadyState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SuiteTest {
  static List<String> names() {
    return Suite.names("");
  }

  /** Asserts no time: only that the benchmark runs and its set-up finds the answers right. */
  @ParameterizedTest
  @MethodSource("names")
  void eachBenchmarkRunsOnce(String name) throws IOException {
    Run.Measurement measurement = Suite.measure(name, Suite.Effort.ONCE);
    assertThat(measurement.valid()).isTrue();
    assertThat(measurement.higherIsBetter()).isEqualTo(!name.equals("standard_sweep"));
  }

  @Test
  void aWrongOrMissingAnswerStopsABenchmark() {
    assertThatThrownBy(
            () ->
                Accuracy.require(
                    "markup",
                    Accuracy.error("markup", point -> SteadyState.of(point).markup() + 1e-8)))
        .hasMessageContaining("markup is off");
    assertThatThrownBy(
            () -> Accuracy.require("markup", Accuracy.error("markup", point -> Double.NaN)))
        .hasMessageContaining("markup is off");
  }
}
