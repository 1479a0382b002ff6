package org.fairprice.sweep.internal.input;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Checks that the rows of a series come one quarter apart, oldest first. */
final class QuarterlyOrder {
  /** The last row's month, under each reading that still fits. */
  private final Map<Dates.Reading, Double> last = new EnumMap<>(Dates.Reading.class);

  private String lastCell = "";
  private boolean counting;

  /** Takes the next row's date, or refuses it. */
  void accept(String cell) {
    boolean first = last.isEmpty();
    counting = first ? Dates.isCount(cell) : counting;
    Map<Dates.Reading, Double> now = new EnumMap<>(Dates.Reading.class);
    List<Double> steps = new ArrayList<>();
    for (Dates.Reading reading :
        first ? List.of(Dates.Reading.values()) : List.copyOf(last.keySet())) {
      double month = Dates.months(cell, reading, counting);
      double step = month - last.getOrDefault(reading, month - 3);
      step += step < 0 && Dates.isMonth(cell) ? 12 : 0;
      if (step == 3) {
        now.put(reading, month);
      } else if (!Double.isNaN(step)) {
        steps.add(step);
      }
    }
    if (now.isEmpty() && steps.isEmpty()) {
      String advice =
          cell.matches("(?i).*(q05|m13)") ? ". It marks a year's average; delete such rows" : "";
      throw new IllegalArgumentException(
          "%s is not a quarter or a date such as 0, 2020Q1 or 2020-01-01%s"
              .formatted(Names.show(cell), advice));
    }
    if (now.isEmpty()) {
      double months = steps.stream().filter(step -> step != 0).findFirst().orElse(0.0);
      throw new IllegalArgumentException(
          Names.show(cell) + " follows " + Names.show(lastCell) + ": " + fault(months));
    }
    last.clear();
    last.putAll(now);
    lastCell = cell;
  }

  /** Passes over a row whose date cannot be read, assuming that it is the next quarter. */
  void skip() {
    last.replaceAll((reading, month) -> month + 3);
  }

  /** The last row's quarter, if the rows have dates of the calendar. */
  Optional<Quarter> latest() {
    return last.values().stream()
        .filter(month -> !counting && Dates.isInCalendar(month))
        .map(Quarter::ofMonth)
        .findFirst();
  }

  private String fault(double months) {
    if (months < 0) {
      return "the rows must run forward in time, one to a quarter"
          + (counting && months == -9
              ? ". If these are quarters of years, add a column named year, or use --rename OLD=year."
              : "");
    }
    if (months == 0 && lastCell.matches("\\d{4}") && !counting) {
      return "a year has more than one row; name the column of its quarters with --rename OLD=quarter";
    }
    if (months == 0) {
      return "a quarter has more than one row; keep one, or their average";
    }
    if (months == 1 && !counting) {
      return "the dates are monthly, but the model is quarterly; average each quarter's three months";
    }
    if (months == 12 && !counting) {
      return "the dates are a year apart, but the model is quarterly; give a row for every quarter";
    }
    return months < 3
        ? "the rows are less than a quarter apart; give one row a quarter"
        : "there is a gap in the quarters; give a row for every one";
  }
}
