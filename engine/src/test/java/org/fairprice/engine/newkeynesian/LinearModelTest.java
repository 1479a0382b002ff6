package org.fairprice.engine.newkeynesian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fairprice.engine.Parameter.ALPHA;
import static org.fairprice.engine.Parameter.CHI;
import static org.fairprice.engine.Parameter.GAMMA;
import static org.fairprice.engine.Parameter.INFLATION;
import static org.fairprice.engine.Parameter.PSI;
import static org.fairprice.engine.Parameter.PSI_GAP;
import static org.fairprice.engine.Parameter.RATE_SMOOTHING;
import static org.fairprice.engine.Parameter.RHO_MONETARY;
import static org.fairprice.engine.Parameter.SHOCK_DELAY;
import static org.fairprice.engine.Parameter.THETA;
import static org.fairprice.engine.Parameter.XI;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Policy;
import org.fairprice.engine.QuarterlySeries;
import org.fairprice.engine.RandomPoints;
import org.fairprice.engine.Reason;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.engine.steadystate.SteadyState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The general linear solver, against the closed form, known boundaries and the nonlinear solver.
 */
class LinearModelTest {
  private final EquilibriumSolver solver = new EquilibriumSolver();
  private final RandomPoints random = new RandomPoints(5);

  @ParameterizedTest
  @EnumSource
  void agreesWithTheClosedForm(Model model) {
    ResponsePeaks closed = new ResponsePeaks(model, 1);
    int unique = 0;
    for (int i = 0; i < 1500; i++) {
      Parameters point =
          random
              .wide()
              .with(INFLATION, 0)
              .with(PSI, random.logUniform(0.5, 50))
              .with(XI, random.uniform(0.01, 0.99))
              .with(RHO_MONETARY, 1 - random.logUniform(1e-4, 1));
      closed.solve(PointBatch.of(point));
      Equilibrium general = solver.solve(model, point);
      assertThat(general.determinacy()).as("%s", point).isEqualTo(Determinacy.of(closed.reason(0)));
      if (closed.reason(0) == Reason.NONE) {
        unique++;
        Shock shock = Shock.values()[i % 2];
        Variable variable = Variable.values()[i / 2 % 6];
        ImpulseResponse response = general.response(shock, shock.defaultSize(), variable);
        assertThat(response.peak().value())
            .as("%s", point)
            .isCloseTo(closed.value(0, shock, variable), within(1e-11));
        assertThat(response.at(i)).isCloseTo(closed.at(0, shock, variable, i), within(1e-11));
      }
    }
    assertThat(unique).isGreaterThan(1000);
  }

  @ParameterizedTest
  @EnumSource
  void theVerdictTurnsExactlyAtPsiOneWhateverTheSmoothing(Model model) {
    for (int i = 0; i < 500; i++) {
      Parameters point =
          random
              .wide()
              .with(INFLATION, 0)
              .with(RATE_SMOOTHING, i % 4 == 0 ? 0 : random.uniform(0, 0.999));
      point = i % 10 == 0 ? point.with(THETA, 0) : point;
      assertThat(Stream.of(Math.nextDown(1.0), 1.0, Math.nextUp(1.0)).map(verdicts(model, point)))
          .as("%s", point)
          .containsExactly(
              Determinacy.INDETERMINATE, Determinacy.INDETERMINATE, Determinacy.DETERMINATE);
    }
  }

  private Function<Double, Determinacy> verdicts(Model model, Parameters point) {
    return psi -> solver.solve(model, point.with(PSI, psi)).determinacy();
  }

  /**
   * The Taylor principle: lasting inflation must raise the real rate, counting its effect on the
   * gap.
   */
  @ParameterizedTest
  @EnumSource
  void theGapMovesTheBoundaryByTheLongRunPhillipsCurve(Model model) {
    for (int i = 0; i < 500; i++) {
      Parameters point =
          random
              .typical()
              .with(RATE_SMOOTHING, random.uniform(0, 0.95))
              .with(ALPHA, random.uniform(0.5, 1));
      SteadyState steady = SteadyState.of(point);
      double gamma = point.get(GAMMA);
      double employmentByInflation =
          model == Model.TEXTBOOK
              ? 0.01 / EquilibriumSolver.textbookSlope(PointBatch.of(point), 0)
              : 0.01 * gamma / (1 - gamma) / (steady.lambda1() - steady.lambda2());
      double edge = random.uniform(0.05, 1);
      point = point.with(PSI_GAP, (1 - edge) / (point.get(ALPHA) * employmentByInflation));
      assertThat(Stream.of(edge - 1e-10, edge + 1e-10).map(verdicts(model, point)))
          .as("%s", point)
          .containsExactly(Determinacy.INDETERMINATE, Determinacy.DETERMINATE);
    }
  }

  @ParameterizedTest
  @EnumSource
  void theVerdictCountsTheEigenvalues(Model model) {
    for (int i = 0; i < 1000; i++) {
      Parameters point =
          random
              .typical()
              .with(PSI, random.uniform(0, 2))
              .with(PSI_GAP, random.logUniform(0.001, 5))
              .with(RATE_SMOOTHING, random.uniform(0.01, 0.99));
      Equilibrium economy = solver.solve(model, point);
      long unstable = economy.eigenvalues().stream().filter(root -> root.modulus() > 1).count();
      assertThat(economy.eigenvalues()).hasSize(model == Model.FAIRNESS ? 4 : 3);
      assertThat(economy.determinacy())
          .as("%s", point)
          .isEqualTo(unstable == 2 ? Determinacy.DETERMINATE : Determinacy.INDETERMINATE);
    }
  }

  @Test
  void commitmentsRootsPairOff() {
    List<Eigenvalue> roots =
        solver.solve(Model.FAIRNESS, Parameters.defaults().with(Policy.COMMITMENT)).eigenvalues();
    assertThat(roots).hasSize(4);
    assertThat(roots.get(1).real()).isCloseTo(0.9957, within(5e-5));
    assertThat(roots.get(0).real() * roots.get(3).real()).isCloseTo(1 / 0.99, within(1e-10));
    assertThat(roots.get(1).real() * roots.get(2).real()).isCloseTo(1 / 0.99, within(1e-10));
  }

  @ParameterizedTest
  @EnumSource
  void aTinyTransitionGivesTheLinearResponse(Model model) {
    TransitionSolver path = new TransitionSolver(model);
    double size = 1e-6;
    for (int i = 0; i < 100; i++) {
      Parameters point =
          random
              .typical()
              .with(CHI, 0.95)
              .with(INFLATION, random.uniform(0, 0.01))
              .with(ALPHA, random.uniform(0.5, 1))
              .with(PSI, random.uniform(1.1, 3))
              .with(PSI_GAP, i % 3 * random.uniform(0, 0.3))
              .with(RATE_SMOOTHING, i % 5 * random.uniform(0, 0.22));
      Shock shock = Shock.values()[i % 4];
      int quarter = i % 7;
      for (String name : List.of("INFLATION", "INTEREST_RATE", "EMPLOYMENT", "OUTPUT")) {
        double up =
            path.solve(point.with(shock.firstValue(), size))
                .value(TransitionVariable.valueOf(name), quarter);
        double down =
            path.solve(point.with(shock.firstValue(), -size))
                .value(TransitionVariable.valueOf(name), quarter);
        double linear =
            solver.solve(model, point).response(shock, 1, Variable.valueOf(name)).at(quarter);
        assertThat((up - down) / (2 * size)).as("%s", point).isCloseTo(linear, within(1e-5));
        Output output =
            Output.named(
                model.prefix()
                    + shock.label()
                    + "_"
                    + name.toLowerCase(Locale.ROOT)
                    + "_q"
                    + quarter);
        assertThat(
                new Evaluator(List.of(output), Kernel.SCALAR)
                    .evaluate(PointBatch.of(point))
                    .value(output, 0))
            .isCloseTo(linear * shock.defaultSize(), within(1e-14));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSeriesOfShocksGivesThePathOfTheSameShocksAsParameters(Model model) {
    TransitionSolver byParameters = new TransitionSolver(model);
    TransitionSolver bySeries = new TransitionSolver(model);
    int solved = 0;
    for (int i = 0; i < 100; i++) {
      Parameters point = random.everything().with(SHOCK_DELAY, i % 4 * 20);
      Map<String, double[]> series = new HashMap<>();
      for (Shock shock : Shock.values()) {
        int delay = (int) point.get(SHOCK_DELAY);
        series.put(
            shock.label(),
            IntStream.range(-delay, 600)
                .mapToDouble(
                    t ->
                        t < 0
                            ? 0
                            : point.get(shock.firstValue())
                                * Math.pow(point.get(shock.persistence()), t))
                .toArray());
      }
      Reason reason = byParameters.solve(PointBatch.of(point), 0);
      assertThat(bySeries.solve(PointBatch.of(point.withShocks(QuarterlySeries.of(series))), 0))
          .as("%s", point)
          .isEqualTo(reason);
      if (reason == Reason.NONE) {
        solved++;
        assertThat(bySeries.value(TransitionVariable.OUTPUT, i))
            .isCloseTo(byParameters.value(TransitionVariable.OUTPUT, i), within(1e-9));
        assertThat(bySeries.quartersAtFloor()).isEqualTo(byParameters.quartersAtFloor());
        assertThat(bySeries.welfare())
            .isCloseTo(model == Model.FAIRNESS ? byParameters.welfare() : Double.NaN, within(1e-9));
      }
    }
    assertThat(solved).isGreaterThan(50);
  }
}
