package org.fairprice.internal.modelfile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Range;
import org.fairprice.internal.Decimals;
import org.fairprice.internal.Lists;
import org.fairprice.internal.economy.Emphasis;
import org.fairprice.internal.economy.Endogenous;
import org.fairprice.internal.economy.Exogenous;
import org.fairprice.internal.economy.Inputs;
import org.fairprice.internal.economy.LinearEconomy;
import org.fairprice.internal.economy.OwnParameter;
import org.jspecify.annotations.Nullable;

/**
 * The economy in a first-order Dynare file. Immutable; two are equal if their texts and names are.
 */
public final class ModelFile implements LinearEconomy {
  /** The most characters that a file may have. */
  public static final int MAX_LENGTH = 1 << 20;

  private final String name;
  private final String text;
  private final Program program;

  /** In the order of the program's settings. */
  private final List<ModelParameter> parameters;

  /** The same under the file's own names. A tagged one that has another name answers to both. */
  private final List<ModelParameter> spellings;

  /** Those that enter the equations, the steady state or the shocks in any way. */
  private final List<ModelParameter> effective;

  private final List<ModelParameter> firmInputs;
  private final List<Endogenous> variables;
  private final List<Exogenous> shocks;
  private final List<Endogenous> listed;
  private final List<EstimatedParameter> estimated;

  private final Map<String, String> texNames;
  private final Set<Symbol> setInSteadyStateModel;
  private final Optional<String> note;

  /**
   * Reads a file's text.
   *
   * @param name the file's name, without its folder and without ".mod"
   * @throws IllegalArgumentException naming the line, the column and the cause, if the file is
   *     faulty or too large, or has something that is not supported
   */
  public static ModelFile read(String name, String text) {
    String file = name + ".mod";
    String plain =
        requireSmall(file, text)
            .replaceFirst("^(\\uFEFF|\\u00EF\\u00BB\\u00BF)", "")
            .replaceAll("\r\n?", "\n");
    String expanded = requireSmall(file, Macros.expand(file, plain));
    Tokens tokens = Tokens.of(file, expanded, 1, "the end of the file");
    return new ModelFile(name, text, new Statements(tokens));
  }

  private static String requireSmall(String file, String text) {
    if (text.length() > MAX_LENGTH) {
      throw new IllegalArgumentException(file + " is too large: a file may have at most 1 MiB");
    }
    return text;
  }

  private ModelFile(String name, String text, Statements file) {
    this.name = name;
    this.text = text;
    Declarations declared = file.declared;
    Map<Symbol, Symbol> deviations = file.shocks.parameters();
    Map<Symbol, Double> fallbacks = file.estimates.startingValues(deviations);
    program = new Program(file, deviations, fallbacks);
    texNames = Collections.unmodifiableMap(declared.texNames);
    parameters = program.settings.stream().map(this::declare).toList();
    spellings = program.settings.stream().map(this::spell).toList();
    List<Symbol> symbols = program.settings.stream().map(Program.Setting::symbol).toList();
    Function<Symbol, ModelParameter> parameterOf =
        symbol -> parameters.get(symbols.indexOf(symbol));
    List<Symbol> endogenous = declared.all(Symbol.Kind.VARIABLE);
    variables =
        endogenous.stream()
            .map(v -> new Endogenous(endogenous.indexOf(v), v.name, words(v), ""))
            .toList();
    shocks =
        IntStream.range(0, program.deviations.size())
            .mapToObj(
                k -> {
                  Symbol shock = declared.all(Symbol.Kind.SHOCK).get(k);
                  // A sentence adds the word "shock" itself.
                  String words = words(shock).replaceFirst("(?i) shock$", "");
                  return new Exogenous(
                      k,
                      shock.name,
                      words,
                      "",
                      parameterOf.apply(program.deviations.get(k).symbol()));
                })
            .toList();
    listed = file.listed.stream().map(v -> variables.get(endogenous.indexOf(v))).toList();
    estimated =
        file.estimates.list(
            deviations, parameterOf, s -> program.valueOf(file.calibration.value(s)));

    effective = feeding(program.results);
    firmInputs = feeding(declared.tags.values().stream().map(tag -> setting(tag).value()).toList());
    setInSteadyStateModel =
        symbols.stream().filter(file.calibration::isInSteadyStateModel).collect(Collectors.toSet());
    requireCorrelations();
    note = note(file.passedOver, deviations, fallbacks.keySet());
  }

  private ModelParameter declare(Program.Setting setting) {
    Symbol symbol = setting.symbol();
    double value = program.valueOf(setting.value());
    boolean isDeviation =
        program.deviations.contains(setting) || program.measurementErrors.contains(setting);
    Range range = isDeviation ? Range.atLeast(0) : Range.above(Double.NEGATIVE_INFINITY);
    ModelParameter parameter =
        symbol.tag != null
            ? symbol.tag
            : new OwnParameter(symbol.name, value, range, "", symbol.words, plain(symbol));
    // A value that is NaN only for want of another one may still be completed by a point.
    if ((isDeviation || symbol.tag != null)
        && !parameter.allows(value)
        && isComplete(setting.value())) {
      throw setting
          .place()
          .fault(
              symbol.name
                  + " = "
                  + Decimals.exact(value)
                  + " is out of range: "
                  + (isDeviation
                      ? "a standard deviation or a variance"
                      : "as fairprice's " + parameter.label() + " it")
                  + " must be "
                  + parameter.range());
    }
    return parameter;
  }

  private ModelParameter spell(Program.Setting setting) {
    ModelParameter declared = parameters.get(program.settings.indexOf(setting));
    Symbol symbol = setting.symbol();
    return declared.label().equals(symbol.name)
        ? declared
        : new OwnParameter(
            symbol.name,
            program.valueOf(setting.value()),
            declared.range(),
            "",
            symbol.words,
            plain(symbol));
  }

  /** Its long name or, if it has none, its TeX name. */
  private String words(Symbol symbol) {
    return symbol.words.equals(symbol.name) ? plain(symbol) : symbol.words;
  }

  private String plain(Symbol symbol) {
    return TexNames.plain(texNames.getOrDefault(symbol.name, "")).orElse(symbol.name);
  }

  /** The parameters that some expressions use, under every name that they have. */
  private List<ModelParameter> feeding(List<Expr> expressions) {
    Set<Expr> parts = Set.copyOf(Expr.parts(expressions, part -> true));
    return select(setting -> parts.contains(setting.input())).stream()
        .flatMap(parameter -> Stream.of(parameter, spelling(parameter)))
        .distinct()
        .toList();
  }

  private boolean isComplete(Expr value) {
    return !Double.isNaN(program.valueOf(value))
        || program.missing(List.of(value), setting -> false).isEmpty();
  }

  private void requireCorrelations() {
    List<Shocks.Correlation> all = program.correlations;
    if (!program.canBeCorrelated(program.newValues(), program.newCorrelationMatrix())
        && all.stream().allMatch(correlation -> isComplete(correlation.value()))) {
      throw Collections.max(
              all, Comparator.comparingDouble(c -> Math.abs(program.valueOf(c.value()))))
          .place()
          .fault(Program.IMPOSSIBLE_CORRELATIONS);
    }
  }

  private Optional<String> note(
      PassedOver passedOver, Map<Symbol, Symbol> deviations, Set<Symbol> unassigned) {
    if (!unassigned.isEmpty()) {
      passedOver.remark(
          "With no assignment, these take their values from estimated_params: "
              + unassigned.stream().map(symbol -> symbol.name).collect(Collectors.joining(", "))
              + ".");
    }
    deviations.forEach(
        (of, parameter) -> {
          if (!parameter.name.equals("stderr_" + of.name)) {
            passedOver.remark(
                "The file has its own stderr_%s, so the standard deviation of %s is called %s."
                    .formatted(of.name, of.name, parameter.name));
          }
        });
    return passedOver.note(name + ".mod");
  }

  @Override
  public String name() {
    return name;
  }

  /** The text, exactly as it was given. */
  public String text() {
    return text;
  }

  /**
   * The declared parameters; then {@code stderr_SHOCK} for each shock, and {@code stderr_VARIABLE}
   * for each observed variable; and last the built-in ones that other names are tagged as.
   */
  @Override
  public List<ModelParameter> parameters() {
    return Stream.concat(spellings.stream(), parameters.stream()).distinct().toList();
  }

  /** A parameter under the name that the file gives it. */
  public ModelParameter spelling(ModelParameter parameter) {
    return spellings.get(parameters.indexOf(meaning(parameter)));
  }

  /** The built-in parameter that a name of the file is tagged as; any other parameter as it is. */
  public ModelParameter meaning(ModelParameter parameter) {
    return spellings.contains(parameter) ? parameters.get(spellings.indexOf(parameter)) : parameter;
  }

  @Override
  public Inputs solutionInputs() {
    List<ModelParameter> used = new ArrayList<>(Lists.join(effective, firmInputs));
    used.removeAll(deviations());
    return Inputs.of().and(used);
  }

  @Override
  public List<ModelParameter> firmInputs() {
    return firmInputs;
  }

  @Override
  public double usualValue(ModelParameter parameter) {
    if (!parameters.contains(meaning(parameter))) {
      return parameter.defaultValue();
    }
    Expr value = setting(parameter).value();
    return feeding(List.of(value)).stream().map(this::meaning).distinct().count() > 1
        ? Double.NaN
        : program.valueOf(value);
  }

  @Override
  public Emphasis emphasis() {
    Emphasis even = Emphasis.even(variables);
    return listed.isEmpty()
        ? even
        : new Emphasis(
            even.printed(),
            listed.stream().map(Endogenous::name).distinct().toList(),
            even.explained(),
            even.smoothed(),
            even.reference());
  }

  @Override
  public List<Endogenous> variables() {
    return variables;
  }

  @Override
  public List<Exogenous> shocks() {
    return shocks;
  }

  @Override
  public List<Endogenous> observed() {
    return Arrays.stream(program.observed).mapToObj(variables::get).toList();
  }

  @Override
  public List<ModelParameter> deviations() {
    int count = program.deviations.size() + program.measurementErrors.size();
    return parameters.subList(parameters.size() - count, parameters.size());
  }

  /** A correlated shock moves the others too, each in proportion to its own deviation. */
  @Override
  public Inputs responseInputs(Exogenous shock) {
    return program.correlations.isEmpty()
        ? LinearEconomy.super.responseInputs(shock)
        : cycleInputs();
  }

  @Override
  public FileEquations equations() {
    return new FileEquations(program, parameters, spellings);
  }

  /** The entries of {@code estimated_params}, in their order. */
  public List<EstimatedParameter> estimated() {
    return estimated;
  }

  /** What was passed over, and which of it would have changed the numbers. */
  public Optional<String> note() {
    return note;
  }

  /**
   * Checks that the economy has all the values that it needs, where the user sets these parameters.
   *
   * @throws IllegalArgumentException naming one that has none
   */
  public void requireValues(Predicate<ModelParameter> isSet) {
    Optional<Symbol> missing =
        program
            .missing(setting -> isSet.test(parameters.get(program.settings.indexOf(setting))))
            .map(Program.Setting::symbol);
    if (missing.isPresent()) {
      String label = missing.get().name;
      throw missing
          .get()
          .place
          .fault(
              "the parameter "
                  + label
                  + " has no value where it is needed: assign it one before that,"
                  + " or give it with --set "
                  + label
                  + "=VALUE");
    }
  }

  /** The other parameters whose assignments use this one, directly or not. */
  private List<ModelParameter> followers(ModelParameter parameter) {
    Set<Expr> following = new HashSet<>(Set.of(setting(parameter).input()));
    List<Expr> values = program.settings.stream().map(Program.Setting::value).toList();
    for (Expr part : Expr.parts(values, part -> true)) {
      if (following.contains(part.left) || following.contains(part.right)) {
        following.add(part);
      }
    }
    Symbol own = setting(parameter).symbol();
    return select(other -> other.symbol() != own && following.contains(other.value()));
  }

  /** The followers that Dynare's estimation would freeze: those not set in steady_state_model. */
  public List<ModelParameter> frozenByDynare(ModelParameter parameter) {
    return followers(parameter).stream()
        .filter(follower -> !setInSteadyStateModel.contains(setting(follower).symbol()))
        .toList();
  }

  private List<ModelParameter> select(Predicate<Program.Setting> test) {
    return IntStream.range(0, parameters.size())
        .filter(k -> test.test(program.settings.get(k)))
        .mapToObj(parameters::get)
        .toList();
  }

  private Program.Setting setting(ModelParameter parameter) {
    int index = parameters.indexOf(meaning(parameter));
    if (index < 0) {
      throw new IllegalArgumentException(name + ".mod has no parameter " + parameter.label());
    }
    return program.settings.get(index);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ModelFile that && name.equals(that.name) && text.equals(that.text);
  }

  @Override
  public int hashCode() {
    return 31 * name.hashCode() + text.hashCode();
  }

  @Override
  public String toString() {
    return name + ".mod";
  }
}
