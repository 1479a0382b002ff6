package org.fairprice.cli.internal.model;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Flags;
import org.fairprice.cli.internal.terminal.ProgressDisplay;
import org.fairprice.cli.internal.terminal.Subcommand;
import org.fairprice.cli.internal.terminal.Table;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.Status;
import org.fairprice.engine.calibration.Calibration;
import org.fairprice.engine.calibration.Targets;
import org.fairprice.internal.Decimals;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.run.OrderedWorkers;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.TextStyle;

/** {@code fairprice calibrate}. */
public final class CalibrateCommand implements Subcommand {
  private static final String NOT_MET = Status.TARGETS_NOT_MET.label();
  private static final int ROWS_AT_A_TIME = 32;

  @Override
  public Usage usage() {
    return new Usage(
        "Find theta, gamma and epsilon from a markup and two passthroughs, or a whole curve.",
        "--markup 1.5 --impact 0.4 --two-year 0.7",
        "A targets file has columns named like the flags; flags fill in the columns that it lacks. Targets that cannot be met give the closest fit and the status "
            + NOT_MET
            + ". For ranges of targets, use sweep --target-markup. With --curve, --outputs takes the other parameters too, such as --inflation.",
        Stream.concat(
                TargetRows.SETTINGS.stream(),
                Stream.of(
                    TargetRows.FILE,
                    new Setting(
                        Setting.KEEP.name(),
                        "NAME",
                        "Carry this column of the targets file along, as text; '' is its row names. May be repeated.",
                        true),
                    CurveCalibration.FILE,
                    CurveCalibration.OUTPUTS,
                    CurveCalibration.PLOT,
                    Setting.TITLE,
                    Setting.CAPTION,
                    Setting.XLABEL,
                    Setting.YLABEL,
                    Setting.FORCE,
                    Setting.COLUMNS,
                    Setting.RENAME,
                    Setting.SHEET,
                    Setting.ENCODING,
                    Setting.DECIMAL,
                    Flags.FORMAT,
                    Setting.DIGITS))
            .toList());
  }

  /** Not the three that it finds, nor the targets, which have other names here. */
  @Override
  public Set<Parameter> tolerated() {
    Set<Parameter> others =
        EnumSet.complementOf(EnumSet.of(Parameter.THETA, Parameter.GAMMA, Parameter.EPSILON));
    others.removeIf(Parameter::isTarget);
    return others;
  }

  @Override
  public boolean alsoUses(Parameter parameter, Settings settings) {
    return settings.has(CurveCalibration.FILE);
  }

  @Override
  public int run(Settings settings, Console console) throws IOException {
    if (settings.has(CurveCalibration.FILE)) {
      settings.forbid(
          "--curve gives all the passthroughs; use one or the other",
          TargetRows.MOMENTS.toArray(Setting[]::new));
      return CurveCalibration.run(settings, console);
    }
    settings.forbid(
        "this applies only with --curve FILE. For outputs at targets, use sweep or solve with --target-markup.",
        CurveCalibration.OUTPUTS,
        CurveCalibration.PLOT,
        Setting.TITLE,
        Setting.CAPTION,
        Setting.XLABEL,
        Setting.YLABEL);
    TextStyle style = Flags.style(settings);
    TargetRows targets = TargetRows.read(settings, console.err()::println);
    String later =
        targets.sharedQuarter().stream()
            .mapToObj(quarter -> quarter == 8 ? "passthrough_2y" : "passthrough_q" + quarter)
            .findFirst()
            .orElse("passthrough_later");
    Table table =
        new Table()
            .columns(targets.keptColumns().stream().map(Column::text).toList())
            .numbers("theta", "gamma", "epsilon", "markup", "passthrough_impact")
            .numbers(later, "quarter")
            .column(Column.STATUS)
            // Without these the table would be other points than were calibrated.
            .columns(targets.listed().stream().map(Column::of).toList());
    table.requireDistinctColumns();
    List<Optional<Calibration>> fits = fitAll(targets.rows(), settings.threads(), console);
    for (int i = 0; i < fits.size(); i++) {
      List<Object> row = new ArrayList<>(targets.rows().get(i).kept());
      row.addAll(
          fits.get(i).map(CalibrateCommand::numbers).orElse(Collections.nCopies(6, Double.NaN)));
      Optional<TargetRows.Task> task = targets.rows().get(i).task();
      row.add(task.map(given -> (double) given.targets().laterQuarter()).orElse(Double.NaN));
      row.add(
          fits.get(i)
              .map(fit -> fit.met() ? Status.OK : Status.TARGETS_NOT_MET)
              .orElse(task.isEmpty() ? Status.MISSING_INPUT : Status.NOT_CONVERGED)
              .ordinal());
      targets
          .listed()
          .forEach(p -> row.add(task.map(given -> given.base().get(p)).orElse(Double.NaN)));
      table.addRow(row);
    }
    table.print(style, console.printer());
    long met = fits.stream().flatMap(Optional::stream).filter(Calibration::met).count();
    if (settings.has(TargetRows.FILE)) {
      console.err().println(met + " of " + fits.size() + " rows meet their targets.");
    } else if (met == 0) {
      throw new NoSolutionException(
          Status.TARGETS_NOT_MET,
          explain(targets.rows().get(0).task().orElseThrow().targets(), fits.get(0)));
    }
    return ExitStatus.DONE;
  }

  private static List<Optional<Calibration>> fitAll(
      List<TargetRows.Row> rows, int threads, Console console) throws IOException {
    try (ProgressDisplay progress = new ProgressDisplay(console, "rows")) {
      return OrderedWorkers.map(
          rows,
          ROWS_AT_A_TIME,
          threads,
          row -> row.task().flatMap(CalibrateCommand::fit),
          progress);
    }
  }

  private static Optional<Calibration> fit(TargetRows.Task task) {
    try {
      return Optional.of(Calibration.fit(task.targets(), task.base()));
    } catch (NoSolutionException e) {
      return Optional.empty();
    }
  }

  private static List<Double> numbers(Calibration fit) {
    Parameters p = fit.parameters();
    return List.of(
        p.get(Parameter.THETA),
        p.get(Parameter.GAMMA),
        p.get(Parameter.EPSILON),
        fit.markup(),
        fit.impact(),
        fit.later());
  }

  private static String explain(Targets targets, Optional<Calibration> closest) {
    return "These targets cannot be met."
        + closest
            .map(
                fit ->
                    " The closest fit, printed above, has passthrough "
                        + Decimals.rounded(fit.impact(), 6)
                        + " on impact and "
                        + Decimals.rounded(fit.later(), 6)
                        + " in quarter "
                        + targets.laterQuarter()
                        + ".")
            .orElse(" No point with that markup has a price path.")
        + (targets.later() <= targets.impact()
            ? " In the model, passthrough moves toward 1 over time."
            : "");
  }
}
