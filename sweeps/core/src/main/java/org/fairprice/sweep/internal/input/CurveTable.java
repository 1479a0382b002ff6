package org.fairprice.sweep.internal.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.fairprice.engine.Range;
import org.fairprice.engine.calibration.Curve;
import org.fairprice.engine.calibration.Targets;

/** Reads a user's passthrough curve, in any of the forms of a points file. */
public final class CurveTable {
  private static final String QUARTER = "quarter";
  private static final String PASSTHROUGH = "passthrough";
  private static final String SE = "se";
  public static final List<String> COLUMNS = List.of(QUARTER, PASSTHROUGH, SE);

  /**
   * What programs call a standard error, or its like. To pass one over would quietly unweight the
   * fit.
   */
  private static final Pattern OTHER_SE =
      Pattern.compile(
          "(.*[^a-z])?(b?se|sem|s\\.e|sd|std?|stderr|stdev|standard|err|error|var|variance|weight|ci|conf|lower|upper|low|high|lb|ub)s?([^a-z].*)?");

  private CurveTable() {}

  /** {@code columns} names those of a file with no header. */
  public static Curve read(Path file, List<String> columns, Dialect dialect, Consumer<String> notes)
      throws IOException {
    Expectation expected = Expectation.withoutKeeping(COLUMNS, columns, dialect);
    Map<Integer, Curve.Point> points = new HashMap<>();
    try (RowReader reader =
        RowReader.open(file, expected, names -> check(file, names, expected), notes)) {
      for (String column : List.of(QUARTER, PASSTHROUGH)) {
        if (!reader.has(column)) {
          throw new IllegalArgumentException(
              UserFile.name(file) + " has no column named " + column);
        }
      }
      while (reader.next()) {
        int quarter = (int) reader.number(QUARTER, CurveTable::quarter);
        Curve.Point point =
            new Curve.Point(
                quarter,
                reader.number(PASSTHROUGH, CurveTable::passthrough),
                reader.has(SE)
                    ? reader.number(SE, text -> Range.above(0).require(SE, NumberText.parse(text)))
                    : Double.NaN);
        if (points.put(quarter, point) != null) {
          throw new IllegalArgumentException(
              reader.place() + ": quarter " + quarter + " appears twice");
        }
      }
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
      throw new IllegalArgumentException(UserFile.name(file) + ": " + e.getMessage(), e);
    }
  }

  private static Expectation check(Path file, List<String> names, Expectation expected) {
    for (String name : names) {
      if (OTHER_SE
              .matcher(name.replaceAll("(?<=[a-z])(?=[A-Z])", "_").toLowerCase(Locale.ROOT))
              .matches()
          && Names.find(SE, names).isEmpty()) {
        throw new IllegalArgumentException(
            UserFile.name(file)
                + ": the column "
                + Names.show(name)
                + " seems to give precision. If it holds standard errors, name it se; if not, compute se from it, or remove it.");
      }
    }
    return expected;
  }

  private static double quarter(String text) {
    if (NumberText.isNumber(text) && NumberText.parse(text) < 0) {
      throw new IllegalArgumentException(
          Names.show(text)
              + " must be from 0 to "
              + Targets.MAX_QUARTER
              + ". The change in cost is a surprise, so remove the quarters before it.");
    }
    return (double) NumberText.whole(text, 0, Targets.MAX_QUARTER);
  }

  private static double passthrough(String text) {
    double value = NumberText.parse(text);
    if (!Curve.PASSTHROUGH_RANGE.contains(value)) {
      throw new IllegalArgumentException(
          Names.show(text)
              + " is out of range: it must be "
              + Curve.PASSTHROUGH_RANGE
              + ". Passthrough is a fraction: for 42 percent, write 0.42 or 42%.");
    }
    return value;
  }
}
