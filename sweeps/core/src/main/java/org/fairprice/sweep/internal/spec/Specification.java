package org.fairprice.sweep.internal.spec;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.internal.Decimals;
import org.fairprice.sweep.internal.design.Axis;
import org.fairprice.sweep.internal.design.Dependence;
import org.fairprice.sweep.internal.design.Design;
import org.fairprice.sweep.internal.design.Distribution;
import org.fairprice.sweep.internal.design.Grid;
import org.fairprice.sweep.internal.design.LatinHypercube;
import org.fairprice.sweep.internal.design.PointsFile;
import org.fairprice.sweep.internal.design.SampledDesign;
import org.fairprice.sweep.internal.design.ScrambledSobol;
import org.fairprice.sweep.internal.design.UnitSample;
import org.fairprice.sweep.internal.design.Values;
import org.fairprice.sweep.internal.input.Expectation;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.RowReader;
import org.fairprice.sweep.internal.output.Output;
import org.fairprice.sweep.internal.output.Outputs;
import org.fairprice.sweep.internal.table.Column;

/**
 * Everything that decides a sweep's table, checked.
 *
 * @param stored the same as text, with every default spelt out: enough to run the sweep again
 */
public record Specification(
    Design design, Parameters fixed, List<Output> outputs, Map<String, String> stored)
    implements Closeable {
  public static final String POINTS_FINGERPRINT = "points_sha256";

  private enum Kind {
    GRID,
    SOBOL,
    LHS
  }

  /** Checks the settings and reads any file that they name. {@code notes} hears of guesses made. */
  public static Specification from(Settings settings, Consumer<String> notes) throws IOException {
    List<Output> outputs = settings.outputs();
    List<ProblemFile.Line> problem = ProblemFile.read(settings, notes);
    boolean listed = settings.has(Setting.POINTS);
    if (!listed) {
      settings.forbid(
          "this applies only with --points FILE",
          Setting.KEEP,
          Setting.COLUMNS,
          Setting.SHEET,
          Setting.DECIMAL);
      ProblemFile.apply(problem, settings);
    }
    Map<Parameter, Values> given = settings.parameters();
    Map<String, String> about = new LinkedHashMap<>();
    Design design =
        listed ? points(settings, given, problem, about, notes) : generated(settings, given, about);
    Map<String, String> stored = new LinkedHashMap<>();
    for (Parameter parameter : Parameter.values()) {
      if (!(listed && design.varying().contains(parameter))) {
        String byDefault =
            parameter.categories().isEmpty()
                ? Decimals.exact(parameter.defaultValue())
                : parameter.categories().get(0);
        stored.put(
            parameter.label(),
            settings.text(Setting.of(parameter)).map(Names::trim).orElse(byDefault));
      }
    }
    stored.putAll(about);
    stored.put(
        Setting.OUTPUTS.name(),
        outputs.stream().map(Output::name).collect(Collectors.joining(",")));
    Specification specification = new Specification(design, Settings.fixed(given), outputs, stored);
    try {
      Column.requireDistinct(specification.columns());
    } catch (IllegalArgumentException e) {
      specification.close();
      throw e;
    }
    Settings.warnOfUnused(specification.fixed(), outputs, notes);
    return specification;
  }

  /** The sweep that was stored so, with its points if it read them from a file. */
  public static Specification restore(Map<String, String> stored, Optional<PointsFile> points) {
    Settings settings = Settings.of(stored);
    Map<Parameter, Values> given = settings.parameters();
    Design design = points.isPresent() ? points.get() : generated(settings, given, new HashMap<>());
    return new Specification(design, Settings.fixed(given), settings.outputs(), stored);
  }

  private static Design generated(
      Settings settings, Map<Parameter, Values> given, Map<String, String> about) {
    Kind kind = settings.choice(Setting.DESIGN, Kind.GRID);
    if (kind == Kind.GRID) {
      settings.forbid(
          "this applies only with --design sobol or --design lhs", Setting.SAMPLES, Setting.SEED);
      Map<Parameter, Axis> axes = new EnumMap<>(Parameter.class);
      given.forEach(
          (parameter, values) -> {
            if (!(values instanceof Axis axis)) {
              throw settings.refusal(
                  Setting.of(parameter),
                  "a grid needs a count of values, as in 1..20x100. To sample within bounds, add --design sobol --samples N.");
            }
            axes.put(parameter, axis);
          });
      return new Grid(axes);
    }
    Map<Parameter, Distribution> sampled = settings.sampled(given);
    long samples =
        settings
            .whole(
                Setting.SAMPLES,
                1,
                kind == Kind.SOBOL ? ScrambledSobol.MAX_POINTS : Design.MAX_ROWS)
            .orElseThrow(
                () -> settings.refusal(Setting.DESIGN, "a sampled design needs --samples N"));
    about.put(Setting.DESIGN.name(), kind.name().toLowerCase(Locale.ROOT));
    about.put(Setting.SAMPLES.name(), Long.toString(samples));
    about.put(Setting.SEED.name(), Long.toString(settings.seed()));
    UnitSample sample =
        kind == Kind.SOBOL
            ? ScrambledSobol.of(sampled.size(), settings.seed())
            : new LatinHypercube(samples, settings.seed());
    return new SampledDesign(sampled, sample, samples);
  }

  private static Design points(
      Settings settings,
      Map<Parameter, Values> given,
      List<ProblemFile.Line> problem,
      Map<String, String> about,
      Consumer<String> notes)
      throws IOException {
    settings.forbid(
        "this cannot be combined with --points, which lists the points itself",
        Setting.DESIGN,
        Setting.SAMPLES,
        Setting.SEED);
    settings.requireSingle(given, "with --points, a flag gives one fixed value");
    Expectation expected =
        settings.expectation(Arrays.stream(Parameter.values()).map(Parameter::label).toList());
    if (!problem.isEmpty()) {
      settings.forbid("the problem file names the columns already", Setting.COLUMNS);
      List<String> columns = problem.stream().map(line -> line.parameter().label()).toList();
      expected = new Expectation(columns, expected.keep(), columns, true, expected.dialect());
    }
    PointsFile points;
    try (RowReader reader =
        RowReader.open(settings.file(Setting.POINTS).orElseThrow(), expected, notes)) {
      OutOfBounds outside = new OutOfBounds(problem, reader::place);
      points = PointsFile.read(reader, outside::observe);
      outside.warn(notes);
    }
    for (Parameter parameter : points.varying()) {
      if (given.containsKey(parameter)) {
        points.close();
        throw settings.refusal(
            Setting.of(parameter),
            "the points file has a column for " + parameter.label() + " too; give it in one place");
      }
    }
    for (Setting setting :
        List.of(
            Setting.POINTS,
            Setting.PROBLEM,
            Setting.KEEP,
            Setting.COLUMNS,
            Setting.SHEET,
            Setting.ENCODING,
            Setting.DECIMAL)) {
      settings.text(setting).ifPresent(text -> about.put(setting.name(), text));
    }
    about.replace(Setting.KEEP.name(), String.join("\n", settings.keep()));
    about.put(POINTS_FINGERPRINT, points.index().fingerprint());
    return points;
  }

  public long rows() {
    return design.rows();
  }

  public List<Column> columns() {
    return Stream.of(
            design.varying().stream().map(Column::of),
            design.kept().stream().map(Column::text),
            outputs.stream().map(Output::column),
            Stream.of(Column.STATUS))
        .flatMap(columns -> columns)
        .toList();
  }

  /** The distinct price paths that the outputs need. For a points file this is an upper bound. */
  public long distinctPaths() {
    return outputs.stream().anyMatch(output -> output.pathQuarter().isPresent())
        ? distinct(Outputs.PATH)
        : 0;
  }

  /** A rough size of a row in Parquet, from the specification alone, so that all machines agree. */
  public double bytesPerRow() {
    double bytes =
        0.1
            + (double) design.keptBytes() / (double) rows()
            + (design instanceof Grid ? 0 : 8 * design.varying().size());
    for (Output output : outputs) {
      // A shared value costs its dictionary entry and a run of indices.
      bytes +=
          output.column().isText()
              ? 0.1
              : Math.min(8, 10.5 * (double) distinct(output.dependence()) / (double) rows());
    }
    return bytes;
  }

  private long distinct(Dependence dependence) {
    return design.distinct(dependence.restrictedTo(design.varying(), fixed));
  }

  @Override
  public void close() throws IOException {
    design.close();
  }
}
