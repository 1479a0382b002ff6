package org.fairprice.sweep.internal.input;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fairprice.engine.Range;
import org.fairprice.engine.calibration.Curve;
import org.fairprice.engine.calibration.Targets;

/** Reads a user's passthrough curve, in any of the forms of a points file. */
public final class CurveTable {
  private static final String QUARTER = "quarter";
  private static final String PASSTHROUGH = "passthrough";
  private static final String SE = "se";

  /** The names that can mean nothing but a standard error. */
  private static final List<String> ERRORS = List.of(SE, "std_err", "std_error", "standard_error");

  public static final List<String> COLUMNS =
      Stream.concat(Stream.of(QUARTER, PASSTHROUGH), ERRORS.stream()).toList();

  private CurveTable() {}

  public static Curve read(Source source, Expectation expected, Consumer<String> notes)
      throws IOException {
    Map<Integer, Curve.Point> points = new HashMap<>();
    Set<String> unusedNumbers = new LinkedHashSet<>();
    try (RowReader reader = RowReader.open(source, expected, notes)) {
      Header header = reader.header();
      header.require(QUARTER, PASSTHROUGH);
      String se = ERRORS.stream().filter(reader::has).findFirst().orElse(SE);
      while (reader.next()) {
        header.unused.forEach(
            (name, column) -> {
              // A standard error may stand in brackets, and an interval is two numbers.
              if (!reader.has(se) && reader.text(column).matches("\\W*+\\d.*")) {
                unusedNumbers.add(name);
              }
            });
        int quarter = (int) reader.number(QUARTER, CurveTable::quarter);
        double passthrough = reader.number(PASSTHROUGH, CurveTable::passthrough);
        double error =
            reader.has(se)
                ? reader.number(se, text -> Range.above(0).require(SE, NumberText.parse(text)))
                : Double.NaN;
        if (points.put(quarter, new Curve.Point(quarter, passthrough, error)) != null) {
          throw reader.refusal("quarter " + quarter + " appears twice");
        }
      }
      header.noteUnused(unusedNumbers, COLUMNS);
    }
    if (!unusedNumbers.isEmpty()) {
      notes.accept(
          "Warning: %s has no column se, so every point has the same weight. These numbers are not used: %s If a column holds standard errors, add %s. From a 95%% interval, compute se as its width over 3.92."
              .formatted(
                  source.name(), Names.list(unusedNumbers), Renaming.flag(unusedNumbers, SE)));
    }
    try {
      if (points.values().stream().allMatch(point -> point.se() >= 1)) {
        throw new IllegalArgumentException(
            "every se is 1 or more, the whole change in cost. If these are percentages, write 2 as 0.02 or 2%.");
      }
      if (points.values().stream().allMatch(point -> point.passthrough() < 0)) {
        throw new IllegalArgumentException(
            "every passthrough is negative. It is the change in price over the change in cost, so it is positive after a cut too.");
      }
      return new Curve(List.copyOf(points.values()));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(source.name() + ": " + e.getMessage(), e);
    }
  }

  private static double quarter(String text) {
    if (NumberText.isNumber(text) && NumberText.parse(text) < 0) {
      throw new IllegalArgumentException(
          "%s must be from 0 to %s. The change in cost is a surprise, so remove the quarters before it."
              .formatted(Names.show(text), Targets.MAX_QUARTER));
    }
    return (double) NumberText.whole(text, 0, Targets.MAX_QUARTER);
  }

  private static double passthrough(String text) {
    double value = NumberText.parse(text);
    if (!Curve.PASSTHROUGH_RANGE.contains(value)) {
      throw new IllegalArgumentException(
          "%s is out of range: it must be %s. Passthrough is a fraction: for 42 percent, write 0.42 or 42%%."
              .formatted(Names.show(text), Curve.PASSTHROUGH_RANGE));
    }
    return value;
  }
}
