package org.fairprice.sweep.internal.input;

import java.util.Arrays;
import java.util.List;

/** A quarter of the calendar, counted from the start of the year 0. */
public record Quarter(int index) {
  /** The first quarter of a date that a user typed: a year, a quarter, a month or a day. */
  public static Quarter firstOf(String date) {
    String text = Names.trim(date);
    List<Quarter> meanings =
        Arrays.stream(Dates.Reading.values())
            .map(way -> Dates.months(isYear(text) ? text + "Q1" : text, way, false))
            .filter(Dates::isInCalendar)
            .map(Quarter::ofMonth)
            .distinct()
            .toList();
    if (meanings.size() != 1) {
      throw new IllegalArgumentException(
          "this %s; write it as 1984Q1, 1984-01-01 or 1984"
              .formatted(meanings.isEmpty() ? "is not a date" : "date is ambiguous"));
    }
    return meanings.get(0);
  }

  /** The last quarter of such a date. */
  public static Quarter lastOf(String date) {
    return firstOf(date).plus(isYear(Names.trim(date)) ? 3 : 0);
  }

  private static boolean isYear(String text) {
    return text.matches("\\d{4}");
  }

  static Quarter ofMonth(double months) {
    return new Quarter((int) (months / 3));
  }

  public Quarter plus(int quarters) {
    return new Quarter(index + quarters);
  }

  /** Such as "1984Q1". */
  @Override
  public String toString() {
    return index / 4 + "Q" + (index % 4 + 1);
  }
}
