package org.fairprice.sweep.internal.input;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.fairprice.sweep.internal.table.Column;

/** What each column of a user's table is for: a number that we know, kept text, or a row label. */
final class Header {
  /** What pandas, R, Polars and MATLAB call a column of row labels at the left of a table. */
  private static final Pattern LEADING_LABEL =
      Pattern.compile("|X(\\.[0-9]+)?|[.]{3}[0-9]+|index|level_[0-9]+|row(names?|id|_nr)|Row");

  /** The names that mean a row label wherever they stand. */
  private static final Pattern LABEL =
      Pattern.compile("Unnamed: [0-9]+(\\.[0-9]+)?|__index_level_[0-9]+__|[.]{3}1");

  private static final Pattern NUMBERS = Pattern.compile("[-+0-9.,;eEdD\\s]*+");

  final Map<String, Integer> known = new LinkedHashMap<>();
  final Map<String, Integer> kept = new LinkedHashMap<>();

  final Map<String, Integer> results = new LinkedHashMap<>();

  /** Row labels that are passed over. */
  final List<Integer> labels = new ArrayList<>();

  /** Columns with no name among the others, which must stay empty. */
  final BitSet unnamed = new BitSet();

  private final RawTable table;
  private final Expectation expected;

  Header(RawTable table, Expectation expected, Consumer<String> notes) {
    this.table = table;
    this.expected = expected;
    List<String> names = table.header().stream().map(Names::trim).toList();
    if (names.stream()
        .filter(name -> !Names.key(name).equals(Column.STATUS.name()))
        .noneMatch(Names.among(expected.known()))) {
      throw noKnownColumn(names);
    }
    Predicate<String> isKnown = Names.among(expected.known());
    Predicate<String> isKept = Names.among(expected.keep());
    for (int c = 0; c < names.size(); c++) {
      if (expected.results().contains(names.get(c))) {
        results.put(names.get(c), c);
      } else {
        classify(names.get(c), c, isKnown, isKept, notes);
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
        keepLabels(notes);
      }
    }
  }

  private void classify(
      String name,
      int column,
      Predicate<String> isKnown,
      Predicate<String> isKept,
      Consumer<String> notes) {
    if (isKnown.test(name)) {
      put(known, Names.find(name, expected.known()).orElseThrow(), column);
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
      notes.accept(
          table.headerPlace()
              + ": the column "
              + Names.show(name)
              + " is not used."
              + Names.suggestion(name, expected.known()));
    } else {
      throw refusal(
          Names.unknown("column", name, expected.known())
              + " To carry it into the output as text, add --keep "
              + Names.show(name)
              + ".");
    }
  }

  static boolean isLabel(String name) {
    return LABEL.matcher(name).matches() || LEADING_LABEL.matcher(name).matches();
  }

  private void put(Map<String, Integer> columns, String name, int column) {
    if (columns.put(name, column) != null) {
      throw refusal("the column " + Names.show(table.header().get(column)) + " appears twice");
    }
  }

  private void keepLabels(Consumer<String> notes) {
    if (labels.isEmpty()) {
      notes.accept(table.headerPlace() + ": there are no row names to keep.");
    }
    Map<String, Integer> others = new LinkedHashMap<>(kept);
    kept.clear();
    for (int k = 0; k < labels.size(); k++) {
      kept.put(Expectation.ROW_NAME + (k == 0 ? "" : "_" + (k + 1)), labels.get(k));
    }
    others.forEach((name, column) -> put(kept, name, column));
    labels.clear();
  }

  private IllegalArgumentException noKnownColumn(List<String> names) {
    String example =
        String.join(
            ",",
            expected
                .known()
                .subList(0, Math.min(expected.mayKeep() ? 3 : 1, expected.known().size())));
    String advice = "If the file has no header, name its columns, as in --columns " + example + ".";
    if (names.stream().allMatch(NUMBERS.asMatchPredicate())) {
      return refusal(
          "the file starts with numbers, where a header of column names is needed. "
              + advice
              + (expected.known().contains("theta")
                  ? " For SALib's sample matrix, add --problem FILE."
                  : ""));
    }
    String suggestion =
        names.stream()
            .limit(20)
            .filter(name -> !name.isEmpty())
            .map(name -> Names.suggestion(name, expected.known()))
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse("");
    return refusal(
        "there is no column among: "
            + String.join(", ", expected.known())
            + "."
            + suggestion
            + " "
            + advice);
  }

  IllegalArgumentException refusal(String reason) {
    return new IllegalArgumentException(table.headerPlace() + ": " + reason);
  }
}
