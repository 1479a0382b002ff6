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
import org.fairprice.sweep.internal.table.Labels;
import org.fairprice.sweep.internal.table.Scale;
import org.fairprice.sweep.internal.table.Table;

/** What the firm does under the demand curve that the paper derives but does not compute with. */
final class OwnDemandFigures {
  private static final double HIGHEST_EPSILON = 8;

  private final Parameters point;

  OwnDemandFigures(Parameters point) {
    this.point = point.with(Demand.DERIVED).with(Parameter.INFLATION, 0);
  }

  Exhibit stability(Targets targets) {
    Table data =
        new Table().numbers("theta", "highest_stable_epsilon", "highest_steady_best_epsilon");
    double widening = Math.ceil((point.get(Parameter.THETA) + 1) / 20);
    double[] thetas = IntStream.rangeClosed(1, 400).mapToDouble(i -> widening * i / 20.0).toArray();
    double[] stable =
        Arrays.stream(thetas)
            .map(theta -> edge(theta, HIGHEST_EPSILON, 1e-12, OwnDemandFigures::isStable))
            .toArray();
    double[] best = new double[thetas.length];
    Arrays.parallelSetAll(best, i -> steadyBestEdge(thetas[i], stable[i]));
    IntStream.range(0, thetas.length).forEach(i -> data.add(thetas[i], stable[i], best[i]));
    Calibration fit = Calibration.fit(targets, point);
    Parameters refit = fit.parameters();
    boolean atPaper = point.equals(Parameters.defaults().with(Demand.DERIVED));
    return new Exhibit(
        PaperCharts.stability(
                new Series("Edge of stability", thetas, stable),
                new Series("Edge of optimality", thetas, best),
                marker(atPaper ? "The paper's calibration" : "This calibration", point),
                marker(fit.met() ? "Recalibrated to the targets" : "Closest to the targets", refit))
            .title("Where the price settles under the paper's own demand")
            .caption(
                "%s, zero inflation, small shocks. Between the two edges a stable path exists, but a sales cycle earns more. The recalibrated point has γ = %s."
                    .formatted(
                        Labels.values(List.of(Parameter.GAMMA, Parameter.DELTA), point),
                        Decimals.rounded(refit.get(Parameter.GAMMA), 2))),
        data);
  }

  private static boolean isStable(Parameters point) {
    return !Double.isNaN(PathSolver.persistence(PointBatch.of(point), 0));
  }

  private double steadyBestEdge(double theta, double stableEdge) {
    // An unstable steady price is never the best one, so the edge of stability bounds this one.
    double high = Double.isNaN(stableEdge) ? HIGHEST_EPSILON : stableEdge + 0.01;
    Output gain = Output.named("cycle_gain");
    Evaluator evaluator = new Evaluator(List.of(gain), Kernel.SCALAR);
    Predicate<Parameters> steadyIsBest =
        trial -> evaluator.evaluate(PointBatch.of(trial)).value(gain, 0) == 0;
    return Math.rint(1000 * edge(theta, high, 1e-3, steadyIsBest)) / 1000;
  }

  /** The ε up to which something holds, by bisection; NaN if it lasts up to {@code high}. */
  private double edge(double theta, double high, double accuracy, Predicate<Parameters> holds) {
    Parameters base = point.with(Parameter.THETA, theta);
    UnivariateFunction fails =
        epsilon -> holds.test(base.with(Parameter.EPSILON, epsilon)) ? -1 : 1;
    return fails.value(high) < 0
        ? Double.NaN
        : new BisectionSolver(accuracy).solve(100, fails, 1.9, high);
  }

  private static Series marker(String name, Parameters point) {
    return Series.point(name, point.get(Parameter.THETA), point.get(Parameter.EPSILON));
  }

  Exhibit salesCycle() {
    Optimum best = Optimum.solve(point.with(Parameter.COST_SHOCK, 0), 41);
    Table data =
        new Table().counts("quarter").numbers("price", "perceived_markup", "fairness", "output");
    for (PricePath.Quarter q : best.path()) {
      data.add(q.quarter(), q.price(), q.perceivedMarkup(), q.fairness(), q.output());
    }
    Scale multiple = new Scale("Output", "Multiple of steady", ratio -> ratio, true);
    List<PaperCharts.Panel> panels =
        List.of(
            panel(Scale.change("Price"), best, PricePath.Quarter::price),
            panel(multiple, best, PricePath.Quarter::output));
    String gain = Decimals.rounded(100 * best.cycleGain(), 2);
    return new Exhibit(
        PaperCharts.overTime(panels, true, best.path().size() - 1, "Quarters")
            .title("The firm's best prices under the paper's own demand")
            .caption(
                "%s; cost never changes. The best prices earn %s%% more than the steady price."
                    .formatted(Exhibit.calibration(point, List.of()), gain)),
        data);
  }

  private static PaperCharts.Panel panel(
      Scale scale, Optimum best, ToDoubleFunction<PricePath.Quarter> ratio) {
    double steady = scale.shown().applyAsDouble(1);
    return new PaperCharts.Panel(
        scale,
        List.of(
            Series.fromRest(
                "Best prices", steady, best.path().stream().mapToDouble(ratio).toArray(), scale),
            Series.fromRest(
                "Steady price",
                steady,
                best.path().stream().mapToDouble(quarter -> 1).toArray(),
                scale)));
  }
}
