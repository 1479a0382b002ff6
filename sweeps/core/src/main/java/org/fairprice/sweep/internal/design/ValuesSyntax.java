package org.fairprice.sweep.internal.design;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Range;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.NumberText;

/** Parses lists, ranges and bounds. */
final class ValuesSyntax {
  private static final Range FINITE = Range.above(Double.NEGATIVE_INFINITY);

  private ValuesSyntax() {}

  static Values parse(ModelParameter parameter, String text) {
    Values values = parseAny(parameter, text);
    if (!parameter.isWhole()) {
      return values;
    }
    if (values instanceof Axis axis) {
      // No whole parameter has this many values, so a longer range fails among its first ones.
      LongStream.range(0, Math.min(axis.size(), 1 << 16))
          .forEach(i -> parameter.require(axis.value(i)));
      return axis;
    }
    // Each end gets as many draws as any number between.
    return new Distribution.Rounded(
        values instanceof Distribution.Uniform even
            ? new Distribution.Uniform(
                Math.nextUp(even.low() - 0.5), Math.nextDown(even.high() + 0.5))
            : (Distribution) values);
  }

  private static Values parseAny(ModelParameter parameter, String original) {
    String text = Names.trim(original);
    if (text.isEmpty()) {
      throw new IllegalArgumentException("no value is given: use 9, 2,5,9, 0:0.1:1 or 1..20x100");
    }
    if (!parameter.categories().isEmpty()) {
      return list(parameter, text);
    }
    int open = text.indexOf('(');
    if (open > 0 && text.endsWith(")")) {
      return DistributionSyntax.parse(
          parameter, text.substring(0, open), text.substring(open + 1, text.length() - 1));
    }
    if (text.contains("...")) {
      throw new IllegalArgumentException("a range has two dots, as in 0..0.5x11");
    }
    if (text.contains("..")) {
      return interval(parameter, text);
    }
    return text.contains(":") ? steps(parameter, text.split(":", -1)) : list(parameter, text);
  }

  private static Axis list(ModelParameter parameter, String text) {
    String[] items = text.split(",", -1);
    return Axis.of(
        Arrays.stream(items).mapToDouble(item -> NumberText.value(parameter, item)).toArray());
  }

  private static Axis steps(ModelParameter parameter, String[] parts) {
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

  private static double end(ModelParameter parameter, String text, boolean sampled) {
    return sampled && NumberText.isNumber(text)
        ? DistributionSyntax.end(parameter, NumberText.parse(text))
        : NumberText.value(parameter, text);
  }

  /** LOW..HIGH, then perhaps xCOUNT, then perhaps "log". */
  private static Values interval(ModelParameter parameter, String text) {
    boolean log = text.endsWith("log");
    String[] counted = text.substring(0, text.length() - (log ? 3 : 0)).split("[x×]", 2);
    String[] ends = counted[0].split("\\.\\.", 2);
    if (ends.length < 2 || ends[0].isEmpty() || ends[1].isEmpty()) {
      throw new IllegalArgumentException("a range needs both ends, as in 1..20x100");
    }
    double low = end(parameter, ends[0], counted.length == 1);
    double high = end(parameter, ends[1], counted.length == 1);
    FINITE.require("each end", Double.isNaN(low) ? low : high);
    if (low >= high) {
      throw new IllegalArgumentException(
          "the range is %s: the first end must be below the second"
              .formatted(low > high ? "backward" : "empty"));
    }
    if (log && low <= 0) {
      throw new IllegalArgumentException("a log range must start above 0");
    }
    if (counted.length == 1) {
      return log ? new Distribution.LogUniform(low, high) : new Distribution.Uniform(low, high);
    }
    long count = NumberText.whole(counted[1], 2, Design.MAX_ROWS);
    if (log) {
      return Axis.geometric(low, high, count);
    }
    BigDecimal first = NumberText.decimal(ends[0]);
    return Axis.arithmetic(
        first.multiply(BigDecimal.valueOf(count - 1)),
        NumberText.decimal(ends[1]).subtract(first),
        count - 1,
        count);
  }
}
