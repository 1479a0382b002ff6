package org.fairprice.sweep.internal.input.dates;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.NumberText;
import org.fairprice.sweep.internal.input.columns.Header;

/** A column that may date a table's rows, with its cell in each. */
public record DateColumn(String name, List<String> cells) {
  static final String QUARTER = "quarter";
  static final String MONTH = "month";
  static final String YEAR = "year";

  /** The names that mean dates, the most telling first. */
  public static final List<String> NAMES =
      List.of(
          "date", "observation_date", "time_period", MONTH, QUARTER, "period", "time", "t", YEAR);

  static final String A_YEAR = "(18|19|2[0-2])\\d\\d";

  /** So many rows show whether a column holds dates, which keeps a wide file quick to read. */
  private static final int ROWS_TRIED = 40;

  public boolean isNamedForDates() {
    return NAMES.contains(name);
  }

  /** Whether most cells match. Notes and codes among them must not change what a column is. */
  boolean mostly(String regex) {
    return mostly(Pattern.compile(regex).asMatchPredicate());
  }

  boolean mostly(Predicate<String> test) {
    List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
    return 2 * filled.stream().filter(test).count() > filled.size();
  }

  /** Whether its cells are dates of the calendar, whatever its name. */
  boolean holdsDates() {
    DateColumn top = new DateColumn(name, cells.subList(0, Math.min(ROWS_TRIED, cells.size())));
    Timeline dates = Timeline.of(top.cells);
    if (dates.isCount()
        || 2L * dates.size() <= top.cells.stream().filter(c -> !c.isEmpty()).count()) {
      return false;
    } else if (Header.isLabel(name)) {
      return true;
    } else if (Set.copyOf(top.cells).size() == 1 || 2 * dates.size() <= top.cells.size()) {
      // One date throughout is a vintage or a base period, and a few dates mark events.
      return false;
    }
    // Bare numbers may be anything, so they must also move as a calendar does.
    List<Set<Double>> regular =
        top.mostly(A_YEAR)
            ? List.of(Set.of(0.0, 12.0))
            : List.of(Set.of(1.0), Set.of(3.0), Set.of(12.0));
    return (top.mostly("\\d{8}") && dates.size() == top.cells.size())
        || !top.mostly(NumberText::looksNumeric)
        || regular.stream()
            .anyMatch(steps -> 2 * dates.steps(s -> steps.contains(Math.abs(s))) >= dates.size());
  }

  /**
   * If its cells are quarters or months within a year, the letter that goes before their numbers,
   * as in 2020 Q1.
   */
  Optional<String> periodPrefix() {
    String key = Names.key(name);
    if (mostly("(?i)q\\d\\d?|i{1,3}|iv")
        || mostly(cell -> DateText.bareMonth(cell.toLowerCase(Locale.ROOT)) >= 0)) {
      return Optional.of("");
    } else if (key.startsWith("mon") && mostly("0?[1-9]|1[0-3]")) {
      return Optional.of("M");
    }
    boolean quarters =
        key.matches("q|qtr|quart(er|al)")
            ? mostly("\\d{1,3}")
            : isNamedForDates()
                && mostly("0?[1-4]")
                && cells.stream().noneMatch(c -> c.matches("0|[5-9]"));
    return quarters ? Optional.of("Q") : Optional.empty();
  }
}
