package org.fairprice.sweep.internal.request;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.economy.Economies;
import org.fairprice.sweep.internal.spec.SeriesKind;

/**
 * Something that a flag or a key of a spec file can say, declared once for both.
 *
 * @param name the key; the flag has dashes for underscores
 * @param label what the value stands for in help; empty for a switch
 * @param meaning for a command's own setting, its value with any default filled in, by which two
 *     spellings are known to give the same table
 */
public record Setting(
    String name,
    String label,
    String description,
    boolean repeatable,
    Optional<Function<Settings, ?>> meaning) {
  public static final Setting SPEC =
      new Setting("spec", "FILE", "A TOML file with any of these settings. Flags override it.");
  public static final Setting MODEL =
      new Setting(
          "model", "FILE.mod", "An economy in Dynare's language, in place of the built-in models.");
  public static final Setting SET =
      new Setting(
          "set",
          "NAME=VALUES",
          "Any parameter of the model by its name, with any form of values. May be repeated.",
          true);
  public static final Setting POINTS =
      new Setting(
          "points",
          "FILE",
          "A table with a column for each varying parameter: text, .xlsx, Parquet, a folder of parts, or - for standard input.");
  public static final Setting COSTS = of(SeriesKind.COSTS);
  public static final Setting SHOCKS = of(SeriesKind.SHOCKS);
  public static final Setting DATA = of(SeriesKind.DATA);
  public static final Setting START =
      new Setting(
          "start",
          "DATE",
          "The first quarter of the data to use, as in 1984Q1, 1984-01-01 or 1984.");
  public static final Setting END =
      new Setting("end", "DATE", "The last quarter to use; a year means its fourth.");
  public static final Setting UNITS =
      new Setting(
          "units",
          "UNIT",
          "How the data are written: quarterly-fraction, quarterly-percent, annual-percent or annual-fraction. A series may have its own, as in annual-percent,output_growth=quarterly-percent. Default: quarterly-fraction.");
  public static final Setting PRESAMPLE =
      new Setting(
          "presample",
          "N",
          "Filter the first N quarters without counting them in the likelihood. Default: 0.");
  public static final Setting DEMEAN =
      new Setting(
          "demean",
          "",
          "Take from each series its own mean, and not a model file's steady state. The built-in models always do.");
  public static final Setting TARGETS =
      new Setting(
          "targets", "FILE", "A table with one set of targets in each row; the same as --points.");
  public static final Setting CURVE =
      new Setting(
          "curve", "FILE", "Fit a table with the columns quarter, passthrough and, if known, se.");
  public static final Setting RESULT =
      new Setting("result", "RESULT", "A stored .parquet file or folder.");
  public static final Setting QUARTERS =
      new Setting("quarters", "N", "Print quarters 0 to N-1. Default: 21.")
          .meaning(settings -> settings.quarters(Integer.MAX_VALUE));
  public static final Setting KEEP =
      new Setting(
          "keep",
          "NAME",
          "Carry this column of the points file along, as text; '' is its row names. May be repeated.",
          true);
  public static final Setting COLUMNS =
      new Setting(
          "columns", "A,B", "The names of the columns, in order, of a file with no header.");
  public static final Setting RENAME =
      new Setting(
          "rename",
          "OLD=NEW",
          "Read a file's column OLD as if it were named NEW. May be repeated.",
          true);
  public static final Setting SHEET =
      new Setting(
          "sheet",
          "NAME",
          "The sheet of a workbook, by name or number. Default: the first with data.");
  public static final Setting ENCODING =
      new Setting(
          "encoding",
          "NAME",
          "The code page of a text file that is neither Unicode nor Windows-1252.");
  public static final Setting DECIMAL =
      new Setting("decimal", "point|comma", "The decimal mark of a text file that leaves it open.");
  public static final Setting PROBLEM =
      new Setting(
          "problem",
          "FILE",
          "A SALib parameter file. With --points, the points are SALib's sample matrix.");
  public static final Setting DESIGN =
      new Setting("design", "grid|sobol|lhs", "How points are chosen. Default: grid.");
  public static final Setting METHOD =
      new Setting(
          "method",
          "sobol|morris",
          "Variance shares, or screening by elementary effects. Default: sobol.");
  public static final Setting SAMPLES = new Setting("samples", "N", "The size of the sample.");
  public static final Setting SEED =
      new Setting("seed", "S", "The seed of the sample. Default: 0.");
  public static final Setting OUTPUTS =
      new Setting("outputs", "A,B", "The outputs to compute; 'default' and 'all' name those sets.");
  public static final Setting OUT =
      new Setting(
          "out", "PATH", "x.parquet, x.csv, or a name with no extension for a resumable folder.");
  public static final Setting DRAWS =
      new Setting(
          "draws",
          "FILE",
          "Store the posterior's draws, as points for any command: x.parquet or x.csv.");
  public static final Setting FORMAT =
      new Setting(
          "format", "table|csv|json|latex|plain", "The form of text output. Default: table.");
  public static final Setting DIGITS =
      new Setting(
          "digits",
          "N",
          "Significant digits. Default: 10 in a table, 4 in LaTeX, and otherwise all.");
  public static final Setting COMPRESSION =
      new Setting("compression", "snappy|zstd|none", "For Parquet. Default: snappy.");
  public static final Setting FORCE = new Setting("force", "", "Replace an existing output.");
  public static final Setting DRY_RUN =
      new Setting(
          "dry_run",
          "",
          "Print the rows, distinct paths, time and size to expect, and write nothing.");
  public static final Setting SHARD =
      new Setting(
          "shard", "I/N", "Compute every Nth part of a folder, from part I. I counts from 0.");
  public static final Setting PART_ROWS =
      new Setting("part_rows", "N", "Rows in each part of a folder. Default: about 128 MB.");
  public static final Setting THREADS = new Setting("threads", "N", "Default: all cores.");
  public static final Setting KERNEL =
      new Setting("kernel", "auto|vector|scalar", "The price-path solver. Default: auto.");

  /** For a program that calls a command, which knows what it wrote before. */
  public static final Setting REPLACE =
      new Setting("replace", "FILE", "A file that may be replaced without --force.", true);

  public static final Setting PLOT =
      new Setting("plot", "FILE", "Also draw a picture, as .png, .svg or .pdf.");
  public static final Setting TITLE =
      new Setting("title", "TEXT", "The picture's title; '' for none.");
  public static final Setting CAPTION =
      new Setting("caption", "TEXT", "The note below it; '' for none.");
  public static final Setting XLABEL =
      new Setting("xlabel", "TEXT", "The label of the horizontal axis.");
  public static final Setting YLABEL =
      new Setting("ylabel", "TEXT", "The label of the vertical axis.");
  public static final Setting WIDTH =
      new Setting(
          "width",
          "LENGTH",
          "The picture's width in print, such as 8.5cm or 3.3in. Its text then has at least 7 points.");

  /** A user's own words for a picture, and its size. */
  public static final List<Setting> APPEARANCE = List.of(TITLE, CAPTION, XLABEL, YLABEL, WIDTH);

  /** How to read a user's table, where it leaves that open. */
  public static final List<Setting> FOR_READING =
      List.of(COLUMNS, RENAME, SHEET, ENCODING, DECIMAL);

  /** What names a series that every point shares. */
  public static final List<Setting> SERIES =
      Stream.of(SeriesKind.values()).map(Setting::of).toList();

  /** The observed series, their sample and their units. */
  public static final List<Setting> FOR_DATA = List.of(DATA, START, END, UNITS, PRESAMPLE, DEMEAN);

  /** Every kind of series, with the settings that go with one. */
  public static final List<Setting> FOR_SERIES =
      Stream.concat(SERIES.stream(), FOR_DATA.stream()).distinct().toList();

  /** What names a user's table. */
  public static final List<Setting> TABLES =
      Lists.join(List.of(POINTS, TARGETS), SERIES, List.of(CURVE));

  /** Which points are solved. */
  public static final List<Setting> FOR_DESIGN =
      Lists.join(List.of(SPEC, POINTS, KEEP), FOR_READING, List.of(PROBLEM, DESIGN, SAMPLES, SEED));

  /** Where their table goes, and how the work is shared. */
  public static final List<Setting> FOR_TABLE =
      List.of(OUT, FORMAT, DIGITS, COMPRESSION, FORCE, DRY_RUN, SHARD, PART_ROWS, THREADS);

  public static final List<Setting> FOR_PICTURE = Lists.join(List.of(PLOT), APPEARANCE);

  public static final List<Setting> FOR_SWEEP =
      Lists.join(
          withParameters(MODEL, SET),
          FOR_DESIGN,
          FOR_SERIES,
          List.of(OUTPUTS),
          FOR_TABLE,
          List.of(KERNEL));

  public Setting(String name, String label, String description) {
    this(name, label, description, false);
  }

  public Setting(String name, String label, String description, boolean repeatable) {
    this(name, label, description, repeatable, Optional.empty());
  }

  public Setting meaning(Function<Settings, ?> value) {
    return new Setting(name, label, description, repeatable, Optional.of(value));
  }

  public static Setting of(SeriesKind kind) {
    return new Setting(kind.key(), "FILE", kind.description());
  }

  public static Setting of(ModelParameter parameter) {
    String allowed =
        parameter.categories().isEmpty()
            ? parameter.range() + ". Default: " + parameter.text(parameter.defaultValue())
            : String.join(" or ", parameter.categories())
                + ". Default: "
                + parameter.categories().get(0);
    String unit =
        List.of("dimensionless", "category").contains(parameter.unit())
            ? ""
            : " (" + parameter.unit() + ")";
    return new Setting(
        Economies.key(parameter), "VALUE", parameter.description() + unit + "; " + allowed + ".");
  }

  /** Every parameter of the model, and then these. */
  public static List<Setting> withParameters(Setting... others) {
    return withParameters(EnumSet.allOf(Parameter.class), others);
  }

  /** Some parameters of the model, and then these. */
  public static List<Setting> withParameters(Set<Parameter> parameters, Setting... others) {
    return Stream.concat(parameters.stream().sorted().map(Setting::of), Stream.of(others)).toList();
  }

  /** Some parameters, the targets that can stand in for them, and then these. */
  public static List<Setting> withTargets(Set<Parameter> parameters, Setting... others) {
    Set<Parameter> listed = EnumSet.range(Parameter.TARGET_MARKUP, Parameter.TARGET_QUARTER);
    listed.addAll(parameters);
    return withParameters(listed, others);
  }

  public String flag() {
    return flag(name);
  }

  static String flag(String name) {
    return Economies.flag(name);
  }

  /** The flag and its meaning, for a plain listing. */
  public String helpLine() {
    return String.format("  %-32s %s", flag() + " " + label, description);
  }

  /** Whether its value names a file or a folder. */
  public boolean isPath() {
    return List.of("FILE", "PATH", "DIR", "RESULT").contains(label);
  }

  public boolean isSwitch() {
    return label.isEmpty();
  }
}
