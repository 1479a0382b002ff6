package org.fairprice.sweep.internal.economy;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.internal.Lists;
import org.fairprice.internal.economy.Endogenous;
import org.fairprice.internal.economy.LinearEconomy;
import org.fairprice.internal.modelfile.ModelFile;

/**
 * The economies that a run can solve: the two built-in models, or some others, but never both.
 *
 * @param all empty for a stored result whose economy cannot be solved again
 * @param parameters those of any of them, in the order of a grid's axes
 * @param origin how any files were named, so that the command can be shown again
 */
public record Economies(List<LinearEconomy> all, List<ModelParameter> parameters, String origin) {
  public static final Economies BUILT_IN =
      new Economies(
          Arrays.stream(Model.values()).map(model -> LinearEconomy.of(model.economy())).toList(),
          List.of(Parameter.values()),
          "");

  /** The key of an economy's own parameter starts so, since its name may be any other setting's. */
  public static final String OWN = "set.";

  /**
   * What describes the firm's experiment or calibrates it, beside the parameters that a file tags.
   */
  public static final List<Parameter> FIRM =
      Stream.concat(
              EnumSet.of(
                  Parameter.COST_SHOCK,
                  Parameter.DEMAND,
                  Parameter.COST_PERSISTENCE,
                  Parameter.COST_DELAY,
                  Parameter.EXPECTATIONS)
                  .stream(),
              EnumSet.range(Parameter.TARGET_MARKUP, Parameter.TARGET_QUARTER).stream())
          .toList();

  public static final String HOW_TO_TAG =
      "Tag the four that it needs, as in: parameters theta (fairprice='theta') gamma (fairprice='gamma') epsilon (fairprice='epsilon') beta (fairprice='delta');";

  private static final String REASON = "reason";

  public static Economies of(List<LinearEconomy> all, String origin) {
    Set<ModelParameter> parameters = new TreeSet<>(ModelParameter.ORDER);
    for (LinearEconomy economy : all) {
      parameters.addAll(economy.parameters());
      if (Output.find(economy, "passthrough_impact").isPresent()) {
        parameters.addAll(FIRM);
      }
    }
    return new Economies(all, List.copyOf(parameters), origin);
  }

  /** Those that were read from files. */
  public List<ModelFile> files() {
    return all.stream().filter(ModelFile.class::isInstance).map(ModelFile.class::cast).toList();
  }

  /** The value that a parameter has in all of them while it is not set; NaN if there is none. */
  public double usualValue(ModelParameter parameter) {
    double[] values =
        all.stream()
            .filter(economy -> economy.parameters().contains(parameter))
            .mapToDouble(
                economy ->
                    economy.usualValue(
                        economy.parameters().get(economy.parameters().indexOf(parameter))))
            .distinct()
            .toArray();
    return values.length == 0
        ? parameter.defaultValue()
        : values.length == 1 ? values[0] : Double.NaN;
  }

  /** Whether a point holds a parameter away from its usual value. */
  public boolean isChanged(ModelParameter parameter, Parameters point) {
    return point.isSet(parameter)
        && Double.compare(point.get(parameter), usualValue(parameter)) != 0;
  }

  /** The parameters that some targets imply, as outputs. */
  public List<Output> impliedBy(Set<Parameter> targets) {
    return Output.impliedBy(targets).stream()
        .map(implied -> areBuiltIn() ? implied : output(implied.name()).orElse(implied))
        .toList();
  }

  /** The names whose case and underscores matter, since a file may have both c and C. */
  public Set<String> exactNames() {
    return Stream.concat(
            parameters.stream()
                .filter(parameter -> !(parameter instanceof Parameter))
                .map(ModelParameter::label),
            areBuiltIn() ? Stream.empty() : observed().stream().map(Endogenous::name))
        .collect(Collectors.toSet());
  }

  /** A parameter's key among settings, and in a stored result. */
  public static String key(ModelParameter parameter) {
    return (parameter instanceof Parameter ? "" : OWN) + parameter.label();
  }

  /** The flag of the setting that has this key. */
  public static String flag(String key) {
    return key.startsWith(OWN)
        ? "--set " + key.substring(OWN.length())
        : "--" + key.replace('_', '-');
  }

  public boolean areBuiltIn() {
    return all.equals(BUILT_IN.all);
  }

  public List<String> names() {
    return all.stream().map(LinearEconomy::name).toList();
  }

  /** The parameter that has exactly this label. A file's own comes before a built-in namesake. */
  public Optional<ModelParameter> parameter(String label) {
    return parameters.stream()
        .filter(parameter -> parameter.label().equals(label))
        .max(ModelParameter.ORDER);
  }

  public List<String> labels() {
    return parameters.stream().map(ModelParameter::label).distinct().toList();
  }

  /**
   * The parameters that a column or a line can name, which leaves out any that a namesake hides.
   */
  public List<ModelParameter> nameable() {
    return parameters.stream()
        .filter(parameter -> parameter(parameter.label()).orElseThrow().equals(parameter))
        .toList();
  }

  /** The standard deviations of the shocks, and of any measurement errors. */
  public List<ModelParameter> deviations() {
    return all.stream().flatMap(economy -> economy.deviations().stream()).distinct().toList();
  }

  /** The variables that data may have: those that all of them observe. */
  public List<Endogenous> observed() {
    return common(all, LinearEconomy::observed);
  }

  /** The first economy's variables of some kind, as far as the others have them too. */
  public static List<Endogenous> common(
      List<LinearEconomy> some, Function<LinearEconomy, List<Endogenous>> kind) {
    Predicate<Endogenous> isShared =
        variable ->
            some.stream()
                .allMatch(
                    economy ->
                        kind.apply(economy).stream()
                            .anyMatch(own -> own.name().equals(variable.name())));
    return some.stream()
        .limit(1)
        .flatMap(first -> kind.apply(first).stream())
        .filter(isShared)
        .toList();
  }

  /** The output that has exactly this name. Among economies with no prefix, it is the first's. */
  public Optional<Output> output(String name) {
    return areBuiltIn() || name.equals(REASON)
        ? Output.find(name)
        : all.stream().limit(1).flatMap(first -> Output.find(first, name).stream()).findFirst();
  }

  /** Every output with a name of its own. */
  public List<Output> declared() {
    return areBuiltIn()
        ? Output.declared()
        : Lists.join(Output.declared(all.get(0)), List.of(Output.named(REASON)));
  }

  /** The outputs that a sweep has unless it names others. */
  public List<Output> defaults() {
    return areBuiltIn() ? Output.defaults() : declaredAs("determinacy|sd_.*");
  }

  /** The outputs that "all" names. */
  public List<Output> usual() {
    return areBuiltIn() ? Output.all() : declaredAs("determinacy|(steady|sd|autocorr)_.*");
  }

  private List<Output> declaredAs(String pattern) {
    return declared().stream().filter(output -> output.name().matches(pattern)).toList();
  }
}
