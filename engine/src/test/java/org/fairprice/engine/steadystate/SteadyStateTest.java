package org.fairprice.engine.steadystate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fairprice.engine.Parameter.CHI;
import static org.fairprice.engine.Parameter.EPSILON;
import static org.fairprice.engine.Parameter.GAMMA;
import static org.fairprice.engine.Parameter.INFLATION;
import static org.fairprice.engine.Parameter.THETA;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.RandomPoints;
import org.fairprice.engine.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SteadyStateTest {
  private static final Map<String, ToDoubleFunction<SteadyState>> COLUMNS =
      Map.of(
          "markup", SteadyState::markup,
          "lambda1", SteadyState::lambda1,
          "lambda2", SteadyState::lambda2,
          "short_run_slope", SteadyState::shortRunSlope,
          "long_run_slope", SteadyState::longRunSlope,
          "employment_gain", SteadyState::employmentGain);

  @Test
  void matchesEveryReferencePoint() {
    for (Reference.Row row : Reference.rows("points.csv")) {
      SteadyState steady = SteadyState.of(row.point());
      assertThat(steady.exists()).isEqualTo(!row.text("status").equals("no_steady_state"));
      COLUMNS.forEach(
          (name, formula) -> {
            double expected = row.number(name);
            // The reference takes employment_gain as a difference of logs, which costs it digits.
            double tolerance = steady.exists() ? 1e-10 * Math.abs(expected) + 1e-15 : 0;
            assertThat(formula.applyAsDouble(steady))
                .as("%s at %s", name, row)
                .isCloseTo(expected, within(tolerance));
          });
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"THETA", "GAMMA"})
  void curvesAreVerticalWithoutFairnessOrUnderinference(Parameter zero) {
    SteadyState steady =
        SteadyState.of(Parameters.defaults().with(zero, -0.0).with(INFLATION, 0.02));
    assertThat(steady.markup()).isCloseTo(2.23 / 1.23, within(1e-14));
    assertThat(steady.shortRunSlope()).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(steady.longRunSlope()).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(steady.employmentGain()).isZero();
  }

  @Test
  void tinyInflationKeepsItsDigits() {
    SteadyState steady = SteadyState.of(Parameters.defaults().with(INFLATION, 4e-14));
    assertThat(steady.employmentGain() * steady.longRunSlope() / 1e-14).isCloseTo(1, within(1e-10));
  }

  @Test
  void fairnessKeepsItsDigitsAtTheEdgeOfExistence() {
    // F̄ = 1 − 2(exp(π/4) − 1) at these values; the expected value is from 50-digit arithmetic.
    Parameters edge = RandomPoints.point(1, 0.5, 2).with(INFLATION, 1.62186043);
    assertThat(SteadyState.of(edge).fairness() / 1.8244932139699e-9).isCloseTo(1, within(1e-10));
    assertThatThrownBy(() -> SteadyState.of(edge.with(INFLATION, 1.7)).require())
        .hasMessageContaining("below 1.62186");
  }

  @Test
  void longRunSlopeIsTheDerivativeOfEmployment() {
    RandomPoints random = new RandomPoints(2);
    for (int i = 0; i < 500; i++) {
      double inflation = random.uniform(-0.02, 0.002);
      Parameters point = random.typical().with(CHI, random.uniform(0, 1));
      double rise =
          Math.log(
              SteadyState.of(point.with(INFLATION, inflation + 2e-6)).employment(6)
                  / SteadyState.of(point.with(INFLATION, inflation - 2e-6)).employment(6));
      assertThat(SteadyState.of(point.with(INFLATION, inflation)).longRunSlope())
          .isCloseTo(1e-6 / rise, withinPercentage(0.1));
    }
  }

  @Test
  void comparativeStaticsHold() {
    RandomPoints random = new RandomPoints(3);
    for (int i = 0; i < 1000; i++) {
      Parameters point = random.typical().with(CHI, random.uniform(0, 0.9));
      SteadyState steady = SteadyState.of(point);
      for (Parameter parameter : List.of(THETA, GAMMA, EPSILON, INFLATION)) {
        assertThat(raised(point, parameter).markup()).isLessThan(steady.markup());
      }
      assertThat(raised(point, INFLATION).employmentGain()).isPositive();
      assertThat(raised(point, CHI).longRunSlope()).isGreaterThan(steady.longRunSlope());
      assertThat(raised(point, EPSILON).longRunSlope()).isGreaterThan(steady.longRunSlope());
      assertThat(raised(point, GAMMA).longRunSlope()).isLessThan(steady.longRunSlope());
    }
  }

  @ParameterizedTest
  @CsvSource({"9, 4.087", "19, 3.556", "40, 4.037"})
  void longRunSlopeIsNotMonotoneInTheta(double theta, double slope) {
    assertThat(SteadyState.of(Parameters.defaults().with(CHI, 1).with(THETA, theta)).longRunSlope())
        .isCloseTo(slope, within(5e-4));
  }

  private static SteadyState raised(Parameters point, Parameter parameter) {
    return SteadyState.of(point.with(parameter, point.get(parameter) + 1e-3));
  }
}
