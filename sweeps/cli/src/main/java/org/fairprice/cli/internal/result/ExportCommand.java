package org.fairprice.cli.internal.result;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Flags;
import org.fairprice.cli.internal.terminal.Subcommand;
import org.fairprice.sweep.internal.query.Export;
import org.fairprice.sweep.internal.query.Selection;
import org.fairprice.sweep.internal.request.RunSettings;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.Usage;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.store.Destination;
import org.fairprice.sweep.internal.store.OutputPath;
import org.fairprice.sweep.internal.table.Column;

/** {@code fairprice export}. */
public final class ExportCommand implements Subcommand {
  private static final Setting COLUMNS =
      new Setting("columns", "A,B", "The columns to keep, in this order. Default: all.");
  private static final Setting OUT =
      new Setting(
          Setting.OUT.name(),
          "FILE",
          "x.csv, x.parquet, x.json or x.tex. Default: standard output.");

  @Override
  public Usage usage() {
    return new Usage(
        "Copy rows and columns of a stored result to CSV or Parquet.",
        "grid.parquet --where chi=0.3 --columns theta,gamma,passthrough_impact --out slice.csv",
        "All conditions must hold. column=null finds the cells with no value.",
        List.of(
            COLUMNS,
            Flags.WHERE,
            OUT,
            Flags.FORMAT,
            Setting.DIGITS,
            Setting.COMPRESSION,
            Setting.FORCE));
  }

  @Override
  public boolean readsResult() {
    return true;
  }

  @Override
  public int run(Settings settings, Console console) throws IOException {
    Flags.style(settings);
    Path source = Flags.result(settings);
    Destination destination = RunSettings.destination(settings);
    if (destination.isFolder()) {
      throw settings.refusal(OUT, "export writes one file; end its name in .csv or .parquet");
    }
    destination.protect(source);
    if (destination.out().isPresent()) {
      OutputPath.requireFree(destination.path(), destination.force());
    }
    List<String> clauses = settings.list(Flags.WHERE);
    Selection selection = Flags.selection(settings);
    List<Column> columns = settings.each(COLUMNS, selection::column).orElse(selection.columns());
    String how =
        "columns "
            + String.join(",", Column.names(columns))
            + (clauses.isEmpty() ? "" : " where " + String.join(" and ", clauses));
    selection.result().caveat().ifPresent(console.err()::println);
    long rows = Export.write(selection, columns, how, destination, console.printer());
    console.err().printf(Locale.ROOT, "%,d rows%n", rows);
    return ExitStatus.DONE;
  }
}
