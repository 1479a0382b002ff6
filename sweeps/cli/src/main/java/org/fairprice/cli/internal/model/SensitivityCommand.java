package org.fairprice.cli.internal.model;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairprice.cli.internal.chart.PictureFile;
import org.fairprice.cli.internal.chart.SensitivityChart;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Flags;
import org.fairprice.cli.internal.terminal.ProgressDisplay;
import org.fairprice.cli.internal.terminal.Subcommand;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.request.Requests;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.Usage;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.run.Quantities;
import org.fairprice.sweep.internal.sensitivity.Sensitivity;
import org.fairprice.sweep.internal.sensitivity.SensitivityRequest;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Table;
import org.fairprice.sweep.internal.table.TextStyle;

/** {@code fairprice sensitivity}. */
public final class SensitivityCommand implements Subcommand {
  @Override
  public Usage usage() {
    return new Usage(
        "Find which parameters matter, by Sobol indices or Morris screening.",
        "--theta 1..20 --gamma 0.1..0.95 --epsilon 1.5..10 --outputs passthrough_impact --plot indices.png",
        "A VALUE is bounds (1..20, or 0.1..100log), a distribution such as 'normal(9,1)', or one fixed number. --samples counts base rows for Sobol (default 65536; a power of 2 is best) and trajectories for Morris (default 1000). With cycle_gain, which is slow, the defaults are 1024 and 200.",
        Lists.join(
            Setting.withParameters(Setting.MODEL, Setting.SET, Setting.SPEC, Setting.PROBLEM),
            Setting.FOR_SERIES,
            Setting.FOR_READING,
            List.of(
                Setting.METHOD,
                Setting.SAMPLES,
                Setting.SEED,
                Setting.OUTPUTS,
                Flags.FORMAT,
                Setting.DIGITS),
            Setting.FOR_PICTURE,
            List.of(Setting.FORCE, Setting.THREADS, Setting.KERNEL)));
  }

  @Override
  public int run(Settings settings, Console console) throws IOException {
    long start = System.nanoTime();

    TextStyle style = Flags.style(settings);
    SensitivityRequest request = Requests.sensitivity(settings, console.err()::println);
    Sensitivity analysis = new Sensitivity(request);
    Optional<PictureFile> picture = Flags.picture(settings, Setting.PLOT, console);
    if (picture.isPresent() && request.outputs().size() > SensitivityChart.MAX_PANELS) {
      throw settings.refusal(
          Setting.PLOT, "a chart holds at most " + SensitivityChart.MAX_PANELS + " outputs");
    }
    List<Sensitivity.Row> rows;
    try (ProgressDisplay progress = new ProgressDisplay(console, "points")) {
      rows = analysis.run(progress);
    }
    Table table =
        new Table().columns(Column.forRowsOf(settings.economies(), analysis.method().columns()));
    rows.forEach(
        row ->
            table.addRow(
                Stream.concat(Stream.of(row.output(), row.factor()), row.numbers().stream())
                    .toList()));
    table.print(style, console.printer());
    console
        .err()
        .printf(
            Locale.ROOT,
            "%,d points, %.2f s, %s kernel%n",
            analysis.evaluations(),
            Quantities.secondsSince(start),
            analysis.kernel().label());
    if (picture.isPresent()) {
      picture.get().write(() -> SensitivityChart.draw(analysis, rows));
    }
    return ExitStatus.DONE;
  }
}
