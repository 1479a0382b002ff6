package org.fairprice.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.calibration.Targets;
import org.fairprice.sweep.internal.input.NumberText;
import org.fairprice.sweep.internal.input.RowReader;
import org.fairprice.sweep.internal.spec.Setting;
import org.fairprice.sweep.internal.spec.Settings;

/** The calibrations to run: one from the flags, or one for each row of a file. */
record TargetRows(List<Row> rows, List<String> keptColumns, boolean quarterVaries) {
  static final Setting FILE =
      new Setting("targets", "FILE", "A CSV or Parquet file with one set of targets in each row.");

  private static final Setting MARKUP =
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

  static final List<Setting> SETTINGS =
      Stream.concat(
              Stream.of(MARKUP, IMPACT, TWO_YEAR, LATER, QUARTER), BASE.stream().map(Setting::of))
          .toList();

  /** One calibration. */
  record Row(Targets targets, Parameters base, List<String> kept) {}

  /** A value from the current row of the file, or else from its flag. */
  private interface Source {
    Optional<Double> get(Setting setting, ToDoubleFunction<String> parser);
  }

  static TargetRows read(Settings settings, Consumer<String> notes) throws IOException {
    Source flags = (setting, parser) -> settings.get(setting, parser::applyAsDouble);
    Optional<Path> file = settings.get(FILE, Path::of);
    if (file.isEmpty()) {
      settings.forbid(
          "this applies only with --targets FILE", Setting.KEEP, Setting.ENCODING, Setting.DECIMAL);
      return new TargetRows(List.of(row(flags, List.of())), List.of(), false);
    }
    RowReader.Expectation expected =
        new RowReader.Expectation(
            SETTINGS.stream().map(Setting::name).toList(),
            settings.list(Setting.KEEP),
            false,
            settings.dialect());
    try (RowReader reader = RowReader.open(file.get(), expected, notes)) {
      SETTINGS.stream()
          .filter(setting -> reader.has(setting.name()))
          .forEach(
              setting ->
                  settings.forbid(
                      "the targets file has this column too; give it in one place", setting));
      Source source =
          (setting, parser) ->
              reader.has(setting.name())
                  ? Optional.of(reader.number(setting.name(), parser))
                  : flags.get(setting, parser);
      List<Row> rows = new ArrayList<>();
      while (reader.next()) {
        if (rows.size() == MAX_ROWS) {
          throw new IllegalArgumentException(
              reader.place() + ": the limit is " + MAX_ROWS + " rows of targets");
        }
        rows.add(row(source, reader.keptColumns().stream().map(reader::keptText).toList()));
      }
      for (Setting target :
          List.of(
              MARKUP, IMPACT, reader.has(LATER.name()) || settings.has(LATER) ? LATER : TWO_YEAR)) {
        if (!reader.has(target.name()) && !settings.has(target)) {
          notes.accept(
              file.get()
                  + " has no column "
                  + target.name()
                  + ", so every row takes the paper's target.");
        }
      }
      return new TargetRows(rows, reader.keptColumns(), reader.has(QUARTER.name()));
    }
  }

  private static Row row(Source source, List<String> kept) {
    ToDoubleFunction<String> passthrough =
        text -> Targets.PASSTHROUGH_RANGE.require("passthrough", NumberText.parse(text));
    Optional<Double> twoYear = source.get(TWO_YEAR, passthrough);
    Optional<Double> later = source.get(LATER, passthrough);
    Optional<Double> quarter =
        source.get(QUARTER, text -> (double) NumberText.whole(text, 1, Targets.MAX_QUARTER));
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
            quarter.map(Double::intValue).orElse(Targets.PAPER.laterQuarter()));
    Parameters base = Parameters.defaults();
    for (Parameter parameter : BASE) {
      base =
          base.with(
              parameter,
              source
                  .get(Setting.of(parameter), text -> NumberText.value(parameter, text))
                  .orElse(parameter.defaultValue()));
    }
    return new Row(targets, base, kept);
  }
}
