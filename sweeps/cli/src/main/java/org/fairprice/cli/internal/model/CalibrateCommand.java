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
import org.fairprice.sweep.internal.table.TextFormat;

/** {@code fairprice calibrate}. */
public final class CalibrateCommand implements Subcommand {
  private static final String NOT_MET = "targets_not_met";
  private static final String MISSING = "missing_input";

  @Override
  public Usage usage() {
    return new Usage(
        "Find theta, gamma and epsilon from a markup and two passthroughs.",
        "--markup 1.5 --impact 0.4 --two-year 0.7",
        "A targets file has columns named like the flags; flags fill in the columns that it lacks. Targets that cannot be met give the closest fit and the status "
            + NOT_MET
            + ".",
        Stream.concat(
                TargetRows.SETTINGS.stream(),
                Stream.of(
                    TargetRows.FILE,
                    new Setting(
                        Setting.KEEP.name(),
                        "NAME",
                        "Carry this column of the targets file along, as text; '' is its row names. May be repeated.",
                        true),
                    Setting.COLUMNS,
                    Setting.SHEET,
                    Setting.ENCODING,
                    Setting.DECIMAL,
                    Flags.FORMAT))
            .toList());
  }

  /** Not the three that it finds. */
  @Override
  public Set<Parameter> tolerated() {
    return EnumSet.complementOf(EnumSet.of(Parameter.THETA, Parameter.GAMMA, Parameter.EPSILON));
  }

  @Override
  public int run(Settings settings, Console console) throws IOException {
    TextFormat format = Flags.format(settings);
    TargetRows targets = TargetRows.read(settings, console.err()::println);
    String later =
        targets.sharedQuarter().stream()
            .mapToObj(quarter -> quarter == 8 ? "passthrough_2y" : "passthrough_q" + quarter)
            .findFirst()
            .orElse("passthrough_later");
    Table table =
        new Table()
            .texts(targets.keptColumns().toArray(String[]::new))
            .numbers("theta", "gamma", "epsilon", "markup", "passthrough_impact")
            .numbers(later, "quarter")
            .texts("status");
    table.requireDistinctColumns();
    List<Optional<Calibration>> fits =
        targets.rows().parallelStream()
            .map(row -> row.task().flatMap(CalibrateCommand::fit))
            .toList();
    for (int i = 0; i < fits.size(); i++) {
      List<Object> row = new ArrayList<>(targets.rows().get(i).kept());
      row.addAll(
          fits.get(i).map(CalibrateCommand::numbers).orElse(Collections.nCopies(6, Double.NaN)));
      Optional<TargetRows.Task> task = targets.rows().get(i).task();
      row.add(task.map(given -> (double) given.targets().laterQuarter()).orElse(Double.NaN));
      row.add(
          fits.get(i)
              .map(fit -> fit.met() ? Status.OK.label() : NOT_MET)
              .orElse(task.isEmpty() ? MISSING : Status.NOT_CONVERGED.label()));
      table.addRow(row);
    }
    table.print(format, console.out());
    long met = fits.stream().flatMap(Optional::stream).filter(Calibration::met).count();
    if (settings.has(TargetRows.FILE)) {
      console.err().println(met + " of " + fits.size() + " rows meet their targets.");
    } else if (met == 0) {
      throw new NoSolutionException(
          Status.NOT_CONVERGED,
          explain(targets.rows().get(0).task().orElseThrow().targets(), fits.get(0)));
    }
    return ExitStatus.DONE;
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
