package org.fairprice.engine.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.RandomPoints;
import org.fairprice.engine.pricepath.Kernel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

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
      Set<Parameter> undeclared =
          EnumSet.complementOf(
              EnumSet.copyOf(
                  zeroInflation ? output.dependsOnAtZeroInflation() : output.dependsOn()));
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
        .allMatch(
            parameter -> points.stream().map(point -> point.get(parameter)).distinct().count() > 1);
  }
}
