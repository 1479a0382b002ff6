package org.fairprice.cli.internal.paper;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.fairprice.cli.internal.chart.PaperCharts;
import org.fairprice.cli.internal.chart.Series;
import org.fairprice.cli.internal.terminal.Table;
import org.fairprice.engine.Demand;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.calibration.Calibration;
import org.fairprice.engine.calibration.Targets;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.optimum.Optimum;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.engine.pricepath.PathSolver;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.internal.Decimals;

/** What the firm does under the demand curve that the paper derives but does not compute with. */
final class OwnDemandFigures {
  private static final Parameters PAPER = Parameters.defaults().with(Demand.DERIVED);
  private static final double HIGHEST_EPSILON = 8;

  private OwnDemandFigures() {}

  static PaperFigures.Result stability() {
    Table data =
        new Table().numbers("theta", "highest_stable_epsilon", "highest_steady_best_epsilon");
    double[] thetas = IntStream.rangeClosed(1, 400).mapToDouble(i -> i / 20.0).toArray();
    double[] stable =
        Arrays.stream(thetas)
            .map(theta -> edge(theta, HIGHEST_EPSILON, 1e-12, OwnDemandFigures::isStable))
            .toArray();
    // An unstable steady price is never the best one, so the first edge bounds the second.
    double[] best =
        IntStream.range(0, thetas.length)
            .parallel()
            .mapToDouble(
                i ->
                    steadyBestEdge(
                        thetas[i], Double.isNaN(stable[i]) ? HIGHEST_EPSILON : stable[i] + 0.01))
            .toArray();
    IntStream.range(0, thetas.length).forEach(i -> data.add(thetas[i], stable[i], best[i]));
    Parameters refit = Calibration.fit(Targets.PAPER, PAPER).parameters();
    return new PaperFigures.Result(
        PaperCharts.stability(
                new Series("Edge of stability", thetas, stable),
                new Series("Edge of optimality", thetas, best),
                marker("The paper's calibration", PAPER),
                marker("Recalibrated to the same targets", refit))
            .title("Where the price settles under the paper's own demand")
            .legend()
            .caption(
                "γ = 0.8, δ = 0.99, zero inflation, small shocks. Between the two edges a stable path exists, but a sales cycle earns more. The recalibrated point has γ = 0.79."),
        data);
  }

  private static boolean isStable(Parameters point) {
    return !Double.isNaN(PathSolver.persistence(PointBatch.of(point), 0));
  }

  private static double steadyBestEdge(double theta, double high) {
    Output gain = Output.named("cycle_gain");
    Evaluator evaluator = new Evaluator(List.of(gain), Kernel.SCALAR);
    double edge =
        edge(
            theta,
            high,
            1e-3,
            point -> evaluator.evaluate(PointBatch.of(point)).value(gain, 0) == 0);
    return Math.rint(1000 * edge) / 1000;
  }

  /** The ε up to which something holds, by bisection; NaN if it lasts up to {@code high}. */
  private static double edge(
      double theta, double high, double accuracy, Predicate<Parameters> holds) {
    Parameters base = PAPER.with(Parameter.THETA, theta);
    UnivariateFunction fails =
        epsilon -> holds.test(base.with(Parameter.EPSILON, epsilon)) ? -1 : 1;
    return fails.value(high) < 0
        ? Double.NaN
        : new BisectionSolver(accuracy).solve(100, fails, 1.9, high);
  }

  private static Series marker(String name, Parameters point) {
    return Series.point(name, point.get(Parameter.THETA), point.get(Parameter.EPSILON));
  }

  static PaperFigures.Result salesCycle() {
    Optimum best = Optimum.solve(PAPER.with(Parameter.COST_SHOCK, 0), 41);
    Table data = new Table().numbers("quarter", "price", "perceived_markup", "fairness", "output");
    best.path()
        .forEach(
            q -> data.add(q.quarter(), q.price(), q.perceivedMarkup(), q.fairness(), q.output()));
    List<PaperCharts.Panel> panels =
        List.of(
            panel("Price", "% from steady", best, q -> 100 * (q.price() - 1), 0),
            panel("Output", "Multiple of steady", best, PricePath.Quarter::output, 1));
    return new PaperFigures.Result(
        PaperCharts.overTime(panels, best.path().size() - 1, "Quarters")
            .title("The firm's best prices under the paper's own demand")
            .legend()
            .caption(
                PaperFigures.CALIBRATION
                    + "; cost never changes. The cycle earns "
                    + Decimals.rounded(100 * best.cycleGain(), 2)
                    + "% more than the steady price."),
        data);
  }

  private static PaperCharts.Panel panel(
      String title,
      String unit,
      Optimum best,
      ToDoubleFunction<PricePath.Quarter> value,
      double steady) {
    double[] quarters = best.path().stream().mapToDouble(PricePath.Quarter::quarter).toArray();
    return new PaperCharts.Panel(
        title,
        unit,
        List.of(
            new Series("Best prices", quarters, best.path().stream().mapToDouble(value).toArray()),
            new Series(
                "Steady price", quarters, Arrays.stream(quarters).map(t -> steady).toArray())));
  }
}
