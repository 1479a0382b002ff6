package org.fairprice.engine.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.engine.Allocation;
import org.fairprice.engine.Demand;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.RandomPoints;
import org.fairprice.engine.Reason;
import org.fairprice.engine.Reference;
import org.fairprice.engine.Status;
import org.fairprice.engine.monopoly.FairnessFunction;
import org.fairprice.engine.monopoly.Monopoly;
import org.fairprice.engine.monopoly.Regime;
import org.fairprice.engine.pricepath.Kernel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvaluatorTest {
  private static final Output IMPACT = Output.named("passthrough_impact");

  @Test
  void matchesTheReferencePointsInColumnsLongerThanABatch() {
    List<Reference.Row> rows =
        Collections.nCopies(12, Reference.rows("points.csv")).stream()
            .flatMap(List::stream)
            .toList();
    PointBatch points =
        PointBatch.of(rows.stream().map(Reference.Row::point).toArray(Parameters[]::new));
    Map<Parameter, double[]> columns = new EnumMap<>(Parameter.class);
    for (Parameter parameter : Parameter.values()) {
      columns.put(
          parameter,
          IntStream.range(0, rows.size()).mapToDouble(i -> points.get(i, parameter)).toArray());
    }
    Evaluator evaluator = new Evaluator(Output.defaults(), Kernel.AUTO);
    for (Results results :
        List.of(evaluator.evaluate(points), evaluator.evaluate(Parameters.defaults(), columns))) {
      assertThat(results.size()).isEqualTo(2280);
      for (int i = 0; i < rows.size(); i++) {
        assertThat(results.status(i) == Status.OK)
            .isEqualTo(rows.get(i).text("status").equals("ok"));
        for (Output output : Output.defaults()) {
          double expected = rows.get(i).number(output.name());
          assertThat(results.value(output, i))
              .isCloseTo(
                  expected, within(Math.abs(expected) > 1 ? 1e-9 * Math.abs(expected) : 1e-9));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      markup               | INFLATION  | 0.1   | NO_STEADY_STATE       | no steady state
      determinacy          | INFLATION  | 0.1   | NO_STEADY_STATE       | no steady state
      path_persistence     | DEMAND     | 1     | NO_STABLE_PATH        | alternating
      path_persistence     | THETA      | 1e300 | OVERFLOW              | precision
      passthrough_2y       | COST_SHOCK | 0.3   | FAIRNESS_REACHES_ZERO | 0.2330
      monetary_output_peak | PSI        | 0.9   | INDETERMINATE         | indeterminate
      textbook_determinacy | PSI        | 1e200 | OVERFLOW              | too large
      """)
  void eachSolverGivesItsOwnReason(
      String name, Parameter parameter, double value, Reason reason, String words) {
    Output output = Output.named(name);
    Parameters point = Parameters.defaults().with(parameter, value);
    Results results =
        new Evaluator(List.of(output), Kernel.AUTO)
            .evaluate(PointBatch.of(point, Parameters.defaults()));
    assertThat(List.of(results.reason(output, 0), results.reason(output, 1)))
        .containsExactly(reason, Reason.NONE);
    assertThat(results.status(0)).isEqualTo(reason.status());
    assertThat(output.explain(point).orElseThrow()).contains(words);
    assertThat(output.explain(Parameters.defaults())).isEmpty();
  }

  @Test
  void reusedResultsForgetEarlierFailures() {
    Evaluator evaluator = new Evaluator(List.of(IMPACT), Kernel.AUTO);
    Results results = evaluator.newResults(2);
    Parameters failing = Parameters.defaults().with(Demand.DERIVED);
    evaluator.evaluate(PointBatch.of(failing, failing), results);
    evaluator.evaluate(PointBatch.of(Parameters.defaults()), results);
    evaluator.evaluate(PointBatch.of(Parameters.defaults(), Parameters.defaults()), results);
    assertThat(results.status(1)).isEqualTo(Status.OK);
    assertThat(results.isComplete()).isTrue();
  }

  @Test
  void refusesColumnsOfUnequalLengthAndUnknownNames() {
    Evaluator evaluator = new Evaluator(List.of(IMPACT), Kernel.AUTO);
    assertThatThrownBy(
            () ->
                evaluator.evaluate(
                    Parameters.defaults(),
                    Map.of(Parameter.THETA, new double[2], Parameter.CHI, new double[3])))
        .hasMessageContaining("theta has 2 values");
    assertThatThrownBy(
            () ->
                evaluator.evaluate(
                    Parameters.defaults(), Map.of(Parameter.CHI, new double[] {0, 2})))
        .hasMessageContaining("point 1: chi = 2");
    assertThatThrownBy(() -> Output.named("markpu")).hasMessageContaining("'markpu'");
    assertThat(Output.all()).hasSize(65).doesNotHaveDuplicates();
  }

  @Test
  void theClosedFormsMatchTheMonopolysRootFinder() {
    Parameters[] points =
        Stream.generate(new RandomPoints(3)::wide).limit(200).toArray(Parameters[]::new);
    Results results = new Evaluator(Output.all(), Kernel.AUTO).evaluate(PointBatch.of(points));
    for (int i = 0; i < points.length; i++) {
      double epsilon = points[i].get(Parameter.EPSILON);
      Monopoly monopoly =
          Monopoly.of(
              FairnessFunction.linear(points[i].get(Parameter.THETA), epsilon),
              points[i].get(Parameter.GAMMA),
              epsilon);
      assertThat(results.value(Output.named("observable_cost_markup"), i))
          .isCloseTo(monopoly.acclimated(Regime.OBSERVABLE, 1).markup(), within(1e-12));
      assertThat(results.value(Output.named("monopoly_markup"), i))
          .isCloseTo(monopoly.acclimated(Regime.SUBPROPORTIONAL, 1).markup(), within(1e-12));
    }
  }

  @Test
  void anAbsurdPointSpoilsNoOther() {
    Parameters absurd = RandomPoints.point(1e308, 1e-200, 10).with(Parameter.INFLATION, -0.05);
    Results results =
        new Evaluator(Output.all(), Kernel.AUTO)
            .evaluate(
                PointBatch.of(
                    absurd, RandomPoints.point(1e308, 0, 1.0000001), Parameters.defaults()));
    assertThat(IntStream.range(0, 3).mapToObj(results::status))
        .containsExactly(Status.NOT_CONVERGED, Status.NOT_CONVERGED, Status.OK);
  }

  @Test
  void allOutputsAllocateNothingOnceWarm() {
    PointBatch points =
        PointBatch.of(
            Stream.generate(new RandomPoints(4)::everything).limit(500).toArray(Parameters[]::new));
    Evaluator evaluator = new Evaluator(Output.all(), Kernel.AUTO);
    Results results = evaluator.newResults(points.size());
    assertThat(Allocation.leastBytes(() -> evaluator.evaluate(points, results), 5000)).isZero();
  }
}
