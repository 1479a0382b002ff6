package org.fairprice.cli.internal.model;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fairprice.engine.CostSeries;
import org.fairprice.engine.Demand;
import org.fairprice.engine.Expectations;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.newkeynesian.TransitionSolver;
import org.fairprice.engine.newkeynesian.TransitionVariable;
import org.fairprice.engine.pricepath.PathSolver;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.internal.Decimals;

/**
 * Fills in a Dynare file's template. The point is solved first, so that a file is written only if
 * it has a path, and with a horizon and steps that suit that path.
 */
final class DynareFile {
  private static final Pattern BLANK = Pattern.compile("\\$\\{([a-z_]+)}");

  /** Dynare ends on the steady state, so the path must have come this near it. */
  private static final double LEFT_AT_HORIZON = 1e-12;

  private static final int MAX_HORIZON = 100_000;
  private static final int COSTS_PER_LINE = 8;

  private final Parameters point;
  private final int quarters;
  private final Map<String, String> blanks = new HashMap<>();

  DynareFile(Parameters point, int quarters, String name) {
    this.point = point;
    this.quarters = quarters;
    for (Parameter parameter : Parameter.values()) {
      blanks.put(parameter.label(), parameter.text(point.get(parameter)));
    }
    blanks.put("name", name);
    blanks.put("quarters", Integer.toString(quarters));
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
    blanks.put("horizon", Integer.toString(Math.max(quarters, settled) + 20 + (int) lifetime));
    blanks.put("steps", steps(path.stream().mapToDouble(PricePath.Quarter::fairness), 0));
    blanks.put("surprise", surprise ? "1" : "0");
    blanks.put("kappa", point.demand() == Demand.PUBLISHED ? "1" : "epsilon - 1");
    blanks.put("cost", point.costs().map(DynareFile::listed).orElseGet(this::shock));
    return fill("firm.mod");
  }

  private String shock() {
    return String.join(
        "\n  ",
        "shock = " + blanks.get("cost_shock") + ";",
        "persistence = " + blanks.get("cost_persistence") + ";",
        "delay = " + blanks.get("cost_delay") + ";",
        "cost = (t >= delay) .* log1p(shock) .* persistence .^ max(0, t - delay);");
  }

  private static String listed(CostSeries series) {
    StringJoiner costs = new StringJoiner(", ");
    for (int t = 0; t < series.size(); t++) {
      String lineBreak = t > 0 && t % COSTS_PER_LINE == 0 ? "...\n            " : "";
      costs.add(lineBreak + Decimals.exact(series.cost(t)));
    }
    return "series = [%s];  %% the last lasts for ever\n  cost = reshape(log(series(min(t + 1, numel(series)))), [], 1);"
        .formatted(costs);
  }

  String economy() throws IOException {
    TransitionSolver path = new TransitionSolver().solve(point);
    boolean floor = !Double.isNaN(point.get(Parameter.RATE_FLOOR));
    blanks.put("horizon", Integer.toString(Math.max(quarters, path.horizon()) + 20));
    DoubleStream fairness =
        IntStream.range(0, path.horizon())
            .mapToDouble(t -> path.value(TransitionVariable.FAIRNESS, t));
    blanks.put("steps", steps(fairness, path.quartersAtFloor()));
    blanks.put("has_floor", floor ? "1" : "0");
    if (!floor) {
      blanks.put(Parameter.RATE_FLOOR.label(), "0");
    }
    if (Double.isNaN(point.get(Parameter.INITIAL_INFLATION))) {
      blanks.put(
          Parameter.INITIAL_INFLATION.label(), Decimals.exact(point.get(Parameter.INFLATION)));
    }
    return fill("economy.mod");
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

  private String fill(String template) throws IOException {
    try (InputStream in = Objects.requireNonNull(DynareFile.class.getResourceAsStream(template))) {
      return BLANK
          .matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8))
          .replaceAll(
              blank ->
                  Matcher.quoteReplacement(Objects.requireNonNull(blanks.get(blank.group(1)))));
    }
  }
}
