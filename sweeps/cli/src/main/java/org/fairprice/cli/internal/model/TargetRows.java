package org.fairprice.cli.internal.model;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.calibration.Targets;
import org.fairprice.sweep.internal.input.Expectation;
import org.fairprice.sweep.internal.input.NumberText;
import org.fairprice.sweep.internal.input.RowReader;
import org.fairprice.sweep.internal.input.UserFile;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;

/**
 * The calibrations to run: one from the flags, or one for each row of a file.
 *
 * @param sharedQuarter the quarter of the second passthrough, unless each row has its own
 * @param listed the parameters of which each row has its own
 */
record TargetRows(
    List<Row> rows, List<String> keptColumns, OptionalInt sharedQuarter, List<Parameter> listed) {
  static final Setting FILE =
      new Setting(
          "targets",
          "FILE",
          "A table with one set of targets in each row, in any form that sweep reads.");

  static final Setting MARKUP =
      new Setting("markup", "M", "The steady-state markup; > 1. Default: 1.5.");
  private static final Setting IMPACT =
      new Setting("impact", "X", "Passthrough in quarter 0. Default: 0.4.");
  private static final Setting TWO_YEAR =
      new Setting("two_year", "X", "Passthrough in quarter 8. Default: 0.7.");
  private static final Setting LATER =
      new Setting(
          "later", "X", "Passthrough in the quarter given by --quarter, in place of --two-year.");
  private static final Setting QUARTER = new Setting("quarter", "N", "The quarter of --later.");
  private static final List<Parameter> BASE =
      List.of(Parameter.DELTA, Parameter.COST_SHOCK, Parameter.DEMAND);
  private static final int MAX_ROWS = 100_000;
  private static final int MAX_NOTES = 20;

  static final List<Setting> SETTINGS =
      Stream.concat(
              Stream.of(MARKUP, IMPACT, TWO_YEAR, LATER, QUARTER), BASE.stream().map(Setting::of))
          .toList();

  /** What describes targets, and so has no place beside a curve. */
  static final List<Setting> MOMENTS =
      List.of(IMPACT, TWO_YEAR, LATER, QUARTER, FILE, Setting.KEEP);

  /** One line of the result. It has no task if one of its cells has no number. */
  record Row(Optional<Task> task, List<String> kept) {}

  /** One calibration. */
  record Task(Targets targets, Parameters base) {}

  /** A value from the current row of the file, or else from its flag. */
  private interface Source {
    Optional<Double> get(Setting setting, ToDoubleFunction<String> parser);
  }

  static TargetRows read(Settings settings, Consumer<String> notes) throws IOException {
    Source flags = (setting, parser) -> settings.get(setting, parser::applyAsDouble);
    Optional<Path> file = settings.file(FILE);
    if (file.isEmpty()) {
      settings.forbid("this applies only with --targets FILE", Setting.KEEP);
      settings.forbid(
          "this applies only with --targets FILE or --curve FILE",
          Setting.FOR_READING.toArray(Setting[]::new));
      return new TargetRows(
          List.of(new Row(Optional.of(task(flags)), List.of())),
          List.of(),
          OptionalInt.of(quarter(flags).orElse(Targets.PAPER.laterQuarter())),
          List.of());
    }
    Expectation expected = settings.expectation(SETTINGS.stream().map(Setting::name).toList());
    try (RowReader reader = RowReader.open(file.get(), expected, notes)) {
      SETTINGS.stream()
          .filter(setting -> reader.has(setting.name()))
          .forEach(
              setting ->
                  settings.forbid(
                      "the targets file has this column too; give it in one place", setting));
      List<Row> rows = rows(reader, flags, notes);
      for (Setting target :
          List.of(
              MARKUP, IMPACT, reader.has(LATER.name()) || settings.has(LATER) ? LATER : TWO_YEAR)) {
        if (!reader.has(target.name()) && !settings.has(target)) {
          notes.accept(
              UserFile.name(file.get())
                  + " has no column "
                  + target.name()
                  + ", so every row takes the paper's target.");
        }
      }
      return new TargetRows(
          rows,
          reader.keptColumns(),
          reader.has(QUARTER.name())
              ? OptionalInt.empty()
              : OptionalInt.of(quarter(flags).orElse(Targets.PAPER.laterQuarter())),
          BASE.stream().filter(reader::has).toList());
    }
  }

  private static List<Row> rows(RowReader reader, Source flags, Consumer<String> notes)
      throws IOException {
    Source source =
        (setting, parser) ->
            reader.has(setting.name())
                ? Optional.of(reader.number(setting.name(), parser))
                : flags.get(setting, parser);
    List<Row> rows = new ArrayList<>();
    int gaps = 0;
    while (reader.next()) {
      if (rows.size() == MAX_ROWS) {
        throw new IllegalArgumentException(
            reader.place() + ": the limit is " + MAX_ROWS + " rows of targets");
      }
      Optional<String> missing =
          SETTINGS.stream()
              .map(Setting::name)
              .filter(name -> reader.has(name) && reader.isMissing(name))
              .findFirst();
      if (missing.isPresent() && ++gaps <= MAX_NOTES) {
        notes.accept(
            reader.place()
                + ": "
                + missing.get()
                + " has no value, so this row is not calibrated.");
      }
      rows.add(
          new Row(
              missing.isPresent() ? Optional.empty() : Optional.of(task(source)),
              reader.keptColumns().stream().map(reader::keptText).toList()));
    }
    if (gaps > MAX_NOTES) {
      notes.accept((gaps - MAX_NOTES) + " more rows lack a value.");
    }
    return rows;
  }

  private static Optional<Integer> quarter(Source source) {
    return source
        .get(QUARTER, text -> (double) NumberText.whole(text, 1, Targets.MAX_QUARTER))
        .map(Double::intValue);
  }

  private static Task task(Source source) {
    ToDoubleFunction<String> passthrough =
        text -> Targets.PASSTHROUGH_RANGE.require("passthrough", NumberText.parse(text));
    Optional<Double> twoYear = source.get(TWO_YEAR, passthrough);
    Optional<Double> later = source.get(LATER, passthrough);
    Optional<Integer> quarter = quarter(source);
    if (later.isPresent() != quarter.isPresent() || (later.isPresent() && twoYear.isPresent())) {
      throw new IllegalArgumentException(
          "give the second passthrough either as --two-year X, or as --later X with --quarter N");
    }
    Targets targets =
        new Targets(
            source
                .get(MARKUP, text -> Targets.MARKUP_RANGE.require("markup", NumberText.parse(text)))
                .orElse(Targets.PAPER.markup()),
            source.get(IMPACT, passthrough).orElse(Targets.PAPER.impact()),
            later.or(() -> twoYear).orElse(Targets.PAPER.later()),
            quarter.orElse(Targets.PAPER.laterQuarter()));
    Parameters base = Parameters.defaults();
    for (Parameter parameter : BASE) {
      base =
          base.with(
              parameter,
              source
                  .get(Setting.of(parameter), text -> NumberText.value(parameter, text))
                  .orElse(parameter.defaultValue()));
    }
    return new Task(targets, base);
  }
}
