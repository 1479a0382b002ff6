package org.fairprice.sweep.internal.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Map;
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

  /** The letters and marks beyond ASCII that LaTeX prints with no package. */
  private static final Pattern COMMON =
      Pattern.compile("[¡-ž–—‘’“”…€&&[^«»ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų]]");

  static final String MISSING = "--";

  private static final String OR_CODE = "\\fairpricechar";

  /**
   * Prints a character under XeLaTeX or LuaLaTeX, or if the document has set it up. Otherwise it
   * prints the character's code, where pdflatex would stop. Some need the font encoding T1.
   */
  private static final String DEFINITION =
      """
      \\providecommand\\fairpricechar[2]{{\\ifdefined\\Umathcode#1\\else
        \\ifnum\\pdfstrcmp{\\encodingdefault}{OT1}=0 \\fontencoding{T1}\\selectfont\\fi
        \\ifcsname u8:\\detokenize{#1}\\endcsname#1\\else[U+#2]\\fi\\fi}}%
      """;

  private static final Pattern GLYPH =
      Pattern.compile("\\\\fairpricechar\\{.+?\\}\\{\\w+\\}|\\\\[a-zA-Z]+|\\\\.|[${]-|.");

  /** Groups of characters, each with the width of its widest. */
  private static final Map<String, Double> WIDTHS =
      Map.of(
          "${}^_", 0.0,
          "il.,:;'![]", 2.8,
          " fj-", 3.4,
          "rst()I", 4.0,
          "cez", 4.5,
          "0123456789ago/*?", 5.0,
          "bdhknpquvxyJS", 5.6,
          "wABCDEFGHKLNOPQRTUVXYZ=+@", 7.9,
          "m", 8.4);

  private Latex() {}

  /** A table, after any definition that it needs. */
  static String defined(String table) {
    return table.contains(OR_CODE) ? DEFINITION + table : table;
  }

  /** No less than the width of marked-up text, in points of 10-point Computer Modern. */
  static double width(String markup) {
    return GLYPH.matcher(markup).results().mapToDouble(glyph -> glyphWidth(glyph.group())).sum();
  }

  private static double glyphWidth(String glyph) {
    if (glyph.length() > 1) {
      // A character may print as its code; other commands and the minus are signs.
      return glyph.startsWith(OR_CODE)
          ? 55
          : glyph.equals("\\times") ? 12.3 : glyph.endsWith("-") ? 7.8 : 10;
    }
    return WIDTHS.entrySet().stream()
        .filter(group -> group.getKey().contains(glyph))
        .mapToDouble(Map.Entry::getValue)
        .findFirst()
        .orElse(10.3);
  }

  static String cell(Column column, String text) {
    if (column.words().containsKey(text)) {
      return escape(column.words().get(text));
    }
    if (column.type() == Column.Type.NAMES) {
      return escape(Labels.ifOurs(text));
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
    return Normalizer.normalize(text, Normalizer.Form.NFC)
        .replaceAll("\\R|\\h", " ")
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
      case '≠' -> "$\\ne$";
      case 'ϵ' -> "$\\epsilon$";
      case 'ϑ' -> "$\\vartheta$";
      default -> other(c);
    };
  }

  private static String other(int c) {
    String text = Character.toString(c);
    // No engine takes a control character, nor LuaLaTeX the mark of one that was lost.
    if (Character.isISOControl(c) || c == 0xfffd || Character.getType(c) == Character.SURROGATE) {
      return "{[U+%04X]}".formatted(c);
    }
    return c < 128 || COMMON.matcher(text).matches()
        ? text
        : OR_CODE + "{%s}{%04X}".formatted(text, c);
  }
}
