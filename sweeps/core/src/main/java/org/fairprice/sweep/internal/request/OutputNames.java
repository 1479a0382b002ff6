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
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.table.Column;

/** Reads the names of outputs however they are typed. */
public final class OutputNames {
  private static final Pattern ANY_QUARTER = Pattern.compile("(passthrough|price)q([0-9]{1,9})");
  private static final int MAX_OUTPUTS = 1000;

  private OutputNames() {}

  /** Reads a comma-separated list, in which "default" and "all" stand for those sets. */
  public static List<Output> parse(String list) {
    return parse(list, List.of());
  }

  /** The same, where the parameters that targets imply may be named too. */
  public static List<Output> parse(String list, List<Output> implied) {
    Set<Output> chosen = new LinkedHashSet<>();
    for (String name : new LinkedHashSet<>(List.of(list.split(",", -1)))) {
      chosen.addAll(
          switch (Names.key(name)) {
            case "default" -> Output.defaults();
            case "all" -> Output.all();
            default -> List.of(find(name, implied).orElseThrow(() -> unknown(Names.trim(name))));
          });
      if (chosen.size() > MAX_OUTPUTS) {
        throw new IllegalArgumentException("the limit is " + MAX_OUTPUTS + " outputs");
      }
    }
    // Alone, the reason would have nothing to explain.
    return chosen.equals(Set.of(Output.named(Column.REASON.name())))
        ? parse("default," + Column.REASON.name())
        : List.copyOf(chosen);
  }

  /** The one output that a name means, if any. */
  public static Optional<Output> find(String typed, List<Output> implied) {
    String name = Names.trim(typed);
    Matcher quarter = ANY_QUARTER.matcher(Names.key(name));
    // "q-1" and "q1.5" have the keys of other quarters.
    if (quarter.matches() && name.matches(".*[qQ][0-9]+")) {
      return Output.find(quarter.group(1) + "_q" + Integer.parseInt(quarter.group(2)));
    }
    String plain = name.toLowerCase(Locale.ROOT).replaceAll("[- ](?=[a-z])", "_");
    return implied.stream()
        .filter(output -> Names.key(output.name()).equals(Names.key(name)))
        .findFirst()
        .or(() -> Output.find(name))
        .or(() -> Output.find(plain.replaceFirst("_q0+(?=[0-9])", "_q")))
        .or(() -> Names.find(name, declared()).map(Output::named));
  }

  private static List<String> declared() {
    return Output.declared().stream().map(Output::name).toList();
  }

  private static IllegalArgumentException unknown(String name) {
    String hint = Names.suggestion(name, declared());
    return new IllegalArgumentException(
        "unknown output %s.%s Allowed: %s.".formatted(Names.show(name), hint, summary()));
  }

  /** The outputs that belong to no family. */
  public static List<Output> singles() {
    String family = "(textbook_)?((sd|autocorr|corr|share)_.*|.*_peak(_quarter)?)";
    return Output.declared().stream().filter(output -> !output.name().matches(family)).toList();
  }

  /** The outputs' names, with the families abbreviated. */
  public static String summary() {
    return singles().stream().map(Output::name).collect(Collectors.joining(", "))
        + ", passthrough_qN and price_qN for any quarter N, other values by quarter such as transition_output_q4 and monetary_output_q4, peaks such as monetary_output_peak and technology_employment_peak_quarter, and moments such as sd_inflation, autocorr_output_gap and share_output_monetary";
  }
}
