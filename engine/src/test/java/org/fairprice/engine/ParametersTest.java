package org.fairprice.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParametersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      GAMMA      | 1.2      | gamma = 1.2 is out of range: it must be in [0, 1)
      EPSILON    | 1        | epsilon = 1 is out of range: it must be > 1
      THETA      | NaN      | theta = NaN is out of range: it must be >= 0
      INFLATION  | Infinity | inflation = Infinity is out of range: it must be a finite number
      COST_SHOCK | -1       | cost_shock = -1 is out of range: it must be > -1
      DEMAND     | 0.5      | demand = 0.5 must be 0 (published) or 1 (derived)
      """)
  void everyWayInRefusesBadValues(Parameter parameter, double value, String message) {
    PointBatch batch = new PointBatch(Parameters.defaults(), 1);
    assertThatThrownBy(() -> Parameters.defaults().with(parameter, value)).hasMessage(message);
    assertThatThrownBy(() -> batch.fill(0, 1, parameter, value)).hasMessage(message);
    assertThatThrownBy(() -> batch.setColumn(parameter, new double[] {value}, 0))
        .hasMessage(message);
  }

  @Test
  void batchReturnsWhatItWasGiven() {
    Parameters point = new RandomPoints(1).wide();
    assertThat(PointBatch.of(Parameters.defaults(), point).get(1)).isEqualTo(point);
  }
}
