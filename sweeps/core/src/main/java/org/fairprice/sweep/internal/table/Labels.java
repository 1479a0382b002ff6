package org.fairprice.sweep.internal.table;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.internal.Decimals;

/** The words and Greek letters that stand for column names in pictures and in LaTeX. */
public final class Labels {
  private static final Map<String, String> SYMBOLS =
      Map.ofEntries(
          Map.entry("theta", "θ"),
          Map.entry("gamma", "γ"),
          Map.entry("epsilon", "ε"),
          Map.entry("chi", "χ"),
          Map.entry("delta", "δ"),
          Map.entry("eta", "η"),
          Map.entry("alpha", "α"),
          Map.entry("psi", "ψ"),
          Map.entry("xi", "ξ"),
          Map.entry("nu", "ν"),
          Map.entry("lambda1", "λ₁"),
          Map.entry("lambda2", "λ₂"),
          Map.entry("textbook_epsilon", "textbook ε"),
          Map.entry("rho_monetary", "monetary ρ"),
          Map.entry("rho_technology", "technology ρ"),
          Map.entry("rho_natural_rate", "natural-rate ρ"),
          Map.entry("rho_wage_markup", "wage-markup ρ"),
          Map.entry("psi_gap", "gap ψ"),
          Map.entry("sigma_monetary", "monetary σ"),
          Map.entry("sigma_technology", "technology σ"),
          Map.entry("sigma_natural_rate", "natural-rate σ"),
          Map.entry("sigma_wage_markup", "wage-markup σ"),
          Map.entry("sd", "s.d."),
          Map.entry("autocorr", "autocorr."),
          Map.entry("corr_output", "correlation with output"),
          Map.entry("chi_square", "χ²"),
          Map.entry("p_value", "p-value"),
          Map.entry("mu", "μ"),
          Map.entry("mu_star", "μ*"),
          Map.entry("sigma", "σ"));

  private static final String SHOCK = "(monetary|technology|natural_rate|wage_markup)";

  private static final String SERIES = "(output_growth|inflation|interest_rate|perceived_markup)";

  /** Patterns in names with what they become, in the order in which they apply. */
  private static final List<List<String>> PHRASES =
      List.of(
          List.of("^target_(impact|two_year)$", "$1 passthrough target"),
          List.of("^s1", "first order"),
          List.of("^st(?=$|_)", "total"),
          List.of("^p([0-9.]+)$", "$1%"),
          List.of("^target_markup$", "markup target"),
          List.of("^(textbook_)?" + SHOCK + "_(.*)_peak$", "$1peak of $3, $2 shock"),
          List.of(
              "^(textbook_)?" + SHOCK + "_(.*)_peak_quarter$", "$1quarter of peak $3, $2 shock"),
          List.of("^(textbook_)?" + SHOCK + "_(.*)_q([0-9]+)$", "$1$3 in quarter $4, $2 shock"),
          List.of("^(textbook_)?transition_", "$1"),
          List.of("^(textbook_)?sd_", "$1standard deviation of "),
          List.of("^(textbook_)?autocorr_", "$1autocorrelation of "),
          List.of("^(textbook_)?corr_output_(.*)", "$1correlation of $2 with output"),
          List.of("^(textbook_)?share_(.*)_" + SHOCK + "$", "$1$3 share of $2"),
          List.of("^share_" + SHOCK + "$", "$1 share"),
          List.of("^" + SERIES + "_" + SHOCK + "$", "$1 due to $2 shocks"),
          List.of("^" + SERIES + "_initial$", "$1 from before the sample"),
          List.of("_q([0-9]+)$", " in quarter $1"),
          List.of("_impact$", " on impact"),
          List.of("_2y$", " after two years"),
          List.of("(short|long|two)_(run|year)", "$1-$2"));

  private Labels() {}

  /** A Greek letter, or else a few words, to stand inside a sentence. */
  public static String symbol(String name) {
    if (name.endsWith("_se")) {
      return "s.e. of " + symbol(name.substring(0, name.length() - 3));
    }
    String words = SYMBOLS.getOrDefault(name, name);
    for (List<String> phrase : PHRASES) {
      words = words.replaceFirst(phrase.get(0), phrase.get(1));
    }
    return TextFormat.printable(words.replace('_', ' '));
  }

  /** The same, to start a line. A Greek letter keeps its case. */
  public static String heading(String name) {
    String words = symbol(name);
    return words.isEmpty() || words.charAt(0) > 'z' || words.startsWith("s.")
        ? words
        : Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }

  /** The heading of a column in a table. A shock's bare name would not say what it is. */
  static String heading(Column column) {
    return column.name().matches(SHOCK) ? column.label() : heading(column.name());
  }

  /** What a column means, at the length of a title. */
  public static String title(Column column) {
    return column
        .parameter()
        .map(Labels::meaning)
        .or(() -> Optional.of(column.label()).filter(label -> !label.isEmpty()))
        .or(() -> Output.find(column.name()).map(Output::description))
        .orElseGet(() -> heading(column.name()));
  }

  /** The label of a column's axis, with its unit. */
  public static String axis(Column column) {
    String words = column.parameter().map(Labels::meaning).orElseGet(() -> heading(column.name()));
    return column.isText() || List.of("dimensionless", column.name()).contains(column.unit())
        ? words
        : words + " (" + column.unit() + ")";
  }

  /** Such as "χ = 0.7, cost shock = 0.1". */
  public static String values(Collection<Parameter> parameters, Parameters point) {
    return parameters.stream().map(p -> value(p, point.get(p))).collect(Collectors.joining(", "));
  }

  public static String value(Parameter parameter, double value) {
    return symbol(parameter.label())
        + " = "
        + (parameter.categories().isEmpty() && !Double.isNaN(value)
            ? Decimals.rounded(value, 6)
            : parameter.text(value));
  }

  /** The heading of a parameter or an output. Any other name is the user's, and stays as it is. */
  public static String ifOurs(String name) {
    return parameter(name).isPresent() || Output.find(name).isPresent()
        ? heading(name)
        : TextFormat.printable(name);
  }

  private static String meaning(Parameter parameter) {
    String symbol = SYMBOLS.getOrDefault(parameter.label(), "").replaceFirst(".* ", "");
    return parameter.description().replaceFirst(";.*", "")
        + (symbol.isEmpty() ? "" : ", " + symbol);
  }

  static Optional<Parameter> parameter(String name) {
    return Arrays.stream(Parameter.values()).filter(p -> p.label().equals(name)).findFirst();
  }
}
