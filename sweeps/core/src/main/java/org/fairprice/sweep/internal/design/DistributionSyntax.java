package org.fairprice.sweep.internal.design;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Range;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.NumberText;

/** Parses a distribution that is given by its name: Dynare's if that ends in _pdf, or SALib's. */
final class DistributionSyntax {
  /** How each is written. Numbers in brackets may be left out. */
  private static final Map<String, String> FORMS =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("normal", "MEAN,SD"),
              Map.entry("normal_pdf", "MEAN,SD"),
              Map.entry("beta_pdf", "MEAN,SD[,LOW,HIGH]"),
              Map.entry("gamma_pdf", "MEAN,SD[,LOW]"),
              Map.entry("inv_gamma_pdf", "MEAN,SD"),
              Map.entry("inv_gamma1_pdf", "MEAN,SD"),
              Map.entry("inv_gamma2_pdf", "MEAN,SD"),
              Map.entry("uniform_pdf", "MEAN,SD or ,,LOW,HIGH"),
              Map.entry("weibull_pdf", "MEAN,SD"),
              Map.entry("lognorm", "LOG_MEAN,LOG_SD"),
              Map.entry("triang", "[LOW,]HIGH,PEAK_SHARE"),
              Map.entry("truncnorm", "LOW,HIGH,MEAN,SD"),
              Map.entry("weibull", "SHAPE,SCALE[,LOCATION]")));

  private static final Range FINITE = Range.above(Double.NEGATIVE_INFINITY);

  private DistributionSyntax() {}

  static Distribution parse(ModelParameter parameter, String typed, String numbers) {
    String name = Names.find(typed, FORMS.keySet()).orElseThrow(() -> unknown(typed));
    String[] texts = numbers.split(",", -1);
    if (name.endsWith("_pdf")) {
      return dynare(parameter, name, texts);
    }
    double[] n = Arrays.stream(texts).mapToDouble(DistributionSyntax::number).toArray();
    return switch (name + "/" + n.length) {
      case "normal/2" -> new Distribution.Normal(parameter.require(n[0]) + 0.0, n[1]);
      case "lognorm/2" -> new Distribution.LogNormal(new Distribution.Normal(n[0], n[1]));
      case "triang/2" -> new Distribution.Triangular(end(parameter, 0), end(parameter, n[0]), n[1]);
      case "triang/3" ->
          new Distribution.Triangular(end(parameter, n[0]), end(parameter, n[1]), n[2]);
      case "truncnorm/4" ->
          new Distribution.TruncatedNormal(
              end(parameter, n[0]), end(parameter, n[1]), new Distribution.Normal(n[2], n[3]));
      case "weibull/2" -> new Distribution.Weibull(n[0], n[1], 0);
      case "weibull/3" -> new Distribution.Weibull(n[0], n[1], n[2]);
      default -> throw misshapen(name, n.length);
    };
  }

  /** As in Dynare's estimated_params: a mean, a deviation, and ends that may be left empty. */
  private static Distribution dynare(ModelParameter parameter, String name, String[] texts) {
    if (texts.length < 2 || texts.length > 4) {
      throw misshapen(name, texts.length);
    }
    if (name.equals("uniform_pdf") && texts.length == 4 && isEmpty(texts[0] + texts[1])) {
      double low = end(parameter, number(texts[2]));
      double high = end(parameter, number(texts[3]));
      return new Distribution.Uniform(low, Range.above(low).require("the upper end", high));
    }
    boolean hasLow = texts.length > 2 && !isEmpty(texts[2]);
    boolean hasHigh = texts.length > 3 && !isEmpty(texts[3]);
    double low = hasLow ? number(texts[2]) : 0;
    if ((hasLow && !takesLow(name, low)) || (hasHigh && !takesHigh(name, texts[3]))) {
      throw misshapen(name, texts.length);
    }
    return byMoments(parameter, name, texts, low, hasHigh);
  }

  /**
   * Dynare passes over a normal's lower end, and leaves that of an inverse gamma or a Weibull out
   * of its mean or its density. No reading would give both its numbers and the moments as written.
   */
  private static boolean takesLow(String name, double low) {
    return name.matches("beta.*|gamma.*") || (low == 0 && name.matches("inv.*|weibull.*"));
  }

  private static boolean takesHigh(String name, String high) {
    return name.equals("beta_pdf") || (isInfinite(high) && !name.equals("uniform_pdf"));
  }

  private static Distribution byMoments(
      ModelParameter parameter, String name, String[] texts, double low, boolean hasHigh) {
    double mean = parameter.require(number(texts[0])) + 0.0;
    double deviation =
        name.startsWith("inv") && isInfinite(texts[1])
            ? Double.POSITIVE_INFINITY
            : number(texts[1]);
    return switch (name) {
      case "beta_pdf" ->
          DynarePrior.BetaPdf.of(mean, deviation, low, hasHigh ? number(texts[3]) : 1);
      case "gamma_pdf" -> DynarePrior.GammaPdf.of(mean, deviation, low);
      case "normal_pdf" -> new Distribution.Normal(mean, deviation);
      case "uniform_pdf" -> DynarePrior.uniform(mean, deviation);
      case "weibull_pdf" -> DynarePrior.weibull(mean, deviation);
      case "inv_gamma2_pdf" -> DynarePrior.InverseGamma2Pdf.of(mean, deviation);
      default -> DynarePrior.InverseGammaPdf.of(mean, deviation);
    };
  }

  /** An end of a distribution has no mass, so it may be one that the parameter's range excludes. */
  static double end(ModelParameter parameter, double value) {
    Range range = parameter.range();
    FINITE.require("each end", value);
    return (value == range.low() || value == range.high() ? value : parameter.require(value)) + 0.0;
  }

  private static double number(String text) {
    return FINITE.require("each number", NumberText.parse(text));
  }

  private static boolean isEmpty(String text) {
    return Names.key(text).matches("(nan)*");
  }

  private static boolean isInfinite(String text) {
    return Names.trim(text).equalsIgnoreCase("inf");
  }

  private static IllegalArgumentException misshapen(String name, int count) {
    return new IllegalArgumentException(
        name + " takes the numbers " + FORMS.get(name) + ", but has " + count);
  }

  /** It suggests no name, since the nearest may be another family, or take other numbers. */
  private static IllegalArgumentException unknown(String name) {
    return new IllegalArgumentException(
        "unknown distribution %s. Allowed: bounds such as 1..20, %s."
            .formatted(
                Names.show(name),
                FORMS.entrySet().stream()
                    .map(form -> form.getKey() + "(" + form.getValue() + ")")
                    .collect(Collectors.joining(", "))));
  }
}
