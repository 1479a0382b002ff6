package org.fairprice.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.fairprice.engine.CostSeries;
import org.fairprice.engine.Economy;
import org.fairprice.engine.Expectations;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Policy;
import org.fairprice.engine.QuarterlySeries;
import org.fairprice.engine.Reason;
import org.fairprice.engine.Status;
import org.fairprice.engine.calibration.Calibration;
import org.fairprice.engine.calibration.Targets;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.evaluation.Results;
import org.fairprice.engine.monopoly.FairnessFunction;
import org.fairprice.engine.monopoly.Monopoly;
import org.fairprice.engine.monopoly.Regime;
import org.fairprice.engine.newkeynesian.BusinessCycle;
import org.fairprice.engine.newkeynesian.Equilibrium;
import org.fairprice.engine.newkeynesian.EquilibriumSolver;
import org.fairprice.engine.newkeynesian.History;
import org.fairprice.engine.newkeynesian.ImpulseResponse;
import org.fairprice.engine.newkeynesian.Likelihood;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.engine.newkeynesian.TransitionSolver;
import org.fairprice.engine.newkeynesian.TransitionVariable;
import org.fairprice.engine.newkeynesian.Variable;
import org.fairprice.engine.optimum.Optimum;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.engine.pricepath.PathResults;
import org.fairprice.engine.pricepath.PathSolver;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.engine.steadystate.SteadyState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples of docs/java-api.md. The last test checks that the page still shows them. */
class JavaApiExamplesTest {
  @TempDir Path folder;

  @Test
  void onePoint() {
    Parameters point = Parameters.defaults().with(Parameter.INFLATION, 0.01);
    double markup = SteadyState.of(point).markup(); // 1.462
    double twoYear = PricePath.solve(point, 9).get(8).passthrough(); // 0.660

    assertThat(markup).isCloseTo(1.462401895898, within(1e-11));
    assertThat(twoYear).isCloseTo(0.6601159552766, within(1e-10));
  }

  @Test
  void anyOutputs() {
    Output impact = Output.named("passthrough_impact");
    Evaluator evaluator = new Evaluator(List.of(impact, Output.named("markup")), Kernel.AUTO);
    Map<Parameter, double[]> columns = Map.of(Parameter.COST_SHOCK, new double[] {0.01, 0.1, 0.3});
    Results results = evaluator.evaluate(Parameters.defaults(), columns);
    double[] passthrough = results.column(impact); // 0.395, 0.367, NaN
    Reason why = results.reason(impact, 2); // FAIRNESS_REACHES_ZERO
    assertThat(passthrough)
        .containsExactly(new double[] {0.39536710583, 0.3667753626508, Double.NaN}, within(1e-9));
    assertThat(why).isEqualTo(Reason.FAIRNESS_REACHES_ZERO);
  }

  @Test
  void otherCostsAndTheOptimum() {
    CostSeries vatCut = CostSeries.of(0.95, 0.95, 0.95, 0.95, 0.95, 0.95, 1);
    Parameters point = Parameters.defaults().withCosts(vatCut).with(Expectations.SURPRISE);
    double price = PricePath.solve(point, 9).get(0).price(); // 0.979
    Optimum best = Optimum.solve(Parameters.defaults(), 21);
    double gain = best.cycleGain(); // 0.0959

    assertThat(price).isCloseTo(0.9791534402, within(1e-9));
    assertThat(gain).isCloseTo(0.095886975, within(1e-4));
  }

  @Test
  void moments() {
    Parameters costPush = Parameters.defaults().with(Parameter.SIGMA_WAGE_MARKUP, 0.01);
    BusinessCycle cycle = new BusinessCycle(Model.TEXTBOOK).solve(costPush.with(Policy.COMMITMENT));
    double share = cycle.share(Variable.INFLATION, Shock.WAGE_MARKUP); // 1
    double loss = cycle.loss(); // 3.34e-6

    assertThat(share).isEqualTo(1);
    assertThat(loss).isCloseTo(3.339810463044e-6, within(1e-17));
  }

  @Test
  void aTransition() {
    Parameters trap =
        Parameters.defaults()
            .with(Parameter.NATURAL_RATE_SHOCK, -0.02)
            .with(Parameter.RATE_FLOOR, 0);
    TransitionSolver path = new TransitionSolver().solve(trap);
    double slump = path.value(TransitionVariable.OUTPUT, 0); // -0.0885

    assertThat(slump).isCloseTo(-0.08850325869, within(1e-9));
  }

  @Test
  void manyPaths() {
    PointBatch points = new PointBatch(Parameters.defaults(), 3);
    points.setColumn(Parameter.COST_SHOCK, new double[] {-0.1, 0.1, 0.3}, 0);
    PathResults results = new PathResults(3, 0, 8); // quarters 0 and 8
    new PathSolver(Kernel.AUTO).solve(points, results);
    double impact = results.passthrough(1, 0); // 0.367
    Status third = results.status(2); // FAIRNESS_NOT_POSITIVE

    assertThat(impact).isCloseTo(0.3667753626508, within(1e-9));
    assertThat(third).isEqualTo(Status.FAIRNESS_NOT_POSITIVE);
  }

  @Test
  void ownFairnessFunction() {
    FairnessFunction exponential =
        new FairnessFunction() {
          @Override
          public double value(double perceivedMarkup) {
            return Math.exp(-2 * perceivedMarkup);
          }

          @Override
          public double elasticity(double perceivedMarkup) {
            return 2 * perceivedMarkup;
          }

          @Override
          public double superelasticity(double perceivedMarkup) {
            return 1;
          }
        };
    Monopoly monopoly = Monopoly.of(exponential, 0.5, 2); // gamma, epsilon
    double markup = monopoly.acclimated(Regime.SUBPROPORTIONAL, 1).markup(); // 4/3

    assertThat(markup).isCloseTo(4.0 / 3, within(1e-14));
  }

  @Test
  void impulseResponse() {
    Equilibrium economy = new EquilibriumSolver().solve(Model.FAIRNESS, Parameters.defaults());
    ImpulseResponse output = economy.response(Shock.MONETARY, -0.0025, Variable.OUTPUT);
    ImpulseResponse.Peak peak = output.peak(); // 0.00673 in quarter 1

    assertThat(peak.value()).isCloseTo(6.730937557322e-03, within(1e-12));
    assertThat(peak.quarter()).isEqualTo(1);
  }

  @Test
  void calibration() {
    Calibration fit = Calibration.fit(new Targets(1.5, 0.4, 0.7, 8), Parameters.defaults());
    double theta = fit.parameters().get(Parameter.THETA); // 9.048; check fit.met() first

    assertThat(theta).isCloseTo(9.0482, within(1e-4));
  }

  @Test
  void sweep() throws IOException {
    Sweep.Summary summary =
        Sweep.create()
            .with(Parameter.THETA, "1..20x100")
            .with(Parameter.CHI, "0:0.1:1")
            .with("outputs", "passthrough_impact,long_run_slope")
            .writeTo(folder.resolve("grid.parquet"));

    assertThat(summary.statuses()).isEqualTo(Map.of(Status.OK, 1100L));
  }

  @Test
  void theLikelihoodAndAPosterior() throws IOException {
    Path file = Path.of("../../docs/examples/us-quarterly.csv");
    QuarterlySeries data = QuarterlySeries.of(Map.of("inflation", new double[] {0.004, 0.007}));
    Parameters point = Parameters.defaults().withData(data);
    double density = new Likelihood(Model.FAIRNESS).at(point);
    double[] shocks = History.of(Model.FAIRNESS, point).shock(Shock.MONETARY);

    Estimation.Fit fit =
        Estimation.create()
            .with("data", file.toString())
            .with(Parameter.GAMMA, "beta_pdf(0.7,0.15)")
            .with(Parameter.SIGMA_NATURAL_RATE, "gamma_pdf(0.0025,0.002)")
            .with("particles", "64")
            .run()
            .get(0);
    double[] gammas = fit.draws().get(Parameter.GAMMA);

    // Two normal values, 0.0015 to either side of their mean.
    BusinessCycle cycle = new BusinessCycle(Model.FAIRNESS).solve(point);
    double variance = Math.pow(cycle.standardDeviation(Variable.INFLATION), 2);
    double lag = cycle.autocorrelation(Variable.INFLATION);
    assertThat(density)
        .isCloseTo(
            -Math.log(2 * Math.PI * variance * Math.sqrt(1 - lag * lag))
                - 0.0015 * 0.0015 / (variance * (1 - lag)),
            within(1e-10));
    assertThat(shocks).hasSize(2);
    assertThat(gammas).hasSize(64);
  }

  @Test
  void ownEconomy() {
    Path file = Path.of("../../docs/examples/habit.mod");
    Economy economy = DynareModel.read(file);
    Output deviation = Output.find(economy, "sd_output").orElseThrow();
    PointBatch point = PointBatch.of(Parameters.defaults().with(economy.parameter("habit"), 0.6));
    double value =
        new Evaluator(List.of(deviation), Kernel.AUTO).evaluate(point).value(deviation, 0);

    assertThat(value).as("Dynare's value").isCloseTo(0.0105535994135619, within(1e-10));
  }

  @Test
  void thePageShowsTheseExamples() throws IOException {
    String source =
        Files.readString(Path.of("src/test/java/org/fairprice/sweep/JavaApiExamplesTest.java"))
            .replaceAll("\\s", "");
    assertThat(
            Pattern.compile("(?s)```java(.*?)```")
                .matcher(Files.readString(Path.of("../../docs/java-api.md")))
                .results())
        .hasSize(12)
        .allSatisfy(example -> assertThat(source).contains(example.group(1).replaceAll("\\s", "")));
  }
}
