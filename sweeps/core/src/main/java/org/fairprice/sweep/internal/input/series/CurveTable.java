package org.fairprice.sweep.internal.input.series;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fairprice.engine.Range;
import org.fairprice.engine.calibration.Curve;
import org.fairprice.engine.calibration.Targets;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.input.Expectation;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.NumberText;
import org.fairprice.sweep.internal.input.Renaming;
import org.fairprice.sweep.internal.input.TableSource;
import org.fairprice.sweep.internal.input.columns.Header;
import org.fairprice.sweep.internal.input.columns.HeldRows;
import org.fairprice.sweep.internal.input.columns.RowReader;

/**
 * Reads a user's passthrough curve, in any of the forms of a points file. It may be a regression's
 * table of coefficients, whose terms then name the quarters.
 */
public final class CurveTable {
  private static final String QUARTER = "quarter";
  private static final String PASSTHROUGH = "passthrough";
  private static final String ESTIMATE = "estimate";
  private static final String SE = "se";

  /** The names that can mean nothing but a standard error. */
  private static final List<String> ERRORS = List.of(SE, "std_err", "std_error", "standard_error");

  public static final List<String> COLUMNS = Lists.join(List.of(QUARTER, PASSTHROUGH), ERRORS);

  /** A level of a factor as R's fixest names it, as in t::4:x. */
  private static final Pattern FIXEST_TERM =
      Pattern.compile("([^:]*+(?::[^:]++)*+::)(-?\\d{1,9})(:.*|)");

  /** Any other term, in which the first number is taken for the quarter, as in factor(t)4:x. */
  private static final Pattern ANY_TERM = Pattern.compile("(\\D*?)(-?\\d{1,9})(\\D.*|)");

  private static final int MAX_ROWS = 10_000;

  private CurveTable() {}

  public static Curve read(TableSource source, Expectation expected, Consumer<String> notes)
      throws IOException {
    Map<Integer, Curve.Point> points = new HashMap<>();
    try (RowReader reader = RowReader.open(source, expected, notes)) {
      Header header = reader.header();
      HeldRows held = reader.hold(MAX_ROWS);
      if (!reader.has(QUARTER)) {
        IntStream.range(0, header.names().size())
            .filter(c -> held.column(c).stream().anyMatch(FIXEST_TERM.asMatchPredicate()))
            .limit(1)
            .forEach(c -> header.adopt(c, QUARTER));
      }
      Optional<String> estimate = Names.find(ESTIMATE, header.unused().keySet());
      if (!reader.has(PASSTHROUGH) && estimate.isPresent()) {
        header.adopt(header.names().indexOf(estimate.get()), PASSTHROUGH);
      }
      header.require(QUARTER, PASSTHROUGH);
      Optional<Pattern> term = chooseTerms(held, held.column(reader.position(QUARTER)), notes);
      Optional<String> se = ERRORS.stream().filter(reader::has).findFirst();
      while (reader.next()) {
        int quarter =
            (int)
                reader.number(
                    QUARTER,
                    text ->
                        quarter(term.map(t -> t.matcher(text).replaceFirst("$2")).orElse(text)));
        double passthrough = reader.number(PASSTHROUGH, CurveTable::passthrough);
        double error = se.map(name -> reader.number(name, CurveTable::error)).orElse(Double.NaN);
        if (points.put(quarter, new Curve.Point(quarter, passthrough, error)) != null) {
          throw reader.refusal("quarter " + quarter + " appears twice");
        }
      }
      noteUnused(header, held, se.isPresent(), notes);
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

  /**
   * If the quarters are a regression's terms, keeps the one family of them that differ only in a
   * number, from 0 on, and returns its pattern. The other rows are controls and leads.
   */
  private static Optional<Pattern> chooseTerms(
      HeldRows held, List<String> cells, Consumer<String> notes) {
    Pattern term = cells.stream().anyMatch(FIXEST_TERM.asMatchPredicate()) ? FIXEST_TERM : ANY_TERM;
    List<String> families =
        cells.stream()
            .map(term::matcher)
            .map(m -> m.matches() ? m.group(1) + "N" + m.group(3) : "")
            .toList();
    List<String> repeated =
        families.stream()
            .filter(f -> !f.isEmpty() && families.indexOf(f) != families.lastIndexOf(f))
            .distinct()
            .toList();
    if (repeated.isEmpty() || cells.stream().anyMatch(NumberText::looksNumeric)) {
      return Optional.empty();
    }
    if (repeated.size() > 1) {
      throw new IllegalArgumentException(
          "%s: the terms give more than one curve: %s. Keep the rows of one."
              .formatted(
                  held.headerPlace(), Names.few(repeated.stream().map(Names::show).toList())));
    }
    List<Integer> rows =
        IntStream.range(0, cells.size())
            .filter(row -> families.get(row).equals(repeated.get(0)))
            .filter(row -> !term.matcher(cells.get(row)).replaceFirst("$2").startsWith("-"))
            .boxed()
            .toList();
    held.choose(rows);
    List<String> others =
        IntStream.range(0, cells.size())
            .filter(row -> !rows.contains(row))
            .mapToObj(cells::get)
            .map(Names::show)
            .toList();
    notes.accept(
        "%s: each term %s is read as the whole passthrough by quarter N.%s"
            .formatted(
                held.headerPlace(),
                Names.show(repeated.get(0)),
                others.isEmpty()
                    ? ""
                    : " The other rows are left out: " + Names.few(others) + "."));
    return Optional.of(term);
  }

  /** Names the unused columns, and warns if the fit is unweighted though they may hold errors. */
  private static void noteUnused(
      Header header, HeldRows held, boolean weighted, Consumer<String> notes) {
    if (header.unused().isEmpty()) {
      return;
    }
    // A standard error may stand in brackets, and an interval is two numbers.
    List<String> numeric =
        header.unused().entrySet().stream()
            .filter(
                column ->
                    held.column(column.getValue()).stream()
                        .anyMatch(cell -> cell.matches("\\W*+\\d.*")))
            .map(Map.Entry::getKey)
            .toList();
    String remark =
        header.describeUnused(List.copyOf(header.unused().keySet()), weighted ? List.of() : ERRORS);
    notes.accept(
        weighted || numeric.isEmpty()
            ? remark
            : "Warning: %s There is no column se, so every point has the same weight. If a column holds standard errors, add %s. From a 95%% interval, compute se as its width over 3.92."
                .formatted(remark, Renaming.flag(numeric, SE)));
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

  private static double error(String text) {
    return Range.above(0).require(SE, NumberText.parse(text));
  }
}
