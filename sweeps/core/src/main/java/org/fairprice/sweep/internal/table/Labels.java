package org.fairprice.sweep.internal.table;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.internal.Decimals;
import org.fairprice.internal.economy.Exogenous;
import org.fairprice.internal.economy.OwnParameter;
import org.fairprice.sweep.internal.economy.Economies;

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
          Map.entry("psi_gap", "gap ψ"),
          Map.entry("sd", "s.d."),
          Map.entry("autocorr", "autocorr."),
          Map.entry("corr_output", "correlation with output"),
          Map.entry("chi_square", "χ²"),
          Map.entry("p_value", "p-value"),
          Map.entry("mu", "μ"),
          Map.entry("mu_star", "μ*"),
          Map.entry("sigma", "σ"));

  /** Patterns in names with what they become, in the order in which they apply. */
  private static final List<List<String>> PHRASES =
      List.of(
          List.of("^target_(impact|two_year)$", "$1 passthrough target"),
          List.of("^s1", "first order"),
          List.of("^st(?=$|_)", "total"),
          List.of("^p([0-9.]+)$", "$1%"),
          List.of("^target_markup$", "markup target"),
          List.of("^(textbook_)?transition_", "$1"),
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
    Optional<String> declared =
        name.contains("_")
            ? Output.find(name).map(Output::heading).filter(own -> !own.isEmpty())
            : Optional.empty();
    String words = declared.orElseGet(() -> letters(name).orElse(name));
    for (List<String> phrase : PHRASES) {
      words = words.replaceFirst(phrase.get(0), phrase.get(1));
    }
    return TextFormat.printable(words.replace('_', ' '));
  }

  /** The symbol of a name that has one, such as "θ" or "monetary ρ". */
  private static Optional<String> letters(String name) {
    for (Exogenous shock : Economies.BUILT_IN.all().get(0).shocks()) {
      if (name.equals(shock.deviation().label())) {
        return Optional.of(shock.words() + " σ");
      }
      if (name.equals(shock.persistence().orElseThrow().label())) {
        return Optional.of(shock.words() + " ρ");
      }
    }
    return Optional.ofNullable(SYMBOLS.get(name));
  }

  /** The same for a parameter. An economy's own keeps its name, unless that spells a letter. */
  public static String symbol(ModelParameter parameter) {
    String name = parameter.label();
    return parameter instanceof Parameter
        ? symbol(name)
        : parameter instanceof OwnParameter own && !own.symbol().equals(name)
            ? TextFormat.printable(own.symbol())
            : letters(name).filter(letter -> letter.length() == 1).orElse(name);
  }

  /** The same for a column. */
  public static String symbol(Column column) {
    return column.heading().isEmpty()
        ? symbol(column.name())
        : TextFormat.printable(column.heading());
  }

  /** A name's symbol, to start a line. */
  public static String heading(String name) {
    return capitalised(symbol(name));
  }

  /** The same for a column. A user's bare name, such as c, keeps its case. */
  public static String heading(Column column) {
    return column.heading().equals(column.name()) ? symbol(column) : capitalised(symbol(column));
  }

  /** Words that start a line. A Greek letter keeps its case. */
  public static String capitalised(String words) {
    return words.isEmpty() || words.charAt(0) > 'z' || words.startsWith("s.")
        ? words
        : Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }

  /** What a column means, at the length of a title. */
  public static String title(Column column) {
    return column
        .parameter()
        .map(Labels::meaning)
        .or(() -> Optional.of(column.label()).filter(label -> !label.isEmpty()))
        .or(() -> Output.find(column.name()).map(Output::description))
        .orElseGet(() -> heading(column));
  }

  /** The label of a column's axis, with its unit. */
  public static String axis(Column column) {
    String words = column.parameter().map(Labels::meaning).orElseGet(() -> heading(column));
    return column.isText() || List.of("", "dimensionless", column.name()).contains(column.unit())
        ? words
        : words + " (" + column.unit() + ")";
  }

  /** Such as "χ = 0.7, cost shock = 0.1". */
  public static String values(Collection<? extends ModelParameter> parameters, Parameters point) {
    return parameters.stream().map(p -> value(p, point.get(p))).collect(Collectors.joining(", "));
  }

  public static String value(ModelParameter parameter, double value) {
    return symbol(parameter)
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

  private static String meaning(ModelParameter parameter) {
    if (!(parameter instanceof Parameter)) {
      return TextFormat.printable(
          parameter.description().equals(parameter.label())
              ? symbol(parameter)
              : capitalised(parameter.description()) + ", " + symbol(parameter));
    }
    String symbol = letters(parameter.label()).orElse("").replaceFirst(".* ", "");
    return parameter.description().replaceFirst(";.*", "")
        + (symbol.isEmpty() ? "" : ", " + symbol);
  }

  static Optional<ModelParameter> parameter(String name) {
    return Economies.BUILT_IN.parameter(name);
  }
}
