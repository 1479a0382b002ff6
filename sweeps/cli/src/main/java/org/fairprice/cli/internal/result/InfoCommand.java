package org.fairprice.cli.internal.result;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Flags;
import org.fairprice.cli.internal.terminal.Subcommand;
import org.fairprice.internal.Decimals;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.parquet.TableReader;
import org.fairprice.sweep.internal.request.Rerun;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.Usage;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.spec.Specification;
import org.fairprice.sweep.internal.store.Description;
import org.fairprice.sweep.internal.store.Footer;
import org.fairprice.sweep.internal.store.Manifest;
import org.fairprice.sweep.internal.store.StoredResult;
import org.fairprice.sweep.internal.store.SweepFolder;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Table;
import org.fairprice.sweep.internal.table.TextFormat;
import org.fairprice.sweep.internal.table.TextStyle;

/** {@code fairprice info}. */
public final class InfoCommand implements Subcommand {
  private static final Setting VERIFY =
      new Setting(
          "verify",
          "",
          "Read every byte against the page and file checksums; exit 1 on damage or a missing part.");
  private static final int MAX_LISTED = 20;

  @Override
  public Usage usage() {
    return new Usage(
        "Describe a stored result.",
        "grid.parquet --verify",
        "With --format csv or json, the report is a table of key and value.",
        List.of(
            VERIFY,
            QuantileTable.SHARES,
            QuantileTable.COLUMNS,
            Flags.WHERE,
            Flags.FORMAT,
            Setting.DIGITS));
  }

  @Override
  public boolean readsResult() {
    return true;
  }

  @Override
  public int run(Settings settings, Console console) throws IOException {
    TextStyle style = Flags.style(settings);
    if (settings.has(QuantileTable.SHARES)) {
      settings.forbid("--quantiles checks every checksum already", VERIFY);
      QuantileTable.of(settings, console).print(style, console.printer());
      return ExitStatus.DONE;
    }
    settings.forbid("this applies only with --quantiles", QuantileTable.COLUMNS, Flags.WHERE);
    boolean verify = settings.isOn(VERIFY);
    StoredResult result = StoredResult.open(Flags.result(settings));
    Optional<String> rewritten = result.rewritten();
    if (rewritten.isPresent()) {
      // Only the count of rows is the other program's own. All else in the footer may be stale.
      try (TableReader file = result.read(0)) {
        Table facts = new Table().texts("key", "value");
        facts.add("rows", Long.toString(file.rows()));
        facts.add("rewritten_by", file.otherWriter().orElseThrow());
        facts.add("original_command", Rerun.command(result.specification()));
        facts.print(style, console.printer());
      }
      console.err().println(rewritten.get());
      return verify ? ExitStatus.FAILED : ExitStatus.DONE;
    }
    Description found = new Description(result, verify);
    List<String> problems = new ArrayList<>(found.damage());
    Table facts = new Table().texts("key", "value");
    facts.add("rows", Long.toString(found.rows()));
    if (result.folder().isPresent()) {
      describeFolder(result, result.folder().get(), found, facts, problems);
    }
    Column.STATUS.categories().stream()
        .filter(found.statuses()::containsKey)
        .forEach(
            status -> facts.add("status." + status, String.valueOf(found.statuses().get(status))));
    facts.add("written_by", "fairprice " + found.footer(Footer.PROGRAM_VERSION));
    facts.add("kernel", found.footer(Footer.KERNEL));
    if (!found.footer(Footer.SELECTION).isEmpty()) {
      facts.add("exported_with", found.footer(Footer.SELECTION));
    }
    for (Map.Entry<String, String> given : result.specification().shown().entrySet()) {
      boolean isModel = Specification.isModelText(given.getKey());
      boolean shorten =
          style.format().isAligned()
              && (isModel
                  || result.specification().series().stream()
                      .anyMatch(file -> file.kind().valuesKey().equals(given.getKey())));
      String text =
          shorten
              ? Names.show(given.getValue())
              : isModel ? given.getValue() : given.getValue().replace("\n", ", ");
      facts.add("specification." + given.getKey(), text);
    }
    facts.add("command", Rerun.command(result.specification()));
    print(facts, found, style, console);
    problems.stream().limit(MAX_LISTED).forEach(console.err()::println);
    Optional<String> caveat = result.caveat();
    caveat.ifPresent(console.err()::println);
    if (verify && problems.isEmpty()) {
      String whole = caveat.isPresent() ? "" : ", and nothing is missing";
      console.err().println("Verified: every checksum matches" + whole + ".");
    }
    return (verify ? problems : found.damage()).isEmpty() ? ExitStatus.DONE : ExitStatus.FAILED;
  }

  private static void describeFolder(
      StoredResult result,
      SweepFolder folder,
      Description found,
      Table facts,
      List<String> problems)
      throws IOException {
    Manifest manifest = folder.manifest();
    BitSet missing = result.missingParts();
    facts.add("rows_planned", Long.toString(manifest.rows()));
    facts.add("state", found.soundParts() == manifest.parts() ? "complete" : "unfinished");
    facts.add("parts", found.soundParts() + " of " + manifest.parts() + " done");
    facts.add("part_rows", Long.toString(manifest.partRows()));
    if (!missing.isEmpty()) {
      facts.add("parts_missing", ranges(missing));
      problems.add(
          0,
          "%s is unfinished: %s parts are missing. Run the sweep's command again to finish it."
              .formatted(folder.storage(), missing.cardinality()));
    }
    for (String name : folder.strays()) {
      problems.add(
          Names.show(name)
              + " is not part of this sweep, but other programs would read it as one. Move it out of the folder.");
    }
  }

  private static void print(Table facts, Description found, TextStyle style, Console console)
      throws IOException {
    Table ranges =
        new Table()
            .columns(Column.Type.NAMES, "column")
            .numbers("min", "max")
            .counts("nulls")
            .texts("unit");
    for (var entry : found.extents().entrySet()) {
      Column column = entry.getKey();
      if (column.isText()) {
        continue;
      }
      var extent = entry.getValue();
      boolean any = extent.min() <= extent.max();
      double min = any ? extent.min() : Double.NaN;
      double max = any ? extent.max() : Double.NaN;
      ranges.add(column.name(), min, max, extent.nulls(), column.unit());
      if (!style.format().isAligned()) {
        facts.add("min." + column.name(), any ? text(min, style) : "");
        facts.add("max." + column.name(), any ? text(max, style) : "");
        facts.add("nulls." + column.name(), Long.toString(extent.nulls()));
      }
    }
    // The facts are too wide for a page.
    (style.format() == TextFormat.LATEX ? ranges : facts).print(style, console.printer());
    if (style.format() == TextFormat.TABLE) {
      console.print("\n");
      ranges.print(style, console.printer());
    }
    console.out().flush();
  }

  /** Such as "0-3, 7". */
  private static String ranges(BitSet parts) {
    List<String> ranges = new ArrayList<>();
    int first = parts.nextSetBit(0);
    while (first >= 0 && ranges.size() < MAX_LISTED) {
      int end = parts.nextClearBit(first);
      ranges.add(end == first + 1 ? Integer.toString(first) : first + "-" + (end - 1));
      first = parts.nextSetBit(end);
    }
    return String.join(", ", ranges) + (first >= 0 ? ", ..." : "");
  }

  private static String text(double value, TextStyle style) {
    return style.digits().isPresent()
        ? Decimals.rounded(value, style.digits().getAsInt())
        : Decimals.exact(value);
  }
}
