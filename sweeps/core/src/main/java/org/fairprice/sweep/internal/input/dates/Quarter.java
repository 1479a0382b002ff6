package org.fairprice.sweep.internal.input.dates;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.fairprice.sweep.internal.input.Names;

/** A quarter of the calendar, counted from the start of the year 0. */
public record Quarter(int index) {
  /** The first quarter of a date that a user typed: a year, a quarter, a month or a day. */
  public static Quarter firstOf(String date) {
    List<Quarter> meanings = meanings(date);
    if (meanings.size() > 1) {
      throw refusal("date is ambiguous");
    }
    return meanings.get(0);
  }

  /** The last quarter of such a date. */
  public static Quarter lastOf(String date) {
    return firstOf(date).plus(isYear(date) ? 3 : 0);
  }

  /**
   * The quarters that a date may mean when it stands alone, of which there must be one at least.
   */
  public static List<Quarter> meanings(String date) {
    String text = Names.trim(date).toLowerCase(Locale.ROOT);
    double plain = DateText.month(text);
    Stream<Double> months =
        Double.isNaN(plain)
            ? Stream.of(Notation.values()).filter(Notation::standsAlone).map(way -> way.month(text))
            : Stream.of(plain);
    List<Quarter> meanings =
        months
            .map(DateText::inCalendar)
            .filter(month -> !month.isNaN())
            .map(Quarter::ofMonth)
            .distinct()
            .toList();
    if (meanings.isEmpty()) {
      throw refusal("is not a date");
    }
    return meanings;
  }

  public static boolean isYear(String date) {
    return Names.trim(date).matches("\\d{4}");
  }

  private static IllegalArgumentException refusal(String fault) {
    return new IllegalArgumentException(
        "this " + fault + "; write it as 1984Q1, 1984-01-01 or 1984");
  }

  static Quarter ofMonth(double months) {
    return new Quarter((int) (months / 3));
  }

  public Quarter plus(int quarters) {
    return new Quarter(index + quarters);
  }

  /** The year and the quarter, as in "1984Q1". */
  @Override
  public String toString() {
    return index / 4 + "Q" + (index % 4 + 1);
  }
}
