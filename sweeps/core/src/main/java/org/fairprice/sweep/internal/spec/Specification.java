package org.fairprice.sweep.internal.spec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.internal.economy.LinearEconomy;
import org.fairprice.internal.economy.OwnParameter;
import org.fairprice.internal.modelfile.ModelFile;
import org.fairprice.sweep.internal.design.Dependence;
import org.fairprice.sweep.internal.design.Design;
import org.fairprice.sweep.internal.economy.Economies;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.NumberText;
import org.jspecify.annotations.Nullable;

/**
 * Everything that decides a sweep's table, as a result records it (docs/format.md). Immutable. Only
 * this package knows the stored keys.
 */
public final class Specification {
  /** The command of a result that names none. */
  public static final String SWEEP = "sweep";

  /** The key of any other, and the start of every key that is about it. */
  static final String COMMAND = "command";

  static final String CONTENTS = COMMAND + "_contents";

  /** The names of the economies, unless they are the built-in ones. */
  static final String ECONOMY = "economy";

  /** How model files were named, and the start of the key of each one's text. */
  private static final String MODEL = "model";

  private static final String TEXT = "model_text.";

  static final String DESIGN = "design";
  static final String SAMPLES = "samples";
  static final String SEED = "seed";
  static final String OUTPUTS = "outputs";

  /**
   * The later parameters that a points file has. Of the first ones, it has those that are not
   * stored.
   */
  private static final String LATER_LISTED = "points_parameters";

  private static final String FINGERPRINT = "points_sha256";

  /**
   * These are always stored, unless a points file has them or targets imply them. A later parameter
   * is stored only if given.
   */
  private static final Set<Parameter> FIRST_PARAMETERS =
      EnumSet.range(Parameter.THETA, Parameter.DEMAND);

  private final Economies economies;
  private final Map<ModelParameter, Given> parameters;
  private final Optional<Sample> sample;
  private final Optional<Listing> listing;
  private final List<String> outputNames;
  private final List<SeriesFile> series;

  /** Checksums are taken of the stored text, so it is kept as it was read. */
  private final Map<String, String> stored;

  private Specification(
      Economies economies,
      Map<ModelParameter, Given> parameters,
      Optional<Sample> sample,
      Optional<Listing> listing,
      List<String> outputNames,
      Map<String, String> stored) {
    this.parameters = Collections.unmodifiableMap(parameters);
    this.economies = economies;
    this.sample = sample;
    this.listing = listing;
    this.outputNames = outputNames;
    this.stored = Collections.unmodifiableMap(stored);
    series =
        Arrays.stream(SeriesKind.values())
            .flatMap(kind -> SeriesFile.read(kind, stored).stream())
            .toList();
  }

  /** Whether release 1 had this parameter, so that no user's own column can have had its name. */
  public static boolean isFirst(ModelParameter parameter) {
    return FIRST_PARAMETERS.contains(parameter);
  }

  /** A new sweep, which takes the parameters {@code listed} from its points file. */
  public static Specification of(
      Economies economies,
      Map<ModelParameter, Given> given,
      Optional<Sample> sample,
      Optional<Listing> listing,
      List<ModelParameter> listed,
      List<SeriesFile> series,
      List<Output> outputs) {
    Map<ModelParameter, Given> parameters = new TreeMap<>(ModelParameter.ORDER);
    List<Parameter> implied =
        Calibrator.implied(
            Dependence.targets(Stream.concat(given.keySet().stream(), listed.stream()).toList()));
    FIRST_PARAMETERS.stream()
        .filter(p -> economies.areBuiltIn() && !listed.contains(p) && !implied.contains(p))
        .forEach(p -> parameters.put(p, Given.byDefault(p)));
    parameters.putAll(given);
    Map<String, String> stored = new LinkedHashMap<>();
    if (!economies.areBuiltIn()) {
      stored.put(ECONOMY, String.join(",", economies.names()));
    }
    for (ModelFile file : economies.files()) {
      stored.put(MODEL, economies.origin());
      stored.put(TEXT + file.name(), file.text());
    }
    parameters.forEach((parameter, values) -> stored.put(Economies.key(parameter), values.text()));
    sample.ifPresent(
        drawn -> {
          stored.put(DESIGN, drawn.kind().name().toLowerCase(Locale.ROOT));
          stored.put(SAMPLES, Long.toString(drawn.size()));
          stored.put(SEED, Long.toString(drawn.seed()));
        });
    listing.ifPresent(
        file -> {
          file.origin().forEach((setting, text) -> stored.put(setting.key(), text));
          stored.put(FINGERPRINT, file.fingerprint());
        });
    listed.stream()
        .filter(p -> !(economies.areBuiltIn() && isFirst(p)))
        .forEach(
            p -> stored.merge(LATER_LISTED, Economies.key(p), (some, next) -> some + "," + next));
    for (SeriesFile file : series) {
      stored.putAll(file.origin());
      file.first().ifPresent(first -> stored.put(file.kind().firstKey(), first.toString()));
      stored.put(file.kind().valuesKey(), file.text());
    }
    List<String> names = outputs.stream().map(Output::name).toList();
    stored.put(OUTPUTS, String.join(",", names));
    return new Specification(economies, parameters, sample, listing, names, stored);
  }

  /**
   * The same design under another command than a sweep.
   *
   * @param settings the command's own, as they were given
   * @param contents its columns and any data that it read, which the settings alone do not fix
   */
  public Specification ofCommand(String command, Map<String, String> settings, String contents) {
    Map<String, String> more = new LinkedHashMap<>(stored);
    more.put(COMMAND, command);
    settings.forEach((key, text) -> more.put(COMMAND + "." + key, text));
    more.put(CONTENTS, contents);
    return new Specification(economies, parameters, sample, listing, outputNames, more);
  }

  public String command() {
    return stored.getOrDefault(COMMAND, SWEEP);
  }

  /** The command's own settings, by name. */
  public Map<String, String> commandSettings() {
    Map<String, String> settings = new TreeMap<>();
    for (String key : stored.keySet()) {
      if (key.startsWith(COMMAND + ".")) {
        settings.put(key.substring(COMMAND.length() + 1), stored.get(key));
      }
    }
    return settings;
  }

  /** The sweep that was stored so. */
  public static Specification read(Map<String, String> stored) {
    Map<ModelParameter, Given> parameters = new TreeMap<>(ModelParameter.ORDER);
    Economies economies = stored.containsKey(ECONOMY) ? economiesOf(stored) : Economies.BUILT_IN;
    for (ModelParameter parameter : economies.parameters()) {
      Optional.ofNullable(stored.get(Economies.key(parameter)))
          .ifPresent(text -> parameters.put(parameter, Given.parse(parameter, text)));
    }
    Optional<Sample> sample =
        Optional.ofNullable(stored.get(DESIGN))
            .map(
                kind ->
                    new Sample(
                        Names.require(DESIGN, kind, Sample.Kind.class),
                        NumberText.whole(stored.getOrDefault(SAMPLES, ""), 1, Design.MAX_ROWS),
                        NumberText.whole(
                            stored.getOrDefault(SEED, "0"), Long.MIN_VALUE, Long.MAX_VALUE)));
    Map<Listing.Origin, String> origin = new EnumMap<>(Listing.Origin.class);
    for (Listing.Origin setting : Listing.Origin.values()) {
      Optional.ofNullable(stored.get(setting.key())).ifPresent(text -> origin.put(setting, text));
    }
    Optional<Listing> listing =
        Optional.ofNullable(stored.get(FINGERPRINT))
            .map(fingerprint -> new Listing(origin, fingerprint));
    return new Specification(
        economies,
        parameters,
        sample,
        listing,
        List.of(stored.getOrDefault(OUTPUTS, "").split(",", -1)),
        new LinkedHashMap<>(stored));
  }

  private static Economies economiesOf(Map<String, String> stored) {
    List<LinearEconomy> files = new ArrayList<>();
    try {
      stored.forEach(
          (key, text) -> {
            if (key.startsWith(TEXT)) {
              files.add(ModelFile.read(key.substring(TEXT.length()), text));
            }
          });
    } catch (IllegalArgumentException e) {
      // A later release may read more of the language, and its results must still open here.
      files.clear();
    }
    return files.isEmpty()
        ? unsolvable(stored)
        : Economies.of(files, stored.getOrDefault(MODEL, ""));
  }

  /**
   * What a result tells of an economy that cannot be solved again: the parameters that were set.
   */
  private static Economies unsolvable(Map<String, String> stored) {
    Stream<ModelParameter> parameters =
        Stream.concat(
                stored.keySet().stream(),
                Stream.of(stored.getOrDefault(LATER_LISTED, "").split(",", -1)))
            .flatMap(
                key ->
                    key.startsWith(Economies.OWN)
                        ? Stream.of(new OwnParameter(key.substring(Economies.OWN.length())))
                        : Economies.BUILT_IN.parameter(key).stream());
    return new Economies(List.of(), parameters.sorted(ModelParameter.ORDER).toList(), "");
  }

  public Economies economies() {
    return economies;
  }

  /** The keys and their text, as they are written. */
  public Map<String, String> stored() {
    return stored;
  }

  /** The same, without the defaults whose place a series takes. */
  public Map<String, String> shown() {
    Map<String, String> shown = new LinkedHashMap<>(stored);
    series.forEach(file -> file.kind().replaces().forEach(p -> shown.remove(p.label())));
    return shown;
  }

  /** The parameters that are recorded. Any other is in the points file, or has its default. */
  public Map<ModelParameter, Given> parameters() {
    return parameters;
  }

  /** Whatever is the same at every point: the parameters with one value, and any series. */
  public Parameters fixed() {
    return SeriesFile.apply(series, Given.fixed(parameters));
  }

  public List<SeriesFile> series() {
    return series;
  }

  public Optional<Sample> sample() {
    return sample;
  }

  public Optional<Listing> listing() {
    return listing;
  }

  public List<String> outputNames() {
    return outputNames;
  }

  public boolean isGrid() {
    return sample.isEmpty() && listing.isEmpty() && Given.sampled(parameters).isEmpty();
  }

  /** A parameter's value, if it has just one that was not found from targets. */
  public OptionalDouble fixedValue(ModelParameter parameter) {
    boolean listed =
        (economies.areBuiltIn() && isFirst(parameter))
            ? listing.isPresent() && !parameters.containsKey(parameter)
            : isListed(parameter);
    return listed || implied().contains(parameter)
        ? OptionalDouble.empty()
        : given(parameter).single();
  }

  private boolean isListed(ModelParameter later) {
    return List.of(stored.getOrDefault(LATER_LISTED, "").split(",", -1))
        .contains(Economies.key(later));
  }

  /** Its targets, whether they vary or not. */
  public Set<Parameter> targets() {
    return Dependence.targets(
        economies.parameters().stream()
            .filter(p -> p.isTarget() && (parameters.containsKey(p) || isListed(p)))
            .toList());
  }

  /** The parameters that are found from targets, and so are results. */
  public List<Parameter> implied() {
    return Calibrator.implied(targets());
  }

  /** A key that is absent means its default, so a new parameter does not disturb an old folder. */
  public Given given(ModelParameter parameter) {
    return Objects.requireNonNullElseGet(
        parameters.get(parameter), () -> Given.of(parameter, economies.usualValue(parameter)));
  }

  /** What would make the other's table differ from this one's. Spelling and file names do not. */
  public List<String> differences(Specification other) {
    return new Differences(this, other).list();
  }

  /** Whether a stored key is that of a model file's text. */
  public static boolean isModelText(String key) {
    return key.startsWith(TEXT);
  }

  static boolean isKnown(String key) {
    return List.of(ECONOMY, MODEL, DESIGN, SAMPLES, SEED, OUTPUTS, LATER_LISTED, FINGERPRINT)
            .contains(key)
        || Arrays.stream(SeriesKind.values()).anyMatch(kind -> kind.hasKey(key))
        || key.startsWith(COMMAND)
        || key.startsWith(Economies.OWN)
        || isModelText(key)
        || Economies.BUILT_IN.parameter(key).isPresent()
        || Arrays.stream(Listing.Origin.values()).anyMatch(setting -> setting.key().equals(key));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Specification that && stored.equals(that.stored);
  }

  @Override
  public int hashCode() {
    return stored.hashCode();
  }
}
