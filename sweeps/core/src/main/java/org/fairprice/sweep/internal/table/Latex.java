package org.fairprice.sweep.internal.table;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Cells for LaTeX, which need no package but booktabs. */
final class Latex {
  private static final Pattern NUMBER =
      Pattern.compile("(-?)(Infinity|[0-9]++(?:\\.[0-9]++)?)(?:e\\+?(-?[0-9]++))?");

  /** The letters from α, with the final sigma in its place. */
  private static final List<String> GREEK =
      List.of(
          "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon phi chi psi omega"
              .split(" "));

  private Latex() {}

  static String cell(Column column, String text) {
    if (column.unit().equals(Column.NAMES)) {
      return escape(Labels.ifOurs(text));
    }
    if (column.unit().equals(Column.MIXED) && NUMBER.matcher(text).matches()) {
      return number(text);
    }
    return escape(column.isKept() ? text : text.replace('_', ' '));
  }

  static String number(String digits) {
    Matcher parts = NUMBER.matcher(digits);
    if (!parts.matches()) {
      return escape(digits);
    }
    String power = parts.group(3) == null ? "" : "\\times10^{" + parts.group(3) + "}";
    String math = parts.group(1) + parts.group(2).replace("Infinity", "\\infty") + power;
    return math.equals(parts.group(2)) ? math : "$" + math + "$";
  }

  /** Text that prints as itself, and runs nothing. */
  static String escape(String text) {
    return TextFormat.printable(text)
        .codePoints()
        .mapToObj(Latex::escape)
        .collect(Collectors.joining())
        .replaceAll("-(?=-)|'(?=')|,(?=,)", "$0{}");
  }

  private static String escape(int c) {
    if (c >= 'α' && c <= 'ω') {
      return c == 'ο' ? "o" : "$\\" + GREEK.get(c - 'α') + "$";
    }
    if ("ΓΔΘΛΞΠΣΦΨΩ".indexOf(c) >= 0) {
      String name = GREEK.get(Character.toLowerCase(c) - 'α');
      return "$\\" + Character.toUpperCase(name.charAt(0)) + name.substring(1) + "$";
    }
    return switch (c) {
      case '#', '$', '%', '&', '_', '{', '}' -> "\\" + Character.toString(c);
      case '\\' -> "\\textbackslash{}";
      case '~' -> "\\textasciitilde{}";
      case '^' -> "\\textasciicircum{}";
      case '`' -> "\\textasciigrave{}";
      case '<' -> "\\textless{}";
      case '>' -> "\\textgreater{}";
      case '|' -> "\\textbar{}";
      case '"' -> "\\texttt{\\char34}";
      // At the start of a row, the line break before would take these for its options.
      case '[', '*' -> "{" + Character.toString(c) + "}";
      case '₁', '₂' -> "$_" + (c - '₀') + "$";
      case '²' -> "$^2$";
      case '−' -> "$-$";
      case '≤' -> "$\\le$";
      case '≥' -> "$\\ge$";
      case '≈' -> "$\\approx$";
      case '→' -> "$\\to$";
      default -> Character.toString(c);
    };
  }
}
