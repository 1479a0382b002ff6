package org.fairprice.sweep.internal.request;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.internal.economy.Endogenous;
import org.fairprice.internal.economy.Exogenous;
import org.fairprice.internal.economy.LinearEconomy;
import org.fairprice.sweep.internal.economy.Economies;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.table.Column;

/** Reads the names of outputs however they are typed. */
public final class OutputNames {
  private static final Pattern ANY_QUARTER = Pattern.compile("(passthrough|price)q([0-9]{1,9})");
  private static final Pattern OF_A_FAMILY =
      Pattern.compile("(textbook_)?((sd|autocorr|corr|share)_.*|.*_peak(_quarter)?)");
  private static final int MAX_OUTPUTS = 1000;

  private OutputNames() {}

  /** Reads a list of built-in outputs. */
  public static List<Output> parse(String list) {
    return parse(Economies.BUILT_IN, list, List.of());
  }

  /**
   * Reads a comma-separated list, in which "default" and "all" stand for those sets, and the
   * parameters that targets imply may be named too.
   */
  public static List<Output> parse(Economies among, String list, List<Output> implied) {
    Set<Output> chosen = new LinkedHashSet<>();
    for (String name : new LinkedHashSet<>(List.of(list.split(",", -1)))) {
      chosen.addAll(
          switch (Names.key(name)) {
            case "default" -> among.defaults();
            case "all" -> among.usual();
            default ->
                List.of(
                    find(among, name, implied).orElseThrow(() -> unknown(among, Names.trim(name))));
          });
      if (chosen.size() > MAX_OUTPUTS) {
        throw new IllegalArgumentException("the limit is " + MAX_OUTPUTS + " outputs");
      }
    }
    // Alone, the reason would have nothing to explain.
    return chosen.equals(Set.of(Output.named(Column.REASON.name())))
        ? parse(among, "default," + Column.REASON.name(), List.of())
        : List.copyOf(chosen);
  }

  /** The one output that a name means, if any. */
  public static Optional<Output> find(Economies among, String typed, List<Output> implied) {
    String name = Names.trim(typed);
    if (!among.areBuiltIn()) {
      // A file's names are case-sensitive, so nothing is guessed.
      return among.output(name);
    }
    Matcher quarter = ANY_QUARTER.matcher(Names.key(name));
    // "q-1" and "q1.5" have the keys of other quarters.
    if (quarter.matches() && name.matches(".*[qQ][0-9]+")) {
      return among.output(quarter.group(1) + "_q" + Integer.parseInt(quarter.group(2)));
    }
    String plain = name.toLowerCase(Locale.ROOT).replaceAll("[- ](?=[a-z])", "_");
    return implied.stream()
        .filter(output -> Names.key(output.name()).equals(Names.key(name)))
        .findFirst()
        .or(() -> among.output(name))
        .or(() -> among.output(plain.replaceFirst("_q0+(?=[0-9])", "_q")))
        .or(() -> Names.find(name, declared(among)).flatMap(among::output));
  }

  private static List<String> declared(Economies among) {
    return among.declared().stream().map(Output::name).toList();
  }

  private static IllegalArgumentException unknown(Economies among, String name) {
    if (!among.areBuiltIn()
        && Output.find(name)
            .filter(
                output -> Output.named("passthrough_impact").inputs().containsAll(output.inputs()))
            .isPresent()) {
      return new IllegalArgumentException(
          "%s is an output of fairprice's firm, to which %s does not tie its parameters. %s"
              .formatted(name, among.names().get(0), Economies.HOW_TO_TAG));
    }
    String hint = Names.suggestion(name, declared(among));
    return new IllegalArgumentException(
        "unknown output %s.%s Allowed: %s"
            .formatted(
                Names.show(name),
                hint,
                among.areBuiltIn() ? summary() + "." : families(among.all().get(0))));
  }

  private static String families(LinearEconomy economy) {
    return "determinacy, log_likelihood, steady_V, sd_V, autocorr_V, corr_V_W, share_V_SHOCK, irf_V_SHOCK_qN and irf_V_SHOCK_peak. V and W are among: %s SHOCK is one of: %s"
        .formatted(
            Names.list(economy.variables().stream().map(Endogenous::name).toList()),
            Names.list(economy.shocks().stream().map(Exogenous::name).toList()));
  }

  /** The outputs that belong to no family. */
  public static List<Output> singles() {
    return Output.declared().stream()
        .filter(output -> !OF_A_FAMILY.matcher(output.name()).matches())
        .toList();
  }

  /** The outputs' names, with the families abbreviated. */
  public static String summary() {
    return singles().stream().map(Output::name).collect(Collectors.joining(", "))
        + ", passthrough_qN and price_qN for any quarter N, other values by quarter such as transition_output_q4 and monetary_output_q4, responses to one standard deviation such as irf_output_monetary_q4, peaks such as monetary_output_peak and technology_employment_peak_quarter, and moments such as sd_inflation, autocorr_output_gap and share_output_monetary";
  }
}
