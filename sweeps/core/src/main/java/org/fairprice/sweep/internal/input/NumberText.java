package org.fairprice.sweep.internal.input;

import com.fasterxml.jackson.core.io.NumberInput;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairprice.engine.Parameter;

/** Numbers as people type them: with an exponent, a percent sign or a typographic minus. */
public final class NumberText {
  private static final int MAX_LENGTH = 400;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?([0-9]++[.]?[0-9]*+|[.][0-9]++)([eE][-+]?[0-9]{1,3})?( *%)?");

  private NumberText() {}

  /** The text trimmed, with minus signs and full-width digits in ASCII. */
  static String normalise(String text) {
    String trimmed = Names.trim(text);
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

  static boolean isNumber(String text) {
    return text.length() <= MAX_LENGTH && NUMBER.matcher(normalise(text)).matches();
  }

  /** The exact decimal value. */
  public static BigDecimal decimal(String text) {
    String plain = checked(text);
    return plain.endsWith("%")
        ? new BigDecimal(plain.substring(0, plain.length() - 1).strip()).movePointLeft(2)
        : new BigDecimal(plain);
  }

  /** The nearest double. */
  public static double parse(String text) {
    String plain = checked(text);
    return plain.endsWith("%")
        ? decimal(plain).doubleValue()
        : NumberInput.parseDouble(plain, true);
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
  public static double value(Parameter parameter, String text) {
    List<String> categories = parameter.categories();
    if (!categories.isEmpty()) {
      return categories.indexOf(Names.require(parameter.label(), text, categories));
    }
    if (!isNumber(text)) {
      throw new IllegalArgumentException(
          Names.show(text)
              + " is not a number: "
              + parameter.label()
              + " must be "
              + parameter.range());
    }
    return parameter.require(parse(text)) + 0.0;
  }

  private static String checked(String text) {
    if (!isNumber(text)) {
      throw new IllegalArgumentException(
          Names.show(text) + " is not a finite number such as 0.01, 1e-2 or 1%");
    }
    return normalise(text);
  }
}
