package org.fairprice.sweep.internal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.LongStream;
import org.fairprice.engine.Parameter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValuesTest {
  private static double[] values(Parameter parameter, String text) {
    Axis axis = (Axis) Values.parse(parameter, text);
    return LongStream.range(0, axis.size()).mapToDouble(axis::value).toArray();
  }

  @Test
  void stepsAreDecimal() {
    assertThat(values(Parameter.COST_SHOCK, "0.01:0.002:0.03"))
        .containsExactly(0.01, 0.012, 0.014, 0.016, 0.018, 0.02, 0.022, 0.024, 0.026, 0.028, 0.03);
    assertThat(values(Parameter.CHI, "0:0.1:1")[3]).isEqualTo(0.3);
    assertThat(values(Parameter.CHI, "1:-0.4:0")).containsExactly(1, 0.6, 0.2);
    assertThat(values(Parameter.GAMMA, "0:0.4:1")).containsExactly(0, 0.4, 0.8);
    assertThat(values(Parameter.INFLATION, "\u22122%:1%:0")).containsExactly(-0.02, -0.01, 0);
    assertThat(values(Parameter.THETA, "1e-30:1e-30:3e-30")).containsExactly(1e-30, 2e-30, 3e-30);
  }

  @Test
  void countedRangesHitRoundValues() {
    assertThat(values(Parameter.GAMMA, "0.1..0.9x5")).containsExactly(0.1, 0.3, 0.5, 0.7, 0.9);
    assertThat(values(Parameter.THETA, "0.1..100x31log"))
        .hasSize(31)
        .isSorted()
        .contains(0.1, 1, 10, 100);
  }

  @Test
  void aLongAxisTakesNoMemory() {
    Axis axis = (Axis) Values.parse(Parameter.THETA, "0..1x1000000000001");
    assertThat(axis.value(300_000_000_000L)).isEqualTo(0.3);
    assertThat(axis.nearest(0.7)).isEqualTo(700_000_000_000L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1.2          | in [0, 1)
      NaN          | not a number
      0x1p-2       | not a number
      0.5f         | not a number
      0.1,,0.2     | not a number
      0.5:0.1:0.2  | empty
      0:0:0.5      | step is 0
      0:0.5        | start:step:stop
      0:0.5:1      | gamma = 1 is out of range
      0.9..0.1x5   | backward
      0.1..0.9x0   | from 2
      0.1..0.9x2.5 | whole number
      0..0.5x5log  | above 0
      0.1..        | both ends
      0...5x3      | two dots
      0:1e-20:0.5  | 10^13
      """)
  void refusesWithTheReason(String text, String reason) {
    assertThatThrownBy(() -> Values.parse(Parameter.GAMMA, text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(reason);
  }
}
