package org.fairprice.cli.internal.model;

import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fairprice.engine.CostSeries;
import org.fairprice.engine.Demand;
import org.fairprice.engine.Expectations;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Policy;
import org.fairprice.engine.QuarterlySeries;
import org.fairprice.engine.newkeynesian.BusinessCycle;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.TransitionSolver;
import org.fairprice.engine.newkeynesian.TransitionVariable;
import org.fairprice.engine.pricepath.PathSolver;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.internal.Decimals;

/**
 * What goes into a Dynare file for one point. The point is solved first, so that a file is written
 * only if it has a solution, and with a horizon and steps that suit its path.
 */
final class DynareFile {
  /** Dynare ends on the steady state, so the path must have come this near it. */
  private static final double LEFT_AT_HORIZON = 1e-12;

  /** If stoch_simul takes the solver's place it simulates the horizon, less 100 quarters. */
  private static final int MIN_HORIZON = 200;

  private static final int MAX_HORIZON = 100_000;
  private static final int NUMBERS_PER_LINE = 8;

  private final Parameters point;
  private final int quarters;
  private final DynareTemplate template = new DynareTemplate();

  DynareFile(Parameters point, int quarters, String name) {
    this.point = point;
    this.quarters = quarters;
    for (Parameter parameter : Parameter.values()) {
      template.put(parameter.label(), text(parameter));
    }
    template.put("name", name);
    template.put("quarters", Integer.toString(quarters));
  }

  String firm() throws IOException {
    boolean surprise = point.get(Parameter.EXPECTATIONS) == Expectations.SURPRISE.ordinal();
    double persistence = point.get(Parameter.COST_PERSISTENCE);
    int settled = point.costs().map(CostSeries::size).orElse((int) point.get(Parameter.COST_DELAY));
    List<PricePath.Quarter> path =
        PricePath.solve(point, surprise ? quarters : Math.max(quarters, settled + 20));
    double decay =
        Math.max(
            Math.abs(PathSolver.persistence(PointBatch.of(point), 0)),
            persistence == 1 || surprise ? 0 : persistence);
    double lifetime = Math.min(MAX_HORIZON, Math.log(LEFT_AT_HORIZON) / Math.log(decay));
    template.put("horizon", Integer.toString(Math.max(quarters, settled) + 20 + (int) lifetime));
    template.put("steps", steps(path.stream().mapToDouble(PricePath.Quarter::fairness), 0));
    template.put("surprise", surprise ? "1" : "0");
    template.put("kappa", point.demand() == Demand.PUBLISHED ? "1" : "epsilon - 1");
    template.put("cost", point.costs().map(DynareFile::listed).orElseGet(this::shock));
    return template.fill("firm");
  }

  private String shock() {
    return String.join(
        "\n  ",
        "shock = " + text(Parameter.COST_SHOCK) + ";",
        "persistence = " + text(Parameter.COST_PERSISTENCE) + ";",
        "delay = " + text(Parameter.COST_DELAY) + ";",
        "cost = (t >= delay) .* log1p(shock) .* persistence .^ max(0, t - delay);");
  }

  private static String listed(CostSeries series) {
    return "series = %s;  %% the last lasts for ever\n  cost = reshape(log(series(min(t + 1, numel(series)))), [], 1);"
        .formatted(vector(series.size(), series::cost));
  }

  /** The economy under perfect foresight. */
  String transition(Model model) throws IOException {
    TransitionSolver path = new TransitionSolver(model).solve(point);
    boolean floor = !Double.isNaN(point.get(Parameter.RATE_FLOOR));
    int lastShock =
        point.shocks().map(QuarterlySeries::size).orElse((int) point.get(Parameter.SHOCK_DELAY));
    int horizon = Math.max(Math.max(quarters, lastShock), path.horizon()) + 20;
    template.put("horizon", Integer.toString(Math.max(horizon, MIN_HORIZON)));
    DoubleStream fairness =
        IntStream.range(0, path.horizon())
            .mapToDouble(t -> path.value(TransitionVariable.FAIRNESS, t));
    template.put("steps", steps(fairness, path.quartersAtFloor()));
    template.put("foreseen", point.shocks().map(DynareFile::innovations).orElseGet(this::impulses));
    template.put("has_floor", floor ? "1" : "0");
    if (!floor) {
      template.put(Parameter.RATE_FLOOR.label(), "0");
    }
    if (Double.isNaN(point.get(Parameter.INITIAL_INFLATION))) {
      template.put(Parameter.INITIAL_INFLATION.label(), text(Parameter.INFLATION));
    }
    return economy("economy", model, true);
  }

  private String impulses() {
    int period = (int) point.get(Parameter.SHOCK_DELAY) + 1;
    StringJoiner block = new StringJoiner("\n", "shocks;\n", "\nend;");
    for (String shock : QuarterlySeries.SHOCKS) {
      Parameter size = Parameter.valueOf(shock.toUpperCase(Locale.ROOT) + "_SHOCK");
      block.add("  var e_%s; periods %s; values %s;".formatted(shock, period, text(size)));
    }
    return block.toString();
  }

  /** The shocks stay AR(1), for stoch_simul, and get the innovations that trace out the series. */
  private static String innovations(QuarterlySeries series) {
    StringJoiner lines = new StringJoiner("\n");
    lines.add("// Each innovation takes its shock to the next value listed, and at last to zero.");
    lines.add("verbatim;");
    for (String shock : series.names()) {
      String values = vector(series.size(), t -> series.value(shock, t));
      lines.add("  series = %s;".formatted(values));
      lines.add("  news_%s = filter([1, -rho_%s], 1, [series, 0]');".formatted(shock, shock));
    }
    lines.add("end;").add("shocks;");
    for (String shock : series.names()) {
      lines.add(
          "  var e_%s; periods 1:%s; values (news_%s);".formatted(shock, series.size() + 1, shock));
    }
    return lines.add("end;").toString();
  }

  /** The economy under random shocks, at first order. */
  String stochastic(Model model) throws IOException {
    new BusinessCycle(model).solve(point);
    Policy policy = Policy.values()[(int) point.get(Parameter.POLICY)];
    template.set("levels", policy == Policy.RULE);
    template.set("commitment", policy == Policy.COMMITMENT);
    return economy(policy == Policy.RULE ? "economy" : "policy", model, false);
  }

  private String economy(String name, Model model, boolean transition) throws IOException {
    template.set("fairness", model == Model.FAIRNESS);
    template.set("textbook", model == Model.TEXTBOOK);
    template.set("transition", transition);
    template.put("command", transition ? "transition" : "moments");
    return template.fill(name);
  }

  /**
   * The steps in which Dynare grows the shock. It needs more where fairness ranges widely, which
   * bends the equations, and for each quarter at the floor.
   */
  private static String steps(DoubleStream fairness, double quartersAtFloor) {
    DoubleSummaryStatistics range = fairness.summaryStatistics();
    return Long.toString(
        Math.round(Math.min(1000, 5 * range.getMax() / range.getMin() + 5 * quartersAtFloor)));
  }

  private static String vector(int size, IntToDoubleFunction values) {
    StringJoiner list = new StringJoiner(", ", "[", "]");
    for (int t = 0; t < size; t++) {
      String lineBreak = t > 0 && t % NUMBERS_PER_LINE == 0 ? "...\n            " : "";
      list.add(lineBreak + Decimals.exact(values.applyAsDouble(t)));
    }
    return list.toString();
  }

  private String text(Parameter parameter) {
    return parameter.text(point.get(parameter));
  }
}
