package org.fairprice.sweep.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.TextFormat;

/** Lets a table that one of our commands wrote serve as points, by telling its columns apart. */
public final class EarlierResult {
  /** What a table of paths calls the parameter, since its {@code inflation} is a path. */
  public static final String TREND = "trend_inflation";

  /** What the model commands print, beyond the outputs of a sweep. */
  private static final Set<String> PRINTED =
      Set.of(
          "quarter",
          "passthrough",
          "passthrough_later",
          "price",
          "output",
          "employment",
          "interest_rate",
          "shock_level",
          "model",
          "shock",
          "real",
          "imaginary",
          "modulus",
          "chi_square");

  private static final String STATUS = Column.STATUS.name();

  private EarlierResult() {}

  /**
   * What to expect of a table of points, now that its header is known.
   *
   * @param flagged the targets that are given outside the table
   */
  public static Expectation revise(
      Expectation expected, List<String> header, Set<Parameter> flagged, Consumer<String> notes) {
    Predicate<String> isKept = Names.among(expected.keep());
    List<String> names = header.stream().filter(isKept.negate()).map(EarlierResult::plain).toList();
    Set<String> results =
        new LinkedHashSet<>(names.stream().filter(EarlierResult::isComputed).toList());
    List<String> known = new ArrayList<>(expected.known());
    List<String> keep = new ArrayList<>(expected.keep());
    if (results.contains("quarter")
        && names.contains(Parameter.INFLATION.label())
        && isPaths(names, results, known)) {
      results.add(Parameter.INFLATION.label());
      known.add(TREND);
    }
    if (names.contains(STATUS)) {
      known.add(STATUS);
      results.addAll(redundant(names, flagged));
      List<String> carried = carried(names, results, known);
      keep.addAll(carried);
      if (!carried.isEmpty()) {
        notes.accept("Carried along as text: " + listed(carried) + ".");
      }
    }
    known.removeAll(results);
    if (!results.isEmpty() && names.stream().anyMatch(Names.among(known))) {
      notes.accept("Passed over, as results and not parameters: " + listed(results) + ".");
    }
    Set<String> asWritten =
        header.stream()
            .filter(name -> !isKept.test(name) && results.contains(plain(name)))
            .map(Names::trim)
            .collect(Collectors.toSet());
    return new Expectation(
        known, keep, expected.columns(), expected.drawn(), expected.dialect(), true, asWritten);
  }

  /**
   * As we would have written it, before a spreadsheet changed its case or its underscores. A row
   * label stays.
   */
  private static String plain(String name) {
    String trimmed = Names.trim(name);
    return Header.isLabel(trimmed)
        ? trimmed
        : trimmed.toLowerCase(Locale.ROOT).replaceAll("[ -]", "_");
  }

  /**
   * Whether {@code inflation} beside {@code quarter} is a path, and not the trend. Our paths have
   * their parameters first, then quarter, results alone, and a status. A user's own table has other
   * parameters and no status. Anything between could be either, and is refused.
   */
  private static boolean isPaths(List<String> names, Set<String> results, List<String> parameters) {
    String inflation = Parameter.INFLATION.label();
    List<String> given = names.stream().filter(Names.among(parameters)).toList();
    if (names.contains(TREND) || (given.size() > 1 && !names.contains(STATUS))) {
      return names.contains(TREND);
    }
    List<String> afterQuarter = names.subList(names.indexOf("quarter"), names.size());
    if (given.size() > 1
        && results.size() > 1
        && given.stream().filter(afterQuarter::contains).toList().equals(List.of(inflation))) {
      return true;
    }
    throw new IllegalArgumentException(
        "the points have the columns quarter and inflation, so inflation may be the trend, which is a parameter, or a path from irf or transition."
            + " If it is the trend, add --keep quarter. If it is a path, add --rename inflation=path --keep path.");
  }

  private static boolean isComputed(String name) {
    String stem = name.replaceFirst("_se$", "");
    return PRINTED.contains(name)
        || Output.find(stem).isPresent()
        || (!stem.equals(name) && Calibrator.FOUND.stream().anyMatch(p -> p.label().equals(stem)));
  }

  /**
   * A sweep over targets has them and what they imply. If all three targets are at hand they are
   * met again, and if not, the parameters that were found are read.
   */
  private static List<String> redundant(List<String> names, Set<Parameter> flagged) {
    List<Parameter> listed =
        Arrays.stream(Parameter.values())
            .filter(p -> p.isTarget() && names.contains(p.label()))
            .toList();
    if (listed.isEmpty() || !names.contains(Parameter.EPSILON.label())) {
      return List.of();
    }
    Set<Parameter> targets = EnumSet.copyOf(listed);
    targets.addAll(flagged);
    return (targets.size() == 3 ? Calibrator.FOUND : listed)
        .stream().map(Parameter::label).filter(names::contains).toList();
  }

  /** What was kept before. A name that could be a misspelt parameter still has to be asked for. */
  private static List<String> carried(List<String> names, Set<String> results, List<String> known) {
    Predicate<String> isKnown = Names.among(known);
    return names.stream()
        .dropWhile(Header::isLabel)
        .filter(name -> !name.isEmpty() && !results.contains(name) && !isKnown.test(name))
        .filter(name -> !Names.couldBeAmong(name, known))
        .toList();
  }

  private static String listed(Collection<String> names) {
    return names.stream().limit(12).map(TextFormat::printable).collect(Collectors.joining(", "))
        + (names.size() > 12 ? " and " + (names.size() - 12) + " more" : "");
  }
}
