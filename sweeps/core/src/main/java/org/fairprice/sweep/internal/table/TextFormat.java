package org.fairprice.sweep.internal.table;

import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The text forms of a table, and how each writes a cell. */
public enum TextFormat {
  /** Aligned, for people: ten significant digits. */
  TABLE("  "),
  CSV(","),
  JSON(", "),
  /** Tabulars for the package booktabs: four significant digits. */
  LATEX(" & "),
  /** Numbers alone, as SALib and NumPy read them. */
  PLAIN(" ");

  private static final Pattern SIGNED_NUMBER = Pattern.compile("[-+][0-9]+([.][0-9]+)?");

  final String separator;

  TextFormat(String separator) {
    this.separator = separator;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether it is for people, and so is laid out whole and kept short. */
  public boolean isAligned() {
    return this == TABLE || this == LATEX;
  }

  String text(@Nullable String text) {
    return switch (this) {
      case TABLE -> text == null ? "-" : printable(text);
      case CSV -> text == null ? "" : csv(text);
      case LATEX -> text == null ? Latex.MISSING : Latex.escape(text);
      case JSON -> text == null ? "null" : Json.quote(text);
      // Blank-separated text has no empty cell, so a missing number needs a word.
      case PLAIN -> "nan";
    };
  }

  /** The text without control characters, which could move a terminal's cursor or break a line. */
  public static String printable(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }

  private static String csv(String text) {
    String start = text.stripLeading();
    boolean formula =
        !start.isEmpty()
            && "=+-@".indexOf(start.charAt(0)) >= 0
            && !SIGNED_NUMBER.matcher(text).matches();
    // A spreadsheet runs such a cell even when it is quoted; the apostrophe marks it as text.
    String inert = formula || text.startsWith("\t") || text.startsWith("\r") ? "'" + text : text;
    boolean needsQuotes = inert.chars().anyMatch(c -> c == ',' || c == ';' || c == '"' || c < ' ');
    return needsQuotes ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
  }
}
