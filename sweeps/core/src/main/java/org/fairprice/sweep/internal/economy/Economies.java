package org.fairprice.sweep.internal.economy;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.internal.Lists;
import org.fairprice.internal.economy.Endogenous;
import org.fairprice.internal.economy.LinearEconomy;

/**
 * The economies that a run can solve: the two built-in models, or some others, but never both.
 *
 * @param all empty for a stored result whose economy cannot be solved again
 * @param parameters those of any of them, in the order of a grid's axes
 */
public record Economies(List<LinearEconomy> all, List<ModelParameter> parameters) {
  public static final Economies BUILT_IN =
      new Economies(
          Arrays.stream(Model.values()).map(model -> LinearEconomy.of(model.economy())).toList(),
          List.of(Parameter.values()));

  /** The key of an economy's own parameter starts so, since its name may be any other setting's. */
  public static final String OWN = "set.";

  private static final String REASON = "reason";

  public static Economies of(List<LinearEconomy> all) {
    return new Economies(
        all,
        all.stream()
            .flatMap(economy -> economy.parameters().stream())
            .distinct()
            .sorted(ModelParameter.ORDER)
            .toList());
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

  /** The parameter that has exactly this label. */
  public Optional<ModelParameter> parameter(String label) {
    return parameters.stream().filter(parameter -> parameter.label().equals(label)).findFirst();
  }

  public List<String> labels() {
    return parameters.stream().map(ModelParameter::label).toList();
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
