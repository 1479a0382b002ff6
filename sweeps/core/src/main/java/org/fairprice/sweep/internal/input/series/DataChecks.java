package org.fairprice.sweep.internal.input.series;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.internal.Decimals;

/**
 * Judges whether one series of a sample can be what its name and unit say. Sizes are fractions per
 * quarter. No check requires a mean, which the user may have removed.
 */
final class DataChecks {
  private static final int FEWEST_VALUES = 8;

  /** A shorter sample may keep to a narrow range, or seem persistent, by chance. */
  private static final int LONG_SAMPLE = 20;

  /** A level moves by about 1% of itself in a quarter, and a rate of change by 15% or more. */
  private static final double LEVEL_STEP = 0.03;

  /** Fractions that are taken for percentages come to about a third of this. */
  private static final double LEAST_SIZE = 3e-4;

  /** 15% a year, which annual rates often reach if they are taken for quarterly ones. */
  private static final double DOUBTFUL_SIZE = 0.0375;

  /**
   * In interquartile ranges from the median. American growth was 5 of these out in the worst
   * quarter of 2008, and 16 in 2020.
   */
  private static final double FAR_OUT = 7;

  /** One percentage point a year. It stands in for the range of a rate that sat at its floor. */
  private static final double LEAST_RANGE = 0.0025;

  /** American growth has an autocorrelation of about 0.3, and of 0.85 over four quarters. */
  private static final double PERSISTENT_GROWTH = 0.75;

  private final String file;
  private final String name;
  private final DataUnit unit;
  private final boolean isRate;
  private final boolean isGrowth;
  private final boolean isInterest;
  private final double[] sample;
  private final double[] values;
  private final double[] sorted;

  /** {@code sample} has NaN for a missing value. Only a rate has sizes that can be judged. */
  DataChecks(String file, String name, DataUnit unit, double[] sample, boolean isRate) {
    this.isRate = isRate;
    this.file = file;
    this.name = name;
    this.unit = unit;
    this.sample = sample;
    isGrowth = name.equals("output_growth");
    isInterest = name.equals("interest_rate");
    values = Arrays.stream(sample).filter(value -> !Double.isNaN(value)).toArray();
    sorted = Arrays.stream(values).sorted().toArray();
  }

  /** Refuses a series that no choice of units could mend. */
  void checkNature(Consumer<String> notes) {
    String without = "or leave it out with --rename " + name + "=" + SeriesTable.LEFT_OUT + ".";
    if (values.length < FEWEST_VALUES) {
      throw refusal(
          "has too few quarters: %s with a value in the sample, where %s are needed. Give a longer sample, %s"
              .formatted(values.length, FEWEST_VALUES, without));
    }
    if (sorted[0] == sorted[sorted.length - 1]) {
      throw refusal(
          "is constant in the sample, so it says nothing. Choose other dates, " + without);
    }
    if (!isRate) {
      return;
    }
    checkGross(notes);
    double size = typicalSize();
    if (!isInterest && unit.written(size) > 0.5 && movesLikeALevel()) {
      throw refusal(
          "looks like a level or a gross rate: it is near %s, and hardly moves from one quarter to the next. Give its rate of growth, the change in the log of the level."
              .formatted(Decimals.rounded(unit.written(size), 4)));
    }
  }

  /** Refuses or warns of sizes that do not fit the unit. {@code places} names the sample's rows. */
  void checkSize(List<String> places, Consumer<String> notes) {
    if (!isRate) {
      return;
    }
    checkLarge(typicalSize(), notes);
    checkSmall(notes);
    for (int t = 0; t < sample.length; t++) {
      if (sample[t] <= -1 || sample[t] >= (isGrowth ? 1 : 10)) {
        throw new IllegalArgumentException(
            "%s, column %s: the value is %s. If it stands for a missing one, write NA."
                .formatted(places.get(t), name, reading(sample[t])));
      }
    }
  }

  private double typicalSize() {
    return Arrays.stream(values).map(Math::abs).sorted().toArray()[values.length / 2];
  }

  /** A gross rate is written near 1, or in percent near 100 or 400, whatever unit was claimed. */
  private void checkGross(Consumer<String> notes) {
    for (int base : List.of(1, 100, 400)) {
      double low = unit.written(quantile(0.1)) / base;
      double high = unit.written(quantile(0.9)) / base;
      if (low > 0.93 && high < 1.25) {
        String doubt =
            "looks like %s: it stays near %s. Give the net rate, by subtracting %s%s."
                .formatted(
                    base > 1 && !isInterest ? "a level or a gross rate" : "a gross rate",
                    Decimals.rounded(unit.written(quantile(0.5)), 4),
                    base,
                    base > 1 && !isInterest ? "; or for a level, the change in its log" : "");
        if (base > 1 || !unit.isPercent) {
          throw refusal(doubt);
        }
        // A net rate can stay a little above 1% for some years, but no closer and no longer.
        if (high < 1.06 || values.length >= LONG_SAMPLE) {
          throw refusal(doubt + " If it truly is near 1%, write it in fractions.");
        }
        warn(notes, doubt + " If it truly is near 1%, all is well.");
      }
    }
  }

  private boolean movesLikeALevel() {
    return sorted[0] > 0
        && IntStream.range(1, values.length)
                .mapToDouble(t -> Math.abs(Math.log(values[t] / values[t - 1])))
                .sum()
            < LEVEL_STEP * (values.length - 1);
  }

  private void checkLarge(double size, Consumer<String> notes) {
    // Hyperinflation in fractions looks like mild inflation in percent, so only percent can say it.
    double limit = isGrowth ? 0.1 : unit.isPercent ? 2 : 0.25;
    if (size > limit) {
      String advice =
          unit.isPercent
              ? "Is it a level, or in basis points?"
              : "If it is a level or a gross rate, give the net rate. If it is a net rate in percent, add --units annual-percent or --units quarterly-percent."
                  + (isGrowth ? "" : " If it truly is so high, write it in percent.");
      throw refusal("is too large: its typical size is %s. %s".formatted(reading(size), advice));
    }
    if (size > DOUBTFUL_SIZE) {
      warn(notes, "is very large: its typical size is %s. Check --units.".formatted(reading(size)));
    }
  }

  private void checkSmall(Consumer<String> notes) {
    double size =
        Math.sqrt(Arrays.stream(values).map(value -> value * value).sum() / values.length);
    if (unit.isPercent && size < LEAST_SIZE) {
      String doubt =
          "small for percent: its typical size is %s. If it is in fractions, as a spreadsheet stores its percentages, put %s=%s in --units."
              .formatted(reading(size), name, unit.label().replace("percent", "fraction"));
      // Interest rates have stayed this near zero for years, as growth and inflation never have.
      if (!isInterest) {
        throw refusal("is too " + doubt);
      }
      warn(notes, "is very " + doubt);
    }
  }

  /**
   * Any sign that these are changes over four quarters. Such a change is a moving sum of quarterly
   * changes. That makes growth persistent. Inflation is persistent anyway, but a moving sum gives
   * itself away by moving smoothly, and by taking back each surprise a year later.
   */
  Optional<String> signOfYearOnYear() {
    if (!isRate) {
      return Optional.empty();
    }
    double[] usual =
        IntStream.range(0, sample.length)
            .mapToDouble(t -> isFarOut(t) ? Double.NaN : sample[t])
            .toArray();
    double persistence = autocorrelation(usual, 1);
    if (isGrowth && values.length >= LONG_SAMPLE && persistence > PERSISTENT_GROWTH) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "%s is very persistent (an autocorrelation of %.1f)",
              name,
              persistence));
    }
    double[] changes = changes(usual);
    // In American inflation over one quarter, these two are near -0.4 and 0; over four, 0.3 and
    // -0.4.
    boolean movingSum =
        autocorrelation(changes, 1) > -0.15 && autocorrelation(changes(changes), 4) < -0.3;
    return movingSum && !isInterest && values.length >= 2 * LONG_SAMPLE
        ? Optional.of(name + " moves smoothly and reverses each surprise a year later")
        : Optional.empty();
  }

  private static double[] changes(double[] series) {
    return IntStream.range(1, series.length).mapToDouble(t -> series[t] - series[t - 1]).toArray();
  }

  private static double autocorrelation(double[] series, int lag) {
    return autocovariance(series, lag) / autocovariance(series, 0);
  }

  /** The average is over the pairs of quarters that both have a value. */
  private static double autocovariance(double[] series, int lag) {
    double mean = Arrays.stream(series).filter(Double::isFinite).average().orElse(0);
    return IntStream.range(lag, series.length)
        .mapToDouble(t -> (series[t] - mean) * (series[t - lag] - mean))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  /** Whether a quarter lies so far from the rest that it alone could move an estimate. */
  private boolean isFarOut(int quarter) {
    double range =
        Math.max(
            quantile(0.75) - quantile(0.25),
            isRate ? LEAST_RANGE : Math.sqrt(autocovariance(values, 0)) / 4);
    return Math.abs(sample[quarter] - quantile(0.5)) > FAR_OUT * range;
  }

  /** The quarters that are far out, each with the series' name and its value. */
  Stream<String> farOut(IntFunction<String> date) {
    return IntStream.range(0, sample.length)
        .filter(this::isFarOut)
        .mapToObj(
            t ->
                "%s in %s (%s%s)"
                    .formatted(name, date.apply(t), shown(sample[t]), isRate ? " a year" : ""));
  }

  /** Its name and mean, with a count of any missing values. */
  String describeMean() {
    int missing = sample.length - values.length;
    return name
        + " "
        + shown(Arrays.stream(values).average().orElseThrow())
        + (missing == 0 ? "" : " (" + missing + " missing)");
  }

  String describeDeviation() {
    return shown(Math.sqrt(autocovariance(values, 0) * values.length / (values.length - 1)));
  }

  private double quantile(double share) {
    return sorted[(int) Math.round(share * (sorted.length - 1))];
  }

  private String reading(double value) {
    return "%s, which as %s is %s a year"
        .formatted(Decimals.rounded(unit.written(value), 3), unit.label(), shown(value));
  }

  /** A rate as a percentage per year, and any other value as it is. */
  private String shown(double value) {
    if (!isRate) {
      return Decimals.rounded(value, 3);
    }
    return String.format(Locale.ROOT, "%.2f%%", 400 * value).replace("-0.00%", "0.00%");
  }

  private void warn(Consumer<String> notes, String doubt) {
    notes.accept("Warning: " + file + ": " + name + " " + doubt);
  }

  private IllegalArgumentException refusal(String reason) {
    return new IllegalArgumentException(file + ": " + name + " " + reason);
  }
}
