package org.fairprice.engine.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.engine.Demand;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.RandomPoints;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.engine.pricepath.Kernel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A sweep shares a value between rows that agree on its declared parameters, so the lists must be
 * whole.
 */
class DependenceTest {
  private static final int POINTS = 60;

  static Stream<Output> outputs() {
    return Stream.concat(
        Output.declared().stream(),
        Stream.of(
                "passthrough_q3",
                "price_q3",
                "monetary_output_q3",
                "textbook_technology_markup_q3",
                "natural_rate_output_gap_peak",
                "textbook_wage_markup_output_growth_q3",
                "textbook_transition_markup_q3",
                "transition_employment_q3")
            .map(Output::named));
  }

  @ParameterizedTest
  @MethodSource("outputs")
  void noUndeclaredParameterChangesAnOutput(Output output) {
    RandomPoints random = new RandomPoints(output.name().hashCode());
    Evaluator evaluator = new Evaluator(List.of(output), Kernel.SCALAR);
    int count = output.typicalSeconds() > 1e-3 ? 4 : POINTS;
    for (boolean zeroInflation : new boolean[] {false, true}) {
      Parameters[] points =
          Stream.generate(random::everything)
              .limit(count)
              .map(point -> zeroInflation ? point.with(Parameter.INFLATION, 0) : point)
              .toArray(Parameters[]::new);
      Results before = evaluator.evaluate(PointBatch.of(points));
      assertThat(Arrays.stream(before.column(output)).filter(Double::isFinite).count())
          .isGreaterThan(count / 4);
      Set<Parameter> undeclared = EnumSet.allOf(Parameter.class);
      undeclared.removeAll(zeroInflation ? output.dependsOnAtZeroInflation() : output.dependsOn());
      undeclared.removeIf(Parameter::isTarget);
      for (Parameter parameter : undeclared) {
        Results after =
            evaluator.evaluate(
                PointBatch.of(
                    Arrays.stream(points)
                        .map(point -> point.with(parameter, random.everything().get(parameter)))
                        .toArray(Parameters[]::new)));
        assertThat(Arrays.equals(after.column(output), before.column(output)))
            .as("%s is unchanged by %s", output, parameter)
            .isTrue();
        assertThat(IntStream.range(0, count)).allMatch(i -> after.status(i) == before.status(i));
      }
    }
  }

  @Test
  void theRandomPointsMoveEveryParameter() {
    List<Parameters> points =
        Stream.generate(new RandomPoints(1)::everything).limit(POINTS).toList();
    assertThat(Parameter.values())
        .filteredOn(parameter -> !parameter.isTarget())
        .allMatch(
            parameter -> points.stream().map(point -> point.get(parameter)).distinct().count() > 1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noUndeclaredParameterChangesACalibration(boolean allThree) {
    RandomPoints random = new RandomPoints(2);
    for (int i = 0; i < 10; i++) {
      Parameters point =
          random
              .everything()
              .with(Demand.PUBLISHED)
              .with(Parameter.COST_SHOCK, 0.02)
              .with(Parameter.TARGET_MARKUP, 1.3)
              .with(Parameter.TARGET_IMPACT, allThree ? 0.45 : Double.NaN)
              .with(Parameter.TARGET_TWO_YEAR, allThree ? 0.75 : Double.NaN);
      Parameters other = random.everything();
      for (Parameter input : Calibrator.inputs(point.targets())) {
        other = other.with(input, point.get(input));
      }
      for (Parameter implied : Calibrator.implied(point.targets())) {
        assertThat(Calibrator.meet(other).get(implied))
            .isEqualTo(Calibrator.meet(point).get(implied));
      }
    }
  }
}
