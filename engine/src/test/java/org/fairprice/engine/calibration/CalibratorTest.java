package org.fairprice.engine.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.fairprice.engine.Demand;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.RandomPoints;
import org.fairprice.engine.Status;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.evaluation.Results;
import org.fairprice.engine.newkeynesian.TransitionSolver;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.engine.steadystate.SteadyState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibratorTest {
  private static final Output SLOPE = Output.named("short_run_slope");

  private static Parameters targets(double markup, double impact, double later) {
    return Parameters.defaults()
        .with(Parameter.TARGET_MARKUP, markup)
        .with(Parameter.TARGET_IMPACT, impact)
        .with(Parameter.TARGET_TWO_YEAR, later);
  }

  @ParameterizedTest
  @CsvSource({
    "PUBLISHED, 0.01",
    "PUBLISHED, 0",
    "PUBLISHED, 0.05",
    "PUBLISHED, -0.1",
    "DERIVED, 0.01"
  })
  void findsThePointBehindItsMoments(Demand demand, double shock) {
    RandomPoints random = new RandomPoints(3);
    Calibrator calibrator = new Calibrator();
    int count = 300;
    for (int i = 0; i < count; i++) {
      Parameters truth =
          random
              .typical()
              .with(demand)
              .with(Parameter.COST_SHOCK, shock)
              .with(Parameter.DELTA, random.uniform(0.9, 0.995));
      truth =
          demand == Demand.DERIVED ? truth.with(Parameter.EPSILON, random.uniform(1.2, 2)) : truth;
      truth = shock == 0.05 ? truth.with(Parameter.THETA, random.uniform(1, 8)) : truth;
      List<PricePath.Quarter> path = PricePath.solve(truth, 9);
      // Near 1, the later passthrough has too few digits left to give gamma.
      double tolerance = Math.max(1e-9, 1e-11 / (1 - path.get(8).passthrough()));
      PointBatch point =
          PointBatch.of(
              truth
                  .with(Parameter.THETA, 1)
                  .with(Parameter.TARGET_MARKUP, SteadyState.of(truth).markup())
                  .with(Parameter.TARGET_IMPACT, path.get(0).passthrough())
                  .with(Parameter.TARGET_TWO_YEAR, path.get(8).passthrough()));

      assertThat(calibrator.meet(point, 0)).as("%s", truth).isTrue();

      for (Parameter found : List.of(Parameter.THETA, Parameter.GAMMA, Parameter.EPSILON)) {
        assertThat(point.get(0, found))
            .as("%s of %s", found, truth)
            .isCloseTo(truth.get(found), within(tolerance * Math.max(1, truth.get(found))));
      }
      assertThat(point.hasTargets()).isFalse();
    }
    assertThat(calibrator.pathsSolved())
        .isLessThanOrEqualTo(shock == 0.01 ? 5L * count : 8L * count);
  }

  /**
   * The roots that a scan of the whole plane finds, where the linear path has none or is far off.
   */
  @ParameterizedTest
  @CsvSource({
    "PUBLISHED, 1.5, 0.2, 0.867",
    "DERIVED, 1.121, 0.1866, 0.5297",
    "DERIVED, 1.23, 0.2201, 0.7695"
  })
  void meetsTargetsFarFromTheLinearPath(Demand demand, double markup, double impact, double later) {
    Parameters found = Calibrator.meet(targets(markup, impact, later).with(demand));

    List<PricePath.Quarter> path = PricePath.solve(found, 9);
    assertThat(SteadyState.of(found).markup()).isCloseTo(markup, within(1e-12));
    assertThat(path.get(0).passthrough()).isCloseTo(impact, within(1e-10));
    assertThat(path.get(8).passthrough()).isCloseTo(later, within(1e-10));
  }

  @ParameterizedTest
  @CsvSource({
    "1.5, 0.7, 0.4, 0",
    "1.5, 0.5, 1.2, 0",
    "1.5, 0.05, 0.95, 40",
    "1.08, 0.346, 0.961, 60"
  })
  void givesUpQuickly(double markup, double impact, double later, int mostPaths) {
    Calibrator calibrator = new Calibrator();

    assertThat(calibrator.meet(PointBatch.of(targets(markup, impact, later)), 0)).isFalse();
    assertThat(calibrator.pathsSolved()).isLessThanOrEqualTo(mostPaths);
  }

  @Test
  void theMarkupAloneImpliesEpsilon() {
    Parameters point = Parameters.defaults().with(Parameter.TARGET_MARKUP, 1.25);

    assertThat(SteadyState.of(Calibrator.meet(point)).markup()).isCloseTo(1.25, within(1e-14));
    assertThat(Calibrator.meet(point).get(Parameter.THETA)).isEqualTo(9);
    // k = 0.008/0.208, so the markup is below 1 + 26/9 at any epsilon.
    assertThatThrownBy(() -> Calibrator.meet(point.with(Parameter.TARGET_MARKUP, 4)))
        .isInstanceOf(NoSolutionException.class)
        .hasMessageContaining("stays below 3.88889");
  }

  @Test
  void anEvaluatorMeetsEachPointsOwnTargetsAtZeroInflation() {
    Parameters inflating = targets(1.5, 0.4, 0.7).with(Parameter.INFLATION, 0.02);
    Parameters paper = Calibration.fit(Targets.PAPER, Parameters.defaults()).parameters();
    Output textbook = Output.named("textbook_slope");
    Evaluator evaluator = new Evaluator(List.of(SLOPE, textbook), Kernel.AUTO);

    Results results =
        evaluator.evaluate(
            PointBatch.of(
                targets(1.5, 0.7, 0.4),
                inflating,
                Parameters.defaults(),
                inflating.with(Parameter.INFLATION, 1)));

    assertThat(IntStream.range(0, 4).mapToObj(results::status))
        .containsExactly(Status.TARGETS_NOT_MET, Status.OK, Status.OK, Status.NO_STEADY_STATE);
    assertThat(results.value(textbook, 0)).isNaN();
    assertThat(results.value(SLOPE, 1))
        .isEqualTo(SteadyState.of(paper.with(Parameter.INFLATION, 0.02)).shortRunSlope());
    assertThat(results.value(SLOPE, 2))
        .isEqualTo(SteadyState.of(Parameters.defaults()).shortRunSlope());
    assertThat(SLOPE.explain(targets(1.5, 0.7, 0.4)).orElseThrow()).contains("cannot be met");
  }

  @Test
  void noSolverIgnoresATarget() {
    Parameters point = targets(1.3, 0.5, 0.8);

    assertThatThrownBy(() -> PricePath.solve(point, 1)).hasMessageContaining("Calibrator.meet");
    assertThatThrownBy(() -> new TransitionSolver().solve(point))
        .hasMessageContaining("Calibrator.meet");
    assertThatThrownBy(() -> Calibrator.meet(point.with(Parameter.TARGET_IMPACT, Double.NaN)))
        .hasMessageContaining("target_markup alone, or with both");
  }
}
