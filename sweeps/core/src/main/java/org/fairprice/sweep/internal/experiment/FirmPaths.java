package org.fairprice.sweep.internal.experiment;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.engine.steadystate.SteadyState;
import org.fairprice.sweep.internal.output.Case;
import org.fairprice.sweep.internal.output.Drawing;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Scale;

/** The columns and panels that {@code path} and {@code optimum} share. */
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

  private FirmPaths() {}

  /** With a command's own single numbers. */
  static OverTime.Columns columns(List<Column> singles, String related) {
    return new OverTime.Columns(
        List.of(
            new Drawing.Panel(
                PASSTHROUGH,
                Optional.empty(),
                new Scale("Passthrough", "Share of the cost shock", share -> share, true)),
            new Drawing.Panel(PRICE, Optional.empty(), Scale.change("Price")),
            new Drawing.Panel(MARKUP, Optional.of(STEADY_MARKUP), Scale.change("Markup")),
            new Drawing.Panel(
                PERCEIVED, Optional.of(STEADY_PERCEIVED), Scale.change("Perceived markup")),
            new Drawing.Panel(FAIRNESS, Optional.empty(), Scale.level("Fairness")),
            new Drawing.Panel(OUTPUT, Optional.empty(), Scale.change("Output"))),
        Stream.concat(Stream.of(STEADY_MARKUP, STEADY_PERCEIVED), singles.stream()).toList(),
        List.of(related));
  }

  /** Passthrough has the shape of the price, so only one of the two is drawn. */
  static List<String> panels(boolean asPassthrough) {
    return Column.names(List.of(asPassthrough ? PASSTHROUGH : PRICE, OUTPUT, MARKUP, PERCEIVED));
  }

  static void fill(Case into, Parameters point, List<PricePath.Quarter> path) {
    into.set(PASSTHROUGH, t -> path.get(t).passthrough());
    into.set(PRICE, t -> path.get(t).price());
    into.set(MARKUP, t -> path.get(t).markup());
    into.set(PERCEIVED, t -> path.get(t).perceivedMarkup());
    into.set(FAIRNESS, t -> path.get(t).fairness());
    into.set(OUTPUT, t -> path.get(t).output());
    SteadyState steady = SteadyState.of(point);
    into.set(STEADY_MARKUP, steady.markup());
    into.set(STEADY_PERCEIVED, steady.perceivedMarkup());
  }
}
