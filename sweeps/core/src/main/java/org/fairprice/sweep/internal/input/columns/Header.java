package org.fairprice.sweep.internal.input.columns;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fairprice.sweep.internal.input.Expectation;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.Renaming;
import org.fairprice.sweep.internal.table.Column;

/** What each column of a user's table is for. Each map takes a name to its position. */
public final class Header {
  /** What pandas, R, Polars and MATLAB call a column of row labels at the left of a table. */
  private static final Pattern LEADING_LABEL =
      Pattern.compile("|X(\\.[0-9]+)?|[.]{3}[0-9]+|index|level_[0-9]+|row(names?|id|_nr)|Row");

  /** The names that mean a row label wherever they stand. */
  private static final Pattern LABEL =
      Pattern.compile("Unnamed: [0-9]+(\\.[0-9]+)?|__index_level_[0-9]+__|[.]{3}1");

  private static final Pattern NUMBERS = Pattern.compile("[-+0-9.,;eEdD\\s]*+");

  /** The columns that have a meaning, under our spelling of their names. */
  final Map<String, Integer> known = new LinkedHashMap<>();

  /** The columns that are carried into the output as text. */
  final Map<String, Integer> kept = new LinkedHashMap<>();

  /** The columns that an earlier command computed, which are passed over. */
  final Map<String, Integer> results = new LinkedHashMap<>();

  /** Row labels that are passed over. */
  final List<Integer> labels = new ArrayList<>();

  /** Columns with no name among the others, which must stay empty. */
  final BitSet unnamed = new BitSet();

  /** The columns that have no meaning, in a table such as a series from which none can be kept. */
  private final Map<String, Integer> unused = new LinkedHashMap<>();

  private final List<String> names;
  private final String place;
  private final Expectation expected;
  private final Consumer<String> notes;

  Header(String place, List<String> names, Expectation expected, Consumer<String> notes) {
    this.place = place;
    this.names = names;
    this.expected = expected;
    this.notes = notes;
    Predicate<String> isKnown =
        Names.among(expected.known())
            .and(name -> expected.dialect().find(name, expected.known()).isPresent());
    Predicate<String> isKept = Names.among(expected.keep());
    Predicate<String> isStatus = Names.among(List.of(Column.STATUS.name()));
    if (expected.mayKeep() && names.stream().noneMatch(isKnown.and(isStatus.negate()))) {
      String reason = "there is no column among: " + String.join(", ", expected.known());
      throw lacks(reason, names, List.of("NEW"));
    }
    for (int c = 0; c < names.size(); c++) {
      if (expected.results().contains(names.get(c))) {
        results.put(names.get(c), c);
      } else {
        classify(names.get(c), c, isKnown, isKept);
      }
    }
    for (String keep : expected.keep()) {
      if (isKnown.test(keep) && Names.find(keep, known.keySet()).isPresent()) {
        throw refusal(
            "--keep " + Names.show(keep) + " is not needed: that column is read as a number");
      }
      if (Names.find(keep, kept.keySet()).isEmpty()) {
        if (!keep.equals(Expectation.ROW_NAME)) {
          throw refusal("--keep: " + Names.unknown("column", keep, names));
        }
        keepLabels();
      }
    }
  }

  private void classify(
      String name, int column, Predicate<String> isKnown, Predicate<String> isKept) {
    if (isKnown.test(name)) {
      put(known, expected.dialect().find(name, expected.known()).orElseThrow(), column);
    } else if (!name.isEmpty() && isKept.test(name)) {
      put(kept, name, column);
    } else if (LABEL.matcher(name).matches()
        || (known.isEmpty()
            && (kept.isEmpty() || !name.isEmpty())
            && LEADING_LABEL.matcher(name).matches())) {
      labels.add(column);
    } else if (name.isEmpty()) {
      unnamed.set(column);
    } else if (!expected.mayKeep()) {
      unused.put(name, column);
    } else {
      throw refusal(
          "%s If it is one of these, add %s. To carry it into the output as text, add --keep %s."
              .formatted(
                  Names.unknown("column", name, expected.known()),
                  Renaming.flag(List.of(name), "NEW"),
                  Names.show(name)));
    }
  }

  /** Each column's name: our spelling of it if it has a meaning, and else the table's. */
  public List<String> names() {
    return names.stream()
        .map(name -> expected.dialect().find(name, List.copyOf(known.keySet())).orElse(name))
        .toList();
  }

  /** The position of each column that has no meaning, by its name. */
  public Map<String, Integer> unused() {
    return Collections.unmodifiableMap(unused);
  }

  /** Whether a name is one that programs give to a column of row labels. */
  public static boolean isLabel(String name) {
    return LABEL.matcher(name).matches() || LEADING_LABEL.matcher(name).matches();
  }

  private void put(Map<String, Integer> columns, String name, int column) {
    if (columns.put(name, column) != null) {
      throw refusal("the column " + Names.show(names.get(column)) + " appears twice");
    }
  }

  private void keepLabels() {
    if (labels.isEmpty()) {
      notes.accept(place + ": there are no row names to keep.");
    }
    Map<String, Integer> others = new LinkedHashMap<>(kept);
    kept.clear();
    for (int k = 0; k < labels.size(); k++) {
      kept.put(Expectation.ROW_NAME + (k == 0 ? "" : "_" + (k + 1)), labels.get(k));
    }
    others.forEach((name, column) -> put(kept, name, column));
    labels.clear();
  }

  /** Refuses a table that lacks any of these known columns. */
  public void require(String... columns) {
    List<String> missing = Stream.of(columns).filter(name -> !known.containsKey(name)).toList();
    if (!missing.isEmpty()) {
      String reason = "there is no column named " + String.join(" or ", missing);
      throw lacks(reason, List.copyOf(unused.keySet()), missing);
    }
  }

  /**
   * Refuses a column that looks like a misspelling of an optional one, since it would be left out
   * unnoticed.
   */
  public void refuseSlips(List<String> columns, String kind) {
    for (String name : unused.keySet()) {
      if (Names.couldBeAmong(name, columns)) {
        throw refusal(
            "unknown column %s.%s If it is no %s, remove it or give it another name."
                .formatted(Names.show(name), Names.suggestion(name, columns), kind));
      }
    }
  }

  /** What to throw for a table that needs one of these columns, and has none. */
  public IllegalArgumentException lacksAll(List<String> columns) {
    String reason = "there is no column among: " + String.join(", ", columns);
    return lacks(reason, List.copyOf(unused.keySet()), columns.subList(0, 1));
  }

  /** Gives a meaning to a column whose name has none. */
  public void adopt(int column, String meaning) {
    unused.values().remove(column);
    unnamed.clear(column);
    known.put(meaning, column);
  }

  /** Says that some columns are not used, and whether one may be a misspelt choice. */
  public String describeUnused(List<String> columns, List<String> choices) {
    return "%s: the %s %s %s not used.%s"
        .formatted(
            place,
            columns.size() == 1 ? "column" : "columns",
            Names.few(columns.stream().map(Names::show).toList()),
            columns.size() == 1 ? "is" : "are",
            suggestion(columns, choices));
  }

  private static String suggestion(List<String> columns, List<String> choices) {
    return columns.stream()
        .limit(20)
        .filter(name -> !name.isEmpty())
        .map(name -> Names.suggestion(name, choices))
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElse("");
  }

  /**
   * What to throw for a table without the {@code wanted} columns, which may be among {@code others}
   * under other names.
   */
  private IllegalArgumentException lacks(String reason, List<String> others, List<String> wanted) {
    List<String> example =
        expected.mayKeep() ? expected.known().stream().limit(3).toList() : wanted;
    String advice =
        "If the file has no header, name its columns, as in --columns %s."
            .formatted(String.join(",", example));
    if (names.stream().allMatch(NUMBERS.asMatchPredicate())) {
      String salib =
          expected.known().contains("theta")
              ? " For SALib's sample matrix, add --problem FILE."
              : "";
      return refusal(
          "the file starts with numbers, where a header of column names is needed. %s%s"
              .formatted(advice, salib));
    }
    String unnamed =
        names.contains("") && !expected.mayKeep()
            ? " For the column with no name, leave OLD empty, as in --rename =%s."
                .formatted(wanted.get(0))
            : "";
    return refusal(
        "%s. The columns are: %s%s To read one under another name, add %s.%s%s"
            .formatted(
                reason,
                Names.list(names),
                suggestion(others, expected.mayKeep() ? expected.known() : wanted),
                Renaming.flag(others, String.join(",OLD=", wanted)),
                unnamed,
                known.isEmpty() ? " " + advice : ""));
  }

  public IllegalArgumentException refusal(String reason) {
    return new IllegalArgumentException(place + ": " + reason);
  }
}
