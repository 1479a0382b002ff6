package org.fairprice.internal.modelfile;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Range;
import org.fairprice.internal.Decimals;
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

  private final List<Endogenous> variables;
  private final List<Exogenous> shocks;
  private final List<Endogenous> listed;
  private final List<EstimatedParameter> estimated;
  private final Map<String, Parameter> tags;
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
    parameters = program.settings.stream().map(this::declare).toList();
    List<Symbol> symbols = program.settings.stream().map(Program.Setting::symbol).toList();
    Function<Symbol, ModelParameter> parameterOf =
        symbol -> parameters.get(symbols.indexOf(symbol));
    List<Symbol> endogenous = declared.all(Symbol.Kind.VARIABLE);
    variables =
        endogenous.stream()
            .map(v -> new Endogenous(endogenous.indexOf(v), v.name, v.words, ""))
            .toList();
    shocks =
        IntStream.range(0, program.deviations.size())
            .mapToObj(
                k -> {
                  Symbol shock = declared.all(Symbol.Kind.SHOCK).get(k);
                  // A sentence adds the word "shock" itself.
                  String words = shock.words.replaceFirst("(?i) shock$", "");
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
    tags = Collections.unmodifiableMap(declared.tags);
    texNames = Collections.unmodifiableMap(declared.texNames);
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
            : new OwnParameter(symbol.name, value, range, "", symbol.words);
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
   * The declared parameters, a tagged one as the built-in parameter; then {@code stderr_SHOCK} for
   * each shock, and {@code stderr_VARIABLE} for each observed variable.
   */
  @Override
  public List<ModelParameter> parameters() {
    return parameters;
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
    return new FileEquations(program, parameters);
  }

  /** The built-in parameter that each tagged one is, by its name in the file. */
  public Map<String, Parameter> tags() {
    return tags;
  }

  /** The TeX names, without their dollar signs, by the file's names. */
  public Map<String, String> texNames() {
    return texNames;
  }

  /** The variables that are listed after the first {@code stoch_simul}. */
  public List<Endogenous> listed() {
    return listed;
  }

  /** The entries of {@code estimated_params}, in their order. */
  public List<EstimatedParameter> estimated() {
    return estimated;
  }

  /** What was passed over, and which of it would have changed the numbers. */
  public Optional<String> note() {
    return note;
  }

  /** A parameter's value in the file, where nothing is set; NaN if it has none. */
  public double value(ModelParameter parameter) {
    return program.valueOf(setting(parameter).value());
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

  /** Whether a parameter enters the equations, the steady state or the shocks in any way. */
  public boolean affectsEconomy(ModelParameter parameter) {
    return parameters.contains(parameter)
        && Expr.parts(program.results, part -> true).contains(setting(parameter).input());
  }

  /** The other parameters whose assignments use this one, directly or not. */
  public List<ModelParameter> followers(ModelParameter parameter) {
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

  /** The tagged parameters, and those that their assignments use. */
  public List<ModelParameter> feedsTags() {
    List<Expr> tagged = tags.values().stream().map(tag -> setting(tag).value()).toList();
    Set<Expr> parts = Set.copyOf(Expr.parts(tagged, part -> true));
    return select(setting -> parts.contains(setting.input()));
  }

  private List<ModelParameter> select(Predicate<Program.Setting> test) {
    return IntStream.range(0, parameters.size())
        .filter(k -> test.test(program.settings.get(k)))
        .mapToObj(parameters::get)
        .toList();
  }

  private Program.Setting setting(ModelParameter parameter) {
    int index = parameters.indexOf(parameter);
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
    return Objects.hash(name, text);
  }

  @Override
  public String toString() {
    return name + ".mod";
  }
}
