package org.fairprice.engine.newkeynesian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fairprice.engine.newkeynesian.TransitionVariable.EMPLOYMENT;
import static org.fairprice.engine.newkeynesian.TransitionVariable.FAIRNESS;
import static org.fairprice.engine.newkeynesian.TransitionVariable.INFLATION;
import static org.fairprice.engine.newkeynesian.TransitionVariable.INTEREST_RATE;
import static org.fairprice.engine.newkeynesian.TransitionVariable.MARKUP;
import static org.fairprice.engine.newkeynesian.TransitionVariable.OUTPUT;
import static org.fairprice.engine.newkeynesian.TransitionVariable.PERCEIVED_MARKUP;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fairprice.engine.Allocation;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.RandomPoints;
import org.fairprice.engine.Reason;
import org.fairprice.engine.Reference;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.evaluation.Results;
import org.fairprice.engine.internal.model.Customers;
import org.fairprice.engine.internal.model.Firms;
import org.fairprice.engine.internal.model.Levels;
import org.fairprice.engine.internal.model.Symbols;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.engine.steadystate.SteadyState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransitionTest {
  private final TransitionSolver solver = new TransitionSolver();
  private final RandomPoints random = new RandomPoints(Long.getLong("seed", 13));

  private Parameters calm() {
    return random
        .typical()
        .with(Parameter.CHI, random.uniform(0.9, 1))
        .with(Parameter.ALPHA, random.uniform(0.5, 1))
        .with(Parameter.PSI, random.uniform(1.1, 3))
        .with(Parameter.INFLATION, random.uniform(0, 0.01));
  }

  private static double shock(Parameters point, Shock shock, int t) {
    double since = t - point.get(Parameter.SHOCK_DELAY);
    return since < 0
        ? 0
        : point.get(shock.firstValue()) * Math.pow(point.get(shock.persistence()), since);
  }

  @Test
  void matchesDynare() {
    List<Reference.Row> rows = Reference.rows("transitions.csv");
    assertThat(rows).hasSize(231);
    for (Reference.Row row : rows) {
      solver.solve(Reference.fromFlags(row.text("flags")));
      for (TransitionVariable variable : TransitionVariable.values()) {
        assertThat(solver.value(variable, (int) row.number("quarter")))
            .as("%s in %s", variable, row)
            .isCloseTo(row.number(variable.label()), within(1e-10));
      }
      assertThat(solver.welfare())
          .as("%s", row)
          .isCloseTo(row.number("transition_welfare"), within(1e-10));
    }
  }

  @Test
  void everyPathMeetsThePrintedEquations() {
    int solved = 0;
    int bound = 0;
    for (int i = 0; i < Integer.getInteger("points", 400); i++) {
      Parameters point = random.everything();
      if (solver.solve(PointBatch.of(point), 0) == Reason.NONE) {
        solved++;
        bound += solver.quartersAtFloor() > 0 ? 1 : 0;
        assertThat(solver.quartersAtFloor()).isEqualTo(assertEquations(point));
      } else {
        assertThat(solver.value(OUTPUT, 0)).isNaN();
      }
    }
    assertThat(solved).isGreaterThan(200);
    assertThat(bound).isGreaterThan(2);
  }

  /** Returns the quarters in which the rule is below the floor. */
  private int assertEquations(Parameters point) {
    Symbols s = Levels.symbols(point);
    double old = point.get(Parameter.INITIAL_INFLATION);
    SteadyState initial =
        SteadyState.of(Double.isNaN(old) ? point : point.with(Parameter.INFLATION, old));
    double floor = point.get(Parameter.RATE_FLOOR) / 4;
    double perceived = initial.perceivedMarkup();
    double lastRate = s.rho + (Double.isNaN(old) ? s.trendInflation : old / 4);
    double newFairMarkup = s.fairMarkup;
    double speed = point.get(Parameter.ACCLIMATION_SPEED);
    s.fairMarkup = s.chi * perceived + (1 - s.chi) * s.standardMarkup;
    Symbols next = Levels.symbols(point);
    int atFloor = 0;
    for (int t = 0; t < solver.horizon() + 5; t++) {
      perceived = Levels.nextPerceivedMarkup(s, perceived, solver.value(INFLATION, t));
      s.fairMarkup += speed * (newFairMarkup - s.fairMarkup);
      next.fairMarkup = s.fairMarkup + speed * (newFairMarkup - s.fairMarkup);
      double markup = solver.value(MARKUP, t);
      double elasticity = Levels.demandElasticity(s, perceived);
      double gap =
          s.alpha
              * (solver.value(EMPLOYMENT, t)
                  - SteadyState.of(point).employmentGain()
                  + initial.employmentGain());
      double aim =
          s.rho
              + s.trendInflation
              + s.psi * (solver.value(INFLATION, t) - s.trendInflation)
              + s.psiGap * gap;
      double rule =
          s.smoothing * lastRate + (1 - s.smoothing) * aim + shock(point, Shock.MONETARY, t);
      lastRate = solver.value(INTEREST_RATE, t);
      double employment =
          Levels.employment(s, 6, markup * Math.exp(shock(point, Shock.WAGE_MARKUP, t)))
              / initial.employment(6);
      atFloor += rule < floor ? 1 : 0;
      assertThat(
              List.of(
                  perceived - solver.value(PERCEIVED_MARKUP, t),
                  Customers.fairness(s, perceived) - solver.value(FAIRNESS, t),
                  Firms.pricing(
                          s,
                          markup,
                          elasticity,
                          1,
                          solver.value(MARKUP, t + 1),
                          Levels.demandElasticity(next, solver.value(PERCEIVED_MARKUP, t + 1)))
                      / elasticity,
                  Math.log(employment) - solver.value(EMPLOYMENT, t),
                  Math.log(
                          Levels.output(s, Math.exp(shock(point, Shock.TECHNOLOGY, t)), employment))
                      - solver.value(OUTPUT, t),
                  (rule < floor ? floor : rule) - solver.value(INTEREST_RATE, t),
                  Levels.euler(
                      s,
                      solver.value(INTEREST_RATE, t) - shock(point, Shock.NATURAL_RATE, t),
                      solver.value(INFLATION, t + 1),
                      Math.exp(solver.value(OUTPUT, t + 1) - solver.value(OUTPUT, t)))))
          .allMatch(residual -> Math.abs(residual) < 1e-9, "zero in quarter " + t + " of " + point);
    }
    return atFloor;
  }

  @Test
  void aChangeOfTargetEndsOnTheLongRunPhillipsCurve() {
    for (int i = 0; i < 100; i++) {
      Parameters point = calm();
      double old = point.get(Parameter.INFLATION) + random.uniform(-0.002, 0.002);
      solver.solve(point.with(Parameter.INITIAL_INFLATION, old));
      SteadyState end = SteadyState.of(point);
      int late = solver.horizon() * 7 / 8;
      assertThat(solver.value(INFLATION, late))
          .isCloseTo(point.get(Parameter.INFLATION) / 4, within(1e-9));
      assertThat(solver.value(MARKUP, late)).isCloseTo(end.markup(), within(1e-9));
      assertThat(solver.value(FAIRNESS, late)).isCloseTo(end.fairness(), within(1e-9));
      assertThat(solver.value(EMPLOYMENT, late))
          .isCloseTo(
              end.employmentGain()
                  - SteadyState.of(point.with(Parameter.INFLATION, old)).employmentGain(),
              within(1e-9));
    }
  }

  /** The values are from a separate solver in SciPy. */
  @Test
  void aLongSpellAtTheFloorIsFollowed() {
    solver.solve(
        Reference.fromFlags(
            "--rho-natural-rate 0.998 --natural-rate-shock -0.0038 --rate-floor 0"));
    assertThat(solver.quartersAtFloor()).isEqualTo(55);
    assertThat(solver.value(OUTPUT, 0)).isCloseTo(-0.1803211, within(1e-7));
  }

  @Test
  void withoutFairnessMoneyIsNeutral() {
    for (String flexible : List.of("--theta 0", "--gamma 0")) {
      solver.solve(Reference.fromFlags(flexible + " --monetary-shock -0.03"));
      assertThat(solver.value(OUTPUT, 0)).isCloseTo(0, within(1e-10));
      assertThat(solver.value(INFLATION, 2))
          .isCloseTo(0.03 * 0.75 * 0.75 / (1.5 - 0.75), within(1e-10));
    }
  }

  @Test
  void welfareGainIsTheDifferenceInPrintedUtility() {
    Output gain = Output.named("welfare_gain");
    Evaluator evaluator = new Evaluator(List.of(gain), Kernel.SCALAR);
    assertThat(
            evaluator
                .evaluate(
                    Reference.fromFlags("--inflation 0.02"),
                    Map.of(Parameter.CHI, new double[] {0, 0.7, 1}))
                .column(gain))
        .containsExactly(new double[] {-0.321736, -0.095810, 0.000545}, within(1e-6));
    for (int i = 0; i < 100; i++) {
      Parameters point =
          calm()
              .with(Parameter.NU, random.uniform(1.1, 20))
              .with(Parameter.ETA, random.uniform(0, 3));
      assertThat(evaluator.evaluate(PointBatch.of(point)).value(gain, 0))
          .isCloseTo(
              Math.expm1(utility(point) - utility(point.with(Parameter.INFLATION, 0))),
              within(1e-12));
    }
  }

  private static double utility(Parameters point) {
    Symbols s = Levels.symbols(point);
    SteadyState steady = SteadyState.of(point);
    double employment = steady.employment(point.get(Parameter.NU));
    return Levels.utility(s, steady.fairness(), Levels.output(s, 1, employment), employment);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--natural-rate-shock -0.05 --rho-natural-rate 0.95 --rate-floor 0 | DEFLATIONARY_SPIRAL | deflationary spiral",
        "--monetary-shock -0.5 | FAIRNESS_REACHES_ZERO | fairness falls to zero",
        "--psi 0.9 | INDETERMINATE | psi > 1",
        "--rate-floor 0.05 | NO_STEADY_STATE | Lower the floor",
        "--initial-inflation 0.2 | NO_STEADY_STATE | to start from",
        "--inflation 0.2 | NO_STEADY_STATE | at this trend inflation",
        "--monetary-shock 0.001 --rho-monetary 0.99999 | WORK_LIMIT | persistence"
      })
  void aPathThatDoesNotExistIsExplained(String flags, Reason reason, String words) {
    assertThat(solver.solve(PointBatch.of(Reference.fromFlags(flags)), 0)).isEqualTo(reason);
    assertThatThrownBy(() -> solver.solve(Reference.fromFlags(flags)))
        .isInstanceOf(NoSolutionException.class)
        .hasMessageContaining(words);
  }

  @Test
  void aWarmSolveAllocatesNothingAndForgetsTheOneBefore() {
    List<Output> outputs =
        Stream.of("transition_output_q4", "quarters_at_floor", "transition_welfare")
            .map(Output::named)
            .toList();
    PointBatch points =
        PointBatch.of(Stream.generate(random::everything).limit(40).toArray(Parameters[]::new));
    Evaluator evaluator = new Evaluator(outputs, Kernel.SCALAR);
    Results results = evaluator.newResults(points.size());
    assertThat(Allocation.leastBytes(() -> evaluator.evaluate(points, results), 3000)).isZero();
    for (int i = 0; i < points.size(); i++) {
      TransitionSolver fresh = new TransitionSolver();
      fresh.solve(points, i);
      assertThat((Double) results.value(outputs.get(2), i)).isEqualTo((Double) fresh.welfare());
    }
  }

  @Test
  void theInitialValuesAreThoseOfAnEconomyThatStaysAtTheOldRate() {
    Parameters stays =
        Parameters.defaults().with(Parameter.CHI, 0.7).with(Parameter.INFLATION, 0.04);
    Parameters moves =
        stays.with(Parameter.INITIAL_INFLATION, 0.04).with(Parameter.INFLATION, 0.02);
    for (Model model : Model.values()) {
      TransitionSolver before = new TransitionSolver(model).solve(stays);
      TransitionSolver after = new TransitionSolver(model).solve(moves);
      for (TransitionVariable variable : TransitionVariable.values()) {
        assertThat(after.initial(variable))
            .as("%s, %s", model, variable)
            .isCloseTo(before.value(variable, 0), within(1e-12));
      }
    }
  }
}
