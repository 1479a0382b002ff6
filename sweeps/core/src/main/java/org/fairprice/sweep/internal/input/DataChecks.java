package org.fairprice.sweep.internal.input;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fairprice.internal.Decimals;

/**
 * Judges whether one series of a sample can be what its name and unit say. Sizes are fractions per
 * quarter. No check looks at the mean, which the user may have removed.
 */
final class DataChecks {
  private static final int FEWEST_VALUES = 8;

  /** A level moves by about 1% of itself in a quarter, and a rate of change by 15% or more. */
  private static final double LEVEL_STEP = 0.03;

  /** Fractions that are taken for percentages come to about a third of this. */
  private static final double LEAST_SIZE = 3e-4;

  /** 15% a year, which annual rates often reach if they are taken for quarterly ones. */
  private static final double DOUBTFUL_SIZE = 0.0375;

  private final String file;
  private final String name;
  private final DataUnit unit;
  private final boolean isGrowth;
  private final boolean isInterest;
  private final double[] values;
  private final List<String> places;

  /** {@code sample} has NaN for a missing value, and {@code rows} names its rows in messages. */
  DataChecks(String file, String name, DataUnit unit, double[] sample, List<String> rows) {
    this.file = file;
    this.name = name;
    this.unit = unit;
    isGrowth = name.equals("output_growth");
    isInterest = name.equals("interest_rate");
    int[] seen = IntStream.range(0, sample.length).filter(t -> !Double.isNaN(sample[t])).toArray();
    values = Arrays.stream(seen).mapToDouble(t -> sample[t]).toArray();
    places = Arrays.stream(seen).mapToObj(rows::get).toList();
  }

  void run(Consumer<String> notes) {
    String without = "or leave it out with --rename " + name + "=" + SeriesTable.LEFT_OUT + ".";
    if (values.length < FEWEST_VALUES) {
      throw refusal(
          "has too few quarters: %s with a value in the sample, where %s are needed. Give a longer sample, %s"
              .formatted(values.length, FEWEST_VALUES, without));
    }
    if (Arrays.stream(values).allMatch(value -> value == values[0])) {
      throw refusal(
          "is constant in the sample, so it says nothing. Choose other dates, " + without);
    }
    double median = Arrays.stream(values).map(Math::abs).sorted().toArray()[values.length / 2];
    if (!isInterest && unit.written(median) > 0.5 && movesLikeALevel()) {
      throw refusal(
          "looks like a level or a gross rate: it is near %s, and hardly moves from one quarter to the next. Give its rate of growth, the change in the log of the level."
              .formatted(Decimals.rounded(unit.written(median), 4)));
    }
    checkLarge(median, notes);
    checkSmall(notes);
    checkEach(median, notes);
  }

  private boolean movesLikeALevel() {
    return Arrays.stream(values).allMatch(value -> value > 0)
        && IntStream.range(1, values.length)
                .mapToDouble(t -> Math.abs(Math.log(values[t] / values[t - 1])))
                .sum()
            < LEVEL_STEP * (values.length - 1);
  }

  private void checkLarge(double median, Consumer<String> notes) {
    // Hyperinflation in fractions looks like mild inflation in percent, so only percent can say it.
    double limit = isGrowth ? 0.1 : unit.isPercent ? 2 : 0.25;
    if (median > limit) {
      String advice =
          unit.isPercent
              ? "Is it a level, or in basis points?"
              : "If it is in percent, add --units annual-percent or --units quarterly-percent. If it is a level or a gross rate, give the net rate."
                  + (isGrowth ? "" : " If it truly is so high, write it in percent.");
      throw refusal("is too large: its typical size is %s. %s".formatted(reading(median), advice));
    }
    if (median > DOUBTFUL_SIZE) {
      warn(
          notes,
          "is very large: its typical size is %s. Check --units.".formatted(reading(median)));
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

  /** Finds a code such as -999, or a cell in another unit than the rest. */
  private void checkEach(double median, Consumer<String> notes) {
    boolean warned = false;
    for (int t = 0; t < values.length; t++) {
      boolean impossible = values[t] <= -1 || values[t] >= (isGrowth ? 1 : 10);
      if (impossible || (!warned && Math.abs(values[t]) > Math.max(0.1, 25 * median))) {
        String doubt =
            "%s, column %s: the value is %s. If it stands for a missing one, write NA."
                .formatted(places.get(t), name, reading(values[t]));
        if (impossible) {
          throw new IllegalArgumentException(doubt);
        }
        notes.accept("Warning: " + doubt);
        warned = true;
      }
    }
  }

  private String reading(double value) {
    return "%s, which as %s is %s a year"
        .formatted(Decimals.rounded(unit.written(value), 3), unit.label(), annual(value));
  }

  /** A fraction per quarter as a percentage per year. */
  static String annual(double value) {
    return String.format(Locale.ROOT, "%.2f%%", 400 * value).replace("-0.00%", "0.00%");
  }

  private void warn(Consumer<String> notes, String doubt) {
    notes.accept("Warning: " + file + ": " + name + " " + doubt);
  }

  private IllegalArgumentException refusal(String reason) {
    return new IllegalArgumentException(file + ": " + name + " " + reason);
  }
}
