package org.fairprice.sweep.internal.input;

import com.fasterxml.jackson.core.io.NumberInput;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;

/** Numbers as people type them: with an exponent, a percent sign or a typographic minus. */
public final class NumberText {
  private static final int MAX_LENGTH = 400;
  private static final int MAX_PLAIN_LENGTH = 30;

  private NumberText() {}

  /** The text trimmed, with minus signs and full-width digits in ASCII. */
  public static String normalise(String text) {
    String trimmed = Names.unwrap(text);
    for (int i = 0; i < trimmed.length(); i++) {
      if (trimmed.charAt(i) > 127) {
        // Only the full-width block is folded: a superscript must not become a digit.
        return Pattern.compile("[\\uff01-\\uff5e\\p{Zs}]")
            .matcher(trimmed.replaceAll("[\\u2010-\\u2014\\u2212]", "-"))
            .replaceAll(
                m ->
                    Matcher.quoteReplacement(
                        Normalizer.normalize(m.group(), Normalizer.Form.NFKC)));
      }
    }
    return trimmed;
  }

  /** Whether a cell is a number with either decimal mark. */
  public static boolean looksNumeric(String cell) {
    return isNumber(cell.replace(',', '.'));
  }

  public static boolean isNumber(String text) {
    return text.length() <= MAX_LENGTH && isPlainNumber(normalise(text));
  }

  /**
   * Whether the text is a sign, digits with a point, an exponent and a percent sign. It is written
   * out, since a regular expression would double the time to read a file.
   */
  private static boolean isPlainNumber(String text) {
    int start = skip(text, 0, "+-");
    int point = skipDigits(text, start);
    int fraction = skip(text, point, ".");
    int end = skipDigits(text, fraction);
    if (point == start && end == fraction) {
      return false;
    }
    if (skip(text, end, "eEdD") > end) {
      int exponent = skip(text, end + 1, "+-");
      end = skipDigits(text, exponent);
      if (end == exponent
          || text.substring(exponent, Math.max(exponent, end - 3))
              .chars()
              .anyMatch(c -> c != '0')) {
        return false;
      }
    }
    return end == text.length() || text.substring(end).stripLeading().equals("%");
  }

  private static int skip(String text, int at, String anyOf) {
    return at < text.length() && anyOf.indexOf(text.charAt(at)) >= 0 ? at + 1 : at;
  }

  private static int skipDigits(String text, int from) {
    int at = from;
    while (at < text.length() && isDigit(text.charAt(at))) {
      at++;
    }
    return at;
  }

  /** The exact value of a number as it was typed. */
  public static BigDecimal decimal(String text) {
    String plain = withPlainExponent(checked(text));
    return plain.endsWith("%")
        ? new BigDecimal(plain.substring(0, plain.length() - 1).strip()).movePointLeft(2)
        : new BigDecimal(plain);
  }

  /** The double that is nearest to a number as it was typed. */
  public static double parse(String text) {
    return nearestDouble(checked(text));
  }

  /**
   * The quick way for most cells of a large file: what {@link #parse} gives if the characters are
   * digits with no more than a minus, a point and an exponent, and otherwise NaN.
   */
  public static double plain(char[] text, int from, int to) {
    int first = from < to && text[from] == '-' ? from + 1 : from;
    // The parser would also take Java's own forms, such as 0x1p3 and 1f.
    if (first == to
        || to - first > MAX_PLAIN_LENGTH
        || !isDigit(text[first])
        || !isDigit(text[to - 1])
        || (first + 1 < to && Character.toLowerCase(text[first + 1]) == 'x')) {
      return Double.NaN;
    }
    try {
      double value = NumberInput.parseDouble(text, from, to - from, true);
      // An exponent too long for parse gives infinity or zero here, so parse must judge those.
      return Double.isInfinite(value) || (value == 0 && to - first > 5) ? Double.NaN : value;
    } catch (NumberFormatException notPlain) {
      return Double.NaN;
    }
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static double nearestDouble(String plain) {
    return plain.endsWith("%")
        ? decimal(plain).doubleValue()
        : NumberInput.parseDouble(withPlainExponent(plain), true);
  }

  /** Fortran writes the exponent of a double with a D. */
  private static String withPlainExponent(String number) {
    return number.replace('D', 'e').replace('d', 'e');
  }

  /** A whole number within bounds; {@code 1e6} is one. */
  public static long whole(String text, long low, long high) {
    BigDecimal value = isNumber(text) ? decimal(text) : null;
    if (value == null
        || value.stripTrailingZeros().scale() > 0
        || value.compareTo(BigDecimal.valueOf(low)) < 0
        || value.compareTo(BigDecimal.valueOf(high)) > 0) {
      throw new IllegalArgumentException(
          Names.show(text) + " must be a whole number from " + low + " to " + high);
    }
    return value.longValueExact();
  }

  /** One value of a parameter, within its range: a number, or the name of a category. */
  public static double value(ModelParameter parameter, String text) {
    List<String> categories = parameter.categories();
    if (!categories.isEmpty()) {
      return categories.indexOf(Names.require(parameter.label(), text, categories));
    }
    boolean mayBeNone = parameter.isOptional() && !parameter.isTarget();
    if (mayBeNone && Names.trim(text).equalsIgnoreCase(Parameter.NONE)) {
      return Double.NaN;
    }
    if (!isNumber(text)) {
      throw new IllegalArgumentException(
          "%s is not a number: %s must be %s%s"
              .formatted(
                  Names.show(text),
                  parameter.label(),
                  parameter.range(),
                  mayBeNone ? ", or " + Parameter.NONE : ""));
    }
    return parameter.require(nearestDouble(normalise(text))) + 0.0;
  }

  private static String checked(String text) {
    if (!isNumber(text)) {
      throw new IllegalArgumentException(
          Names.show(text) + " is not a finite number such as 0.01, 1e-2 or 1%");
    }
    return normalise(text);
  }
}
