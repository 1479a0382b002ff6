package org.fairprice.sweep.internal.design;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Range;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.NumberText;

/** Parses lists, ranges and bounds. */
final class ValuesSyntax {
  /** How each distribution is written. Numbers in brackets may be left out, and are then zero. */
  private static final Map<String, String> FORMS =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("normal", "MEAN,SD"),
              Map.entry("normal_pdf", "MEAN,SD"),
              Map.entry("beta_pdf", "MEAN,SD"),
              Map.entry("gamma_pdf", "MEAN,SD"),
              Map.entry("inv_gamma_pdf", "MEAN,SD"),
              Map.entry("lognorm", "LOG_MEAN,LOG_SD"),
              Map.entry("triang", "[LOW,]HIGH,PEAK_SHARE"),
              Map.entry("truncnorm", "LOW,HIGH,MEAN,SD"),
              Map.entry("weibull", "SHAPE,SCALE[,LOCATION]")));

  private static final Range FINITE = Range.above(Double.NEGATIVE_INFINITY);

  private ValuesSyntax() {}

  static Values parse(Parameter parameter, String text) {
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

  private static Values parseAny(Parameter parameter, String original) {
    String text = Names.trim(original);
    if (text.isEmpty()) {
      throw new IllegalArgumentException("no value is given: use 9, 2,5,9, 0:0.1:1 or 1..20x100");
    }
    if (!parameter.categories().isEmpty()) {
      return list(parameter, text);
    }
    int open = text.indexOf('(');
    if (open > 0 && text.endsWith(")")) {
      return distribution(
          parameter,
          Names.require("distribution", text.substring(0, open), FORMS.keySet()),
          text.substring(open + 1, text.length() - 1).split(",", -1));
    }
    if (text.contains("...")) {
      throw new IllegalArgumentException("a range has two dots, as in 0..0.5x11");
    }
    if (text.contains("..")) {
      return interval(parameter, text);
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

  private static Distribution distribution(Parameter parameter, String name, String[] texts) {
    double[] n =
        Arrays.stream(texts)
            .mapToDouble(
                text ->
                    name.equals("inv_gamma_pdf") && Names.key(text).equals("inf")
                        ? Double.POSITIVE_INFINITY
                        : FINITE.require("each number", NumberText.parse(text)))
            .toArray();
    return switch (name + "/" + n.length) {
      case "beta_pdf/2" -> DynarePrior.BetaPdf.of(parameter.require(n[0]), n[1]);
      case "gamma_pdf/2" -> DynarePrior.GammaPdf.of(parameter.require(n[0]), n[1]);
      case "inv_gamma_pdf/2" -> DynarePrior.InverseGammaPdf.of(parameter.require(n[0]), n[1]);
      case "normal/2", "normal_pdf/2" ->
          new Distribution.Normal(parameter.require(n[0]) + 0.0, n[1]);
      case "lognorm/2" -> new Distribution.LogNormal(new Distribution.Normal(n[0], n[1]));
      case "triang/2" ->
          new Distribution.Triangular(parameter.require(0), parameter.require(n[0]), n[1]);
      case "triang/3" ->
          new Distribution.Triangular(parameter.require(n[0]), parameter.require(n[1]), n[2]);
      case "truncnorm/4" ->
          new Distribution.TruncatedNormal(
              parameter.require(n[0]),
              parameter.require(n[1]),
              new Distribution.Normal(n[2], n[3]));
      case "weibull/2" -> new Distribution.Weibull(n[0], n[1], 0);
      case "weibull/3" -> new Distribution.Weibull(n[0], n[1], n[2]);
      default ->
          throw new IllegalArgumentException(
              name + " takes the numbers " + FORMS.get(name) + ", but has " + n.length);
    };
  }

  /** LOW..HIGH, then perhaps xCOUNT, then perhaps "log". */
  private static Values interval(Parameter parameter, String text) {
    boolean log = text.endsWith("log");
    String[] counted = text.substring(0, text.length() - (log ? 3 : 0)).split("[x×]", 2);
    String[] ends = counted[0].split("\\.\\.", 2);
    if (ends.length < 2 || ends[0].isEmpty() || ends[1].isEmpty()) {
      throw new IllegalArgumentException("a range needs both ends, as in 1..20x100");
    }
    double low = NumberText.value(parameter, ends[0]);
    double high = NumberText.value(parameter, ends[1]);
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
