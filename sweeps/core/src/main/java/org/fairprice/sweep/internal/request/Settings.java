package org.fairprice.sweep.internal.request;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.Range;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.sweep.internal.economy.Economies;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.NumberText;
import org.fairprice.sweep.internal.input.TableSource;
import org.fairprice.sweep.internal.input.UserFile;
import org.fairprice.sweep.internal.spec.Coherence;
import org.fairprice.sweep.internal.spec.Given;
import org.fairprice.sweep.internal.spec.SeriesKind;
import org.fairprice.sweep.internal.table.TextFormat;
import org.fairprice.sweep.internal.table.TextStyle;

/** Settings as text, each with the place it came from, so that a refusal can name it. */
public final class Settings {
  private final Map<String, Text> values = new LinkedHashMap<>();

  private final Map<Path, Setting> streams = new HashMap<>();
  private final Map<String, TableSource> lent = new HashMap<>();
  private final List<Assignment> assignments = new ArrayList<>();
  private final Set<String> aliases = new HashSet<>();
  private Economies economies = Economies.BUILT_IN;
  private Set<Parameter> aside = Set.of();
  private Function<String, Path> locator = Path::of;
  private boolean completed;

  private record Text(String text, String place) {}

  private record Assignment(String name, Text value) {}

  /** Settings by key, as flags. */
  public static Settings of(Map<String, String> byKey) {
    Settings settings = new Settings();
    byKey.forEach((key, text) -> settings.values.put(key, new Text(text, Setting.flag(key))));
    return settings;
  }

  /** The text of --set among some settings, with one parameter's values replaced. */
  public static String assigning(Map<String, String> byKey, String parameter, String values) {
    Stream<String> others =
        byKey
            .getOrDefault(Setting.SET.name(), "")
            .lines()
            .filter(line -> !line.startsWith(parameter + "="));
    return Stream.concat(others, Stream.of(parameter + "=" + values))
        .collect(Collectors.joining("\n"));
  }

  /** Finds input files by another rule than taking their names as local paths. */
  public Settings locatingFilesBy(Function<String, Path> rule) {
    locator = rule;
    return this;
  }

  /** Makes these settings about other economies than the built-in ones. */
  public Settings about(Economies others) {
    economies = others;
    return this;
  }

  /** The economies from which parameters, outputs and observed series are taken. */
  public Economies economies() {
    return economies;
  }

  /** Gives a caller's table for a setting that would name a file. */
  public void lend(Setting setting, TableSource.Lent table) {
    if (!Setting.TABLES.contains(setting) || has(setting)) {
      throw new IllegalArgumentException(setting.name() + " cannot be a table, or is given twice");
    }
    putIfAbsent(setting, table.name(), setting.flag());
    lent.put(table.name(), table);
  }

  /** The table that a setting names. */
  public Optional<TableSource> source(Setting setting) {
    return text(setting).map(lent::get).or(() -> file(setting).map(TableSource.Stored::new));
  }

  /** The files that are read, which no output may replace. */
  public List<Path> inputs() {
    Stream<Path> models =
        text(Setting.MODEL).filter(ModelFiles::areNamed).stream()
            .flatMap(text -> ModelFiles.names(text).stream())
            .map(locator);
    return Stream.concat(
            models,
            Stream.concat(
                    Setting.TABLES.stream(),
                    Stream.of(Setting.SPEC, Setting.PROBLEM, Setting.RESULT))
                .flatMap(input -> file(input).stream()))
        .toList();
  }

  /** Whether an output may replace a file of this name. */
  public boolean mayReplace(Path file) {
    return isOn(Setting.FORCE)
        || list(Setting.REPLACE).stream()
            .anyMatch(name -> Path.of(name).normalize().equals(file.toAbsolutePath().normalize()));
  }

  /** The input file that a setting names. */
  Optional<Path> file(Setting setting) {
    Optional<Path> file =
        text(setting).filter(lent::containsKey).isPresent()
            ? Optional.empty()
            : get(setting, locator);
    if (file.isPresent() && UserFile.isStream(file.get())) {
      Setting reader = streams.computeIfAbsent(UserFile.identity(file.get()), stream -> setting);
      if (!reader.equals(setting)) {
        throw refusal(
            setting, reader.flag() + " reads this stream too, and it can be read only once");
      }
    }
    return file;
  }

  /**
   * Adds what any spec file says, wherever no flag says otherwise, and checks what goes with a
   * table.
   */
  public Settings completed(List<Setting> allowed) throws IOException {
    if (!completed) {
      completed = true;
      Optional<Path> spec = file(Setting.SPEC);
      if (spec.isPresent()) {
        SpecFile.read(spec.get(), allowed, this);
      }
      economies = ModelFiles.choose(this, allowed, locator);
      applyAssignments();
    }
    if (allowed.contains(Setting.RENAME) && Setting.TABLES.stream().noneMatch(this::has)) {
      String tables =
          Setting.TABLES.stream()
              .filter(allowed::contains)
              .map(table -> table.flag() + " FILE")
              .collect(Collectors.joining(" or "));
      String reason = "this applies only with " + tables;
      forbid(reason, Setting.COLUMNS, Setting.RENAME, Setting.SHEET, Setting.DECIMAL);
    }
    return this;
  }

  /** Takes a spec's value for a parameter by name, which is looked up once the economy is known. */
  void assignLater(String name, String text, String place) {
    assignments.add(new Assignment(name, new Text(text, place)));
  }

  /**
   * Gives each parameter that {@code --set} or a spec's table names its values. A flag prevails.
   */
  private void applyAssignments() {
    Set<String> flagged = new HashSet<>();
    for (String line : list(Setting.SET)) {
      int sign = line.indexOf('=');
      if (sign < 0) {
        throw new IllegalArgumentException(
            "--set " + Names.show(line) + ": write NAME=VALUES, as in --set psi=1.5,2");
      }
      String name = Names.trim(line.substring(0, sign));
      String key =
          Economies.key(ModelFiles.parameter(economies, name, "--set " + Names.show(line)));
      Text earlier = values.put(key, new Text(line.substring(sign + 1), "--set " + name));
      if (!flagged.add(key) || (earlier != null && earlier.place.startsWith("--"))) {
        throw new IllegalArgumentException(
            "--set %s: this parameter is given twice; a list of values has commas, as in 2,5,9"
                .formatted(Names.show(line)));
      }
    }
    assignments.forEach(
        each ->
            values.putIfAbsent(
                Economies.key(ModelFiles.parameter(economies, each.name, each.value.place)),
                each.value));
    for (Parameter parameter : Parameter.values()) {
      if (values.containsKey(parameter.label()) && !economies.parameters().contains(parameter)) {
        throw refusal(Setting.of(parameter), ModelFiles.whyNot(parameter, economies));
      }
      // Where a file has its own parameter of that name, a table must call this one as the file
      // does.
      if (values.containsKey(parameter.label()) && !economies.nameable().contains(parameter)) {
        economies.files().stream()
            .filter(file -> file.parameters().contains(parameter))
            .findFirst()
            .ifPresent(file -> alias(Setting.of(parameter), Setting.of(file.spelling(parameter))));
      }
    }
  }

  /** Makes one setting stand for another. Refusals still name the one that was given. */
  public void alias(Setting other, Setting usual) {
    if (has(other)) {
      forbid(other.flag() + " says the same; give it once", usual);
      values.put(usual.name(), Objects.requireNonNull(values.remove(other.name())));
      aliases.add(other.name());
    }
  }

  /** Keeps these parameters out of the design, for a command that has its own rules for them. */
  public void setAside(Set<Parameter> parameters) {
    aside = parameters;
  }

  private List<ModelParameter> givenParameters() {
    return economies.parameters().stream()
        .filter(p -> values.containsKey(Economies.key(p)) && !aside.contains(p))
        .toList();
  }

  /** Gives a setting the value that it has unless a flag or a spec says otherwise. */
  public void byDefault(Setting setting, String text) {
    putIfAbsent(setting, text, "the default");
  }

  /** Whether a setting was given under this very name. */
  public boolean wasGivenAs(String name) {
    return aliases.contains(name) || values.containsKey(name);
  }

  /** Replaces a setting's text by one that means the same, or by none if that does. */
  void respell(Setting setting, Optional<String> text) {
    values.remove(setting.name());
    text.ifPresent(same -> putIfAbsent(setting, same, setting.flag()));
  }

  void putIfAbsent(Setting setting, String text, String place) {
    values.putIfAbsent(setting.name(), new Text(text, place));
  }

  public boolean has(Setting setting) {
    return values.containsKey(setting.name());
  }

  public boolean isOn(Setting setting) {
    return get(
            setting, text -> Names.require("value", text, List.of("true", "false")).equals("true"))
        .orElse(false);
  }

  public Optional<String> text(Setting setting) {
    return get(setting, text -> text);
  }

  /** The parsed value. If the parser refuses it, the place and the text are added to its reason. */
  public <T> Optional<T> get(Setting setting, Function<String, T> parser) {
    Text given = values.get(setting.name());
    try {
      return given == null ? Optional.empty() : Optional.of(parser.apply(given.text()));
    } catch (IllegalArgumentException e) {
      throw refusal(setting, String.valueOf(e.getMessage()));
    }
  }

  /** The items between its commas, each parsed, without repeats. */
  public <T> Optional<List<T>> each(Setting setting, Function<String, T> parser) {
    return get(setting, list -> Arrays.stream(list.split(",", -1)).map(parser).distinct().toList());
  }

  public <E extends Enum<E>> E choice(Setting setting, E otherwise) {
    return get(setting, text -> Names.require(setting.name(), text, otherwise.getDeclaringClass()))
        .orElse(otherwise);
  }

  public Optional<Long> whole(Setting setting, long low, long high) {
    return get(setting, text -> NumberText.whole(text, low, high));
  }

  public Optional<Double> number(Setting setting, Range range) {
    return get(setting, text -> range.require(setting.name(), NumberText.parse(text)));
  }

  public int quarters(int most) {
    return whole(Setting.QUARTERS, 1, most).orElse(21L).intValue();
  }

  /** Refuses any of these settings that was given. */
  public void forbid(String reason, Setting... settings) {
    for (Setting setting : settings) {
      if (has(setting)) {
        throw refusal(setting, reason);
      }
    }
  }

  public IllegalArgumentException refusal(Setting setting, String reason) {
    return new IllegalArgumentException(place(setting) + ": " + TextFormat.printable(reason));
  }

  /** Where a setting was given, and as what. */
  String place(Setting setting) {
    Text given = values.get(setting.name());
    String place =
        given == null
            ? setting.flag()
            : given.place() + (setting.isSwitch() ? "" : " " + Names.show(given.text()));
    return TextFormat.printable(place);
  }

  /** The kinds of series that are given. */
  public List<SeriesKind> seriesKinds() {
    return Stream.of(SeriesKind.values()).filter(kind -> has(Setting.of(kind))).toList();
  }

  public TableSettings tables() {
    return new TableSettings(this);
  }

  /** A repeated setting holds its values one to a line. */
  public List<String> list(Setting setting) {
    return text(setting).stream().flatMap(String::lines).toList();
  }

  public OptionalInt digits() {
    return whole(Setting.DIGITS, 1, TextStyle.MAX_DIGITS).stream()
        .mapToInt(Long::intValue)
        .findFirst();
  }

  public long seed() {
    return whole(Setting.SEED, Long.MIN_VALUE, Long.MAX_VALUE).orElse(0L);
  }

  public int threads() {
    return whole(Setting.THREADS, 1, 4096)
        .map(Long::intValue)
        .orElse(Runtime.getRuntime().availableProcessors());
  }

  public List<Output> outputs() {
    return get(Setting.OUTPUTS, list -> OutputNames.parse(economies, list, List.of()))
        .orElseGet(economies::defaults);
  }

  /** The values of the parameters that were given. */
  public Map<ModelParameter, Given> parameters() {
    Map<ModelParameter, Given> given = new TreeMap<>(ModelParameter.ORDER);
    for (ModelParameter parameter : givenParameters()) {
      get(Setting.of(parameter), text -> Given.parse(parameter, text))
          .ifPresent(found -> given.put(parameter, found));
    }
    // A points file may have the other targets, and is checked when it is read.
    if (!has(Setting.POINTS)) {
      Coherence.checkTargets(places());
    }
    return given;
  }

  /** Where each parameter was given. */
  Map<ModelParameter, String> places() {
    Map<ModelParameter, String> places = new TreeMap<>(ModelParameter.ORDER);
    givenParameters().forEach(parameter -> places.put(parameter, place(Setting.of(parameter))));
    return places;
  }

  /** The one point that the settings describe, with any targets yet to be met. */
  public Parameters point() {
    Map<ModelParameter, Given> given = parameters();
    requireSingle(given, "this command takes one value; for several, use sweep");
    return Given.fixed(given);
  }

  /** Refuses any of these parameters that has more than one value. */
  public void requireSingle(Map<ModelParameter, Given> given, String reason) {
    given.forEach(
        (parameter, found) -> {
          if (found.single().isEmpty()) {
            throw refusal(Setting.of(parameter), reason);
          }
        });
  }
}
