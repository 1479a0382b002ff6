package org.fairprice.sweep.internal.design;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Range;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.NumberText;

/** Parses lists, ranges and bounds. */
final class ValuesSyntax {
  private static final Pattern INTERVAL = Pattern.compile("(.+?)\\.\\.(.+?)(?:[x×]([^l]*))?(log)?");
  private static final Pattern NORMAL = Pattern.compile("normal\\(([^,]+),([^,]+)\\)");

  private ValuesSyntax() {}

  static Values parse(Parameter parameter, String original) {
    String text = Names.trim(original);
    if (text.isEmpty()) {
      throw new IllegalArgumentException("no value is given: use 9, 2,5,9, 0:0.1:1 or 1..20x100");
    }
    if (!parameter.categories().isEmpty()) {
      return list(parameter, text);
    }
    Matcher normal = NORMAL.matcher(text);
    if (normal.matches()) {
      return new Distribution(
          Distribution.Shape.NORMAL,
          NumberText.value(parameter, normal.group(1)),
          Range.above(0).require("the standard deviation", NumberText.parse(normal.group(2))));
    }
    if (text.contains("...")) {
      throw new IllegalArgumentException("a range has two dots, as in 0..0.5x11");
    }
    if (text.contains("..") && text.length() < 1000) {
      Matcher interval = INTERVAL.matcher(text);
      if (!interval.matches()) {
        throw new IllegalArgumentException("a range needs both ends, as in 1..20x100");
      }
      return interval(parameter, interval);
    }
    return text.contains(":") ? steps(parameter, text.split(":", -1)) : list(parameter, text);
  }

  private static Axis list(Parameter parameter, String text) {
    String[] items = text.split(",", -1);
    return Axis.of(
        Arrays.stream(items).mapToDouble(item -> NumberText.value(parameter, item)).toArray());
  }

  private static Axis steps(Parameter parameter, String[] parts) {
    if (parts.length != 3) {
      throw new IllegalArgumentException("a stepped range is start:step:stop, as in 0:0.1:1");
    }
    NumberText.value(parameter, parts[0]);
    BigDecimal start = NumberText.decimal(parts[0]);
    BigDecimal step = NumberText.decimal(parts[1]);
    BigDecimal span = NumberText.decimal(parts[2]).subtract(start);
    if (step.signum() == 0) {
      throw new IllegalArgumentException(
          "the step is 0: it must be a nonzero number, as in 0:0.1:1");
    }
    if (span.signum() * step.signum() < 0) {
      throw new IllegalArgumentException(
          "the range is empty: the step leads away from the stop. The order is start:step:stop.");
    }
    BigDecimal count = span.divideToIntegralValue(step).add(BigDecimal.ONE);
    Axis axis = Axis.arithmetic(start, step, 1, Design.requireRows(count.toBigInteger()));
    parameter.require(axis.value(axis.size() - 1));
    return axis;
  }

  private static Values interval(Parameter parameter, Matcher parts) {
    double low = NumberText.value(parameter, parts.group(1));
    double high = NumberText.value(parameter, parts.group(2));
    boolean log = parts.group(4) != null;
    if (low >= high) {
      throw new IllegalArgumentException(
          "the range is "
              + (low > high ? "backward" : "empty")
              + ": the first end must be below the second");
    }
    if (log && low <= 0) {
      throw new IllegalArgumentException("a log range must start above 0");
    }
    if (parts.group(3) == null) {
      return new Distribution(
          log ? Distribution.Shape.LOG_UNIFORM : Distribution.Shape.UNIFORM, low, high);
    }
    long count = NumberText.whole(parts.group(3), 2, Design.MAX_ROWS);
    if (log) {
      return Axis.geometric(low, high, count);
    }
    BigDecimal first = NumberText.decimal(parts.group(1));
    return Axis.arithmetic(
        first.multiply(BigDecimal.valueOf(count - 1)),
        NumberText.decimal(parts.group(2)).subtract(first),
        count - 1,
        count);
  }
}
