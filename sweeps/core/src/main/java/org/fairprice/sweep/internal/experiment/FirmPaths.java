package org.fairprice.sweep.internal.experiment;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.optimum.Optimum;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.engine.steadystate.SteadyState;
import org.fairprice.internal.Decimals;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.design.Dependence;
import org.fairprice.sweep.internal.output.Case;
import org.fairprice.sweep.internal.output.Drawing;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.request.ModelCommand;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.Usage;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Scale;

/** {@code fairprice path} and {@code optimum}, which share their columns. */
final class FirmPaths {
  private static final Column STEADY_MARKUP =
      Column.number("steady_markup", "ratio", "Markup in the steady state");
  private static final Column STEADY_PERCEIVED =
      Column.number("steady_perceived_markup", "ratio", "Perceived markup in the steady state");
  private static final Column PASSTHROUGH =
      Column.number("passthrough", "fraction", "Share of the cost shock in the price");
  private static final Column PRICE =
      Column.number("price", "ratio", "Price over its value without the shock");
  private static final Column MARKUP = Column.number("markup", "ratio", "Price over marginal cost");
  private static final Column PERCEIVED =
      Column.number("perceived_markup", "ratio", "Markup that customers perceive");
  private static final Column FAIRNESS =
      Column.number("fairness", "index", "How fair customers find the price");
  private static final Column OUTPUT =
      Column.number("output", "ratio", "Output over its value without the shock");
  private static final Column COST =
      Column.number("cost", "ratio", "Cost over its value without the shock");
  private static final Column STEADY_FAIRNESS =
      Column.number("steady_fairness", "index", "Fairness in the steady state");
  private static final Column COURSE =
      Column.category(
          "price_course", "Whether the best price settles or cycles", List.of("settles", "cycles"));
  private static final Column SALES =
      Column.number("quarters_between_sales", "quarters", "Mean time from one sale to the next");

  private static final List<Drawing.Panel> PANELS =
      List.of(
          new Drawing.Panel(
              PASSTHROUGH, new Scale("Passthrough", "Share of the shock", share -> share, true)),
          new Drawing.Panel(PRICE, Scale.change("Price"))
              .beside(new Drawing.Panel(COST, Scale.change("Cost"))),
          new Drawing.Panel(MARKUP, Optional.of(STEADY_MARKUP), Scale.change("Markup")),
          new Drawing.Panel(
              PERCEIVED, Optional.of(STEADY_PERCEIVED), Scale.change("Perceived markup")),
          new Drawing.Panel(FAIRNESS, Scale.level("Fairness")).from(STEADY_FAIRNESS),
          new Drawing.Panel(OUTPUT, Scale.change("Output")));
  private static final OverTime PATH =
      new OverTime(PANELS, List.of(STEADY_MARKUP, STEADY_PERCEIVED), List.of("path_persistence"));
  private static final OverTime BEST =
      new OverTime(
          PANELS, List.of(STEADY_MARKUP, STEADY_PERCEIVED, COURSE, SALES), List.of("cycle_gain"));
  private static final Set<Parameter> PATH_USES = Output.named("passthrough_impact").dependsOn();
  private static final Set<Parameter> BEST_USES =
      Set.copyOf(
          Lists.join(
              List.copyOf(Output.named("cycle_gain").dependsOn()), List.of(Parameter.COST_SHOCK)));

  private FirmPaths() {}

  /** The path that meets the firm's first-order condition. */
  static final class PathCommand implements ModelCommand {
    @Override
    public Usage usage() {
      return new Usage(
              "Print a firm's price path after a change in its cost: permanent, temporary, announced, or a series.",
              "--gamma 0.5,0.8,0.9 --cost-shock 0.1 --plot paths.pdf",
              "Price and output are relative to their values without the shock. With --costs, passthrough is undefined and left empty."
                  + OverTime.HELP,
              PATH.settings(PATH_USES, Setting.COSTS))
          .toleratingAllBut();
    }

    @Override
    public List<Column> printed() {
      return Lists.join(List.of(OverTime.QUARTER), PATH.results());
    }

    @Override
    public Optional<Experiment> experiment(Settings settings, Inputs inputs) {
      int quarters = settings.quarters(PricePath.MAX_QUARTERS);
      Consumer<Case> solver =
          next -> {
            Parameters point = next.met();
            fill(next, point, PricePath.solve(point, quarters));
          };
      Optional<String> series =
          settings
              .text(Setting.COSTS)
              .map(file -> "Cost follows " + Path.of(file).getFileName() + ".");
      return PATH.choose(
          new Experiment(
              List.of(OverTime.quarters(quarters)),
              PATH.solved(),
              List.of(PATH_USES),
              1e-4,
              () -> solver),
          settings,
          inputs,
          "A firm's response to a change in its cost",
          series.orElse(inputs.has(Parameter.COST_SHOCK) ? "" : "The cost shock is 1%."),
          drawn(series.isEmpty() && !costMoves(inputs) ? PASSTHROUGH : PRICE));
    }
  }

  /** The path that earns most. */
  static final class OptimumCommand implements ModelCommand {
    @Override
    public Usage usage() {
      return new Usage(
              "Print the prices that earn a firm most after a permanent change in its cost.",
              "--epsilon 2.5 --cost-shock 0.05",
              "The firm faces the paper's own demand, which --demand calls derived. The columns are those of path; passthrough is empty if the price cycles and there is no shock."
                  + OverTime.HELP,
              BEST.settings(BEST_USES))
          // To pass these two over would answer another question than the one asked.
          .toleratingAllBut(Parameter.COST_PERSISTENCE, Parameter.COST_DELAY);
    }

    @Override
    public List<Column> printed() {
      return BEST.results();
    }

    @Override
    public Optional<Experiment> experiment(Settings settings, Inputs inputs) {
      int quarters = settings.quarters(Optimum.MAX_QUARTERS);
      Consumer<Case> solver =
          next -> {
            Parameters point = next.met();
            Optimum best = Optimum.solve(point, quarters);
            fill(next, point, best.path());
            next.set(COURSE, best.settles() ? 0 : 1);
            next.set(SALES, best.quartersBetweenSales());
            next.remark(course(best) + " " + gain(best));
          };
      return BEST.choose(
          new Experiment(
              List.of(OverTime.quarters(quarters)),
              BEST.solved(),
              List.of(BEST_USES),
              0.05,
              () -> solver),
          settings,
          inputs,
          "The prices that earn a firm most",
          "Demand is the one that the paper derives.",
          drawn(PRICE));
    }
  }

  /** Whether there is a shock that fades or comes late. */
  private static boolean costMoves(ModelCommand.Inputs inputs) {
    return inputs.fixed().get(Parameter.COST_SHOCK) != 0
        && Stream.of(Parameter.COST_PERSISTENCE, Parameter.COST_DELAY)
            .anyMatch(p -> Dependence.isSet(p, inputs.varying(), inputs.fixed()));
  }

  /** Passthrough has the shape of the price, so only one of the two is drawn. */
  private static List<String> drawn(Column first) {
    return Column.names(List.of(first, OUTPUT, MARKUP, PERCEIVED));
  }

  private static void fill(Case into, Parameters point, List<PricePath.Quarter> path) {
    into.set(PASSTHROUGH, t -> path.get(t).passthrough());
    into.set(PRICE, t -> path.get(t).price());
    into.set(MARKUP, t -> path.get(t).markup());
    into.set(PERCEIVED, t -> path.get(t).perceivedMarkup());
    into.set(FAIRNESS, t -> path.get(t).fairness());
    into.set(OUTPUT, t -> path.get(t).output());
    SteadyState steady = SteadyState.of(point);
    into.set(COST, t -> path.get(t).price() * steady.markup() / path.get(t).markup());
    into.set(STEADY_FAIRNESS, steady.fairness());
    into.set(STEADY_MARKUP, steady.markup());
    into.set(STEADY_PERCEIVED, steady.perceivedMarkup());
  }

  private static String course(Optimum best) {
    double between = best.quartersBetweenSales();
    String every =
        Double.isNaN(between)
            ? ""
            : ", with a sale about every " + Decimals.rounded(between, 2) + " quarters";
    String ceiling =
        " Where fairness is 0 the firm sells nothing, and lets customers believe that its cost is high.";
    return (best.settles()
            ? "The price settles at its new steady level."
            : "The price cycles for ever" + every + ".")
        + (best.path().stream().anyMatch(quarter -> quarter.fairness() == 0) ? ceiling : "");
  }

  private static String gain(Optimum best) {
    return best.cycleGain() == 0
        ? "From the steady state, no cycle earns more than the steady price: the gain is 0."
        : "From the steady state, the firm gains %s%% over holding the steady price."
            .formatted(Decimals.rounded(100 * best.cycleGain(), 3));
  }
}
