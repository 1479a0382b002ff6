package org.fairprice.internal.modelfile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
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
import org.fairprice.internal.Lists;
import org.fairprice.internal.economy.Emphasis;
import org.fairprice.internal.economy.Endogenous;
import org.fairprice.internal.economy.Exogenous;
import org.fairprice.internal.economy.Inputs;
import org.fairprice.internal.economy.LinearEconomy;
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

  private final FileParameters names;
  private final List<ModelParameter> parameters;

  /** Those that enter the equations, the steady state or the shocks in any way. */
  private final List<ModelParameter> effective;

  private final List<ModelParameter> firmInputs;
  private final List<Endogenous> variables;
  private final List<Exogenous> shocks;
  private final List<Endogenous> listed;
  private final List<EstimatedParameter> estimated;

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
    names = new FileParameters(name + ".mod", program, declared.texNames);
    parameters = names.parameters;
    List<Symbol> symbols = program.settings.stream().map(Program.Setting::symbol).toList();
    Function<Symbol, ModelParameter> parameterOf =
        symbol -> parameters.get(symbols.indexOf(symbol));
    List<Symbol> endogenous = declared.all(Symbol.Kind.VARIABLE);
    variables =
        endogenous.stream()
            .map(v -> new Endogenous(endogenous.indexOf(v), v.name, names.words(v), ""))
            .toList();
    shocks =
        IntStream.range(0, program.deviations.size())
            .mapToObj(
                k -> {
                  Symbol shock = declared.all(Symbol.Kind.SHOCK).get(k);
                  // A sentence adds the word "shock" itself.
                  String words = names.words(shock).replaceFirst("(?i) shock$", "");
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

    effective = names.feeding(program.results);
    firmInputs =
        names.feeding(
            declared.tags.values().stream().map(tag -> names.setting(tag).value()).toList());
    setInSteadyStateModel =
        symbols.stream().filter(file.calibration::isInSteadyStateModel).collect(Collectors.toSet());
    requireCorrelations();
    note = note(file.passedOver, deviations, fallbacks.keySet());
  }

  private void requireCorrelations() {
    List<Shocks.Correlation> all = program.correlations;
    if (!program.canBeCorrelated(program.newValues(), program.newCorrelationMatrix())
        && all.stream().allMatch(correlation -> names.isComplete(correlation.value()))) {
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
    return Stream.concat(names.spellings.stream(), parameters.stream()).distinct().toList();
  }

  /** A parameter under the name that the file gives it. */
  public ModelParameter spelling(ModelParameter parameter) {
    return names.spelling(parameter);
  }

  /** The built-in parameter that a name of the file is tagged as; any other parameter as it is. */
  public ModelParameter meaning(ModelParameter parameter) {
    return names.meaning(parameter);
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
    Expr value = names.setting(parameter).value();
    return names.feeding(List.of(value)).stream().map(this::meaning).distinct().count() > 1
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
    return new FileEquations(program, parameters, names.spellings);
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

  /** The followers that Dynare's estimation would freeze: those not set in steady_state_model. */
  public List<ModelParameter> frozenByDynare(ModelParameter parameter) {
    return names.followers(parameter).stream()
        .filter(follower -> !setInSteadyStateModel.contains(names.setting(follower).symbol()))
        .toList();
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
