package org.fairprice.cli.internal.result;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.fairprice.cli.internal.chart.PictureFile;
import org.fairprice.cli.internal.chart.SliceFigure;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Flags;
import org.fairprice.cli.internal.terminal.Subcommand;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.query.Selection;
import org.fairprice.sweep.internal.query.Slice;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.Usage;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.table.Column;

/** {@code fairprice plot}. */
public final class PlotCommand implements Subcommand {
  private static final Setting OUTPUT =
      new Setting(
          "output",
          "NAME",
          "The column to draw. Default: passthrough_impact, or else the first output.");
  private static final Setting X =
      new Setting(
          "x",
          "NAME",
          "The horizontal axis: a parameter or an output. Default: the quarter of a result over time; else the first two parameters that vary are --x and --y.");
  private static final Setting Y = new Setting("y", "NAME", "The vertical axis of a heat map.");
  private static final Setting BY =
      new Setting(
          "by",
          "PARAMETER",
          "Draw one line for each value of this parameter or kept column, or for each model.");
  private static final Setting XLOG =
      new Setting("xlog", "", "Make the horizontal axis logarithmic.");
  private static final Setting YLOG =
      new Setting("ylog", "", "Make the vertical axis logarithmic.");
  private static final Setting OUT =
      new Setting(Setting.OUT.name(), "FILE", "The picture: x.png, x.svg or x.pdf.");

  @Override
  public Usage usage() {
    return new Usage(
        "Draw an output over one or two parameters, as lines or a heat map.",
        "grid.parquet --output passthrough_impact --x theta --y gamma --out map.png",
        "Other axes of a grid are held where --where puts them, or else at the value nearest their default; the caption names them. A sample, a points file, or anything over an output is drawn as dots.",
        Lists.join(
            List.of(OUTPUT, X, Y, BY, Flags.WHERE),
            Setting.APPEARANCE,
            List.of(XLOG, YLOG, OUT, Setting.FORCE)));
  }

  @Override
  public boolean readsResult() {
    return true;
  }

  @Override
  public int run(Settings settings, Console console) throws IOException {
    PictureFile picture =
        Flags.picture(settings, OUT, console)
            .orElseThrow(
                () -> new IllegalArgumentException("name the picture, as in --out map.png"));
    if (settings.has(Y)) {
      settings.forbid("use --y for a heat map or --by for lines, not both", BY);
    }
    Selection selection = Flags.selection(settings);
    List<Column> axes = axes(settings, selection);
    Column output =
        settings.get(OUTPUT, selection::column).orElseGet(() -> defaultOutput(selection, axes));
    boolean isGrid = selection.result().specification().isGrid();
    boolean asLines =
        settings.has(BY) || (isGrid && !settings.has(Y) && axes.get(0).role() == Column.Role.INDEX);
    if (asLines && !isGrid && !axes.get(1).isText()) {
      throw settings.refusal(BY, "lines need a grid; for a sample, use --y");
    }
    Slice slice = Slice.of(selection, output, axes, asLines);
    boolean asMap = axes.size() == 2 && !asLines;
    if (!asMap && output.isText()) {
      settings.forbid(output.name() + " is not a number", YLOG);
    }
    SliceFigure figure =
        new SliceFigure(
            slice,
            selection.result().specification(),
            new SliceFigure.Logs(settings.isOn(XLOG), settings.isOn(YLOG)),
            settings.list(Flags.WHERE));
    selection.result().caveat().ifPresent(figure::remark);
    picture.write(() -> figure.draw(asMap));
    String over = String.join(" and ", Column.names(slice.axes()));
    console
        .err()
        .printf("%s: %s over %s. %s%n", picture.file(), output.name(), over, figure.caption());
    return ExitStatus.DONE;
  }

  private static Column defaultOutput(Selection selection, List<Column> axes) {
    // After a series of costs, a path has no passthrough.
    boolean series = selection.result().specification().fixed().costs().isPresent();
    return selection.columns().stream()
        .filter(
            column -> !axes.contains(column) && !(series && column.name().equals("passthrough")))
        .filter(
            column -> column.role() == Column.Role.RESULT || column.role() == Column.Role.STATUS)
        .min(Comparator.comparing(column -> !column.name().equals("passthrough_impact")))
        .orElseThrow(() -> new IllegalArgumentException("this result has no output to draw"));
  }

  private static List<Column> axes(Settings settings, Selection selection) {
    List<Column> open = Slice.openAxes(selection);
    if (open.isEmpty() && !settings.has(X)) {
      throw new IllegalArgumentException(
          "no numeric parameter is left to vary, so there is nothing to draw");
    }
    Function<String, Column> axis =
        chooser("axis", selection, open, c -> !c.isText() && selection.parameter(c).isEmpty());
    Function<String, Column> parameter =
        chooser(
            "parameter", selection, open, c -> c.isKept() || (c.isText() && selection.isKey(c)));
    Optional<Column> second = settings.get(Y, axis).or(() -> settings.get(BY, parameter));
    List<Column> rest =
        open.stream().filter(column -> !second.equals(Optional.of(column))).toList();
    Column first =
        settings.get(X, axis).orElseGet(() -> rest.isEmpty() ? open.get(0) : rest.get(0));
    if (second.isEmpty()) {
      return settings.has(X) ? List.of(first) : open.subList(0, Math.min(2, open.size()));
    }
    if (second.get().equals(first)) {
      throw new IllegalArgumentException(first.name() + " cannot be both axes");
    }
    return List.of(first, second.get());
  }

  /** Finds a column by name, among the open axes and any others that are allowed. */
  private static Function<String, Column> chooser(
      String kind, Selection selection, List<Column> open, Predicate<Column> others) {
    List<Column> allowed = selection.columns().stream().filter(others.or(open::contains)).toList();
    return name -> selection.column(Names.require(kind, name, Column.names(allowed)));
  }
}
