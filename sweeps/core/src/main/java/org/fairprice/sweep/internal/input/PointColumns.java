package org.fairprice.sweep.internal.input;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.TextFormat;
import org.jspecify.annotations.Nullable;

/**
 * Tells apart the columns of a table of points, which may be a user's own, a file of targets, or
 * one that a command wrote. Where the table records its columns' roles they decide; plain text
 * leaves only the names to go by.
 *
 * @param printed the names of what the commands print, beyond the outputs of a sweep
 * @param flagged the parameters that are given outside the table
 * @param wantsTargets whether the command takes the table for one of targets
 * @param used the parameters on which something that was asked for depends
 */
public record PointColumns(
    Set<String> printed, Set<Parameter> flagged, boolean wantsTargets, Set<Parameter> used) {
  /** Release 2 kept a column with one of these names unasked, as the user's own. */
  public static final List<Parameter> NEWER =
      Stream.of(Parameter.values()).dropWhile(p -> p != Parameter.PSI_GAP).toList();

  /** What a file of targets calls the parameters. */
  public static final Map<String, Parameter> TARGET_NAMES =
      Map.of(
          "markup",
          Parameter.TARGET_MARKUP,
          "impact",
          Parameter.TARGET_IMPACT,
          "two_year",
          Parameter.TARGET_TWO_YEAR,
          "later",
          Parameter.TARGET_TWO_YEAR,
          "quarter",
          Parameter.TARGET_QUARTER);

  /** Those of them that no result has, and that so mark such a file. */
  private static final List<String> ONLY_TARGETS = List.of("impact", "two_year", "later");

  private static final String STATUS = Column.STATUS.name();
  private static final String QUARTER = "quarter";
  private static final String INFLATION = Parameter.INFLATION.label();

  /** Every name that a parameter's column may have. */
  static List<String> spellings(Parameter parameter) {
    Stream<String> others =
        parameter == Parameter.INFLATION
            ? Stream.of(Column.TREND)
            : TARGET_NAMES.keySet().stream()
                .filter(name -> TARGET_NAMES.get(name) == parameter)
                .sorted();
    return Stream.concat(Stream.of(parameter.label()), others).toList();
  }

  /** The names of targets by which a header may be found, but for those that are kept. */
  public List<String> targetNames(List<String> keep) {
    return (wantsTargets ? TARGET_NAMES.keySet() : ONLY_TARGETS)
        .stream().filter(Names.among(keep).negate()).sorted().toList();
  }

  /** Whether the names of flags or columns give a passthrough at no quarter, or at two. */
  public static boolean misplacesLater(Predicate<String> has) {
    boolean quarter = has.test(QUARTER) || has.test(Parameter.TARGET_QUARTER.label());
    return has.test("later") ? !quarter || has.test("two_year") : has.test(QUARTER);
  }

  /**
   * What to expect of a table, now that its header is known.
   *
   * @param roles what the table records, by name
   * @param lent whether it is a caller's table, whose own columns are all kept
   */
  public Expectation revise(
      Expectation expected,
      List<String> header,
      Map<String, Column.Role> roles,
      boolean lent,
      Consumer<String> notes) {
    Predicate<String> isKept = Names.among(expected.keep());
    List<String> names = header.stream().filter(isKept.negate()).map(PointColumns::plain).toList();
    Map<String, Column.Role> recorded = new HashMap<>();
    roles.forEach((name, role) -> recorded.put(plain(name), role));
    List<String> known = new ArrayList<>(expected.known());
    boolean ours = names.contains(STATUS);
    boolean marked = names.stream().filter(Names.among(known)).anyMatch(Names.among(ONLY_TARGETS));
    boolean targets = ours ? wantsTargets && marked : isOfTargets(names, known, marked);
    boolean keepsUnasked = ours || lent;
    if (keepsUnasked) {
      known.removeAll(leftToUser(names, recorded, notes));
    }
    known.removeIf(
        name -> TARGET_NAMES.containsKey(name) || recorded.get(name) == Column.Role.KEPT);
    if (targets) {
      recorded.remove("markup");
      known.addAll(new PointColumns(printed, flagged, true, used).targetNames(expected.keep()));
    }
    known.addAll(Stream.of(STATUS, Column.TREND).filter(names::contains).toList());

    Set<String> results = passOver(names, recorded, known, lent, notes);

    // A name that could be a misspelt parameter still has to be asked for.
    List<String> carried =
        header.stream()
            .map(Names::trim)
            .filter(isKept.negate())
            .dropWhile(name -> !lent && Header.isLabel(name))
            .filter(name -> !name.isEmpty() && !results.contains(plain(name)))
            .filter(Names.among(known).negate())
            .filter(
                name ->
                    recorded.get(plain(name)) == Column.Role.KEPT
                        || (keepsUnasked && !Names.couldBeAmong(name, known)))
            .toList();
    if (!carried.isEmpty() && !lent) {
      notes.accept("Carried along as text: " + listed(carried) + ".");
    } else if (carried.contains("markup") && !recorded.containsKey("markup")) {
      notes.accept(
          "Note: The column markup has no effect. If it is a target, name it target_markup.");
    }
    Set<String> asWritten =
        header.stream()
            .filter(name -> !isKept.test(name) && results.contains(plain(name)))
            .map(Names::trim)
            .collect(Collectors.toSet());
    return new Expectation(
        known,
        Stream.concat(expected.keep().stream(), carried.stream()).toList(),
        expected.columns(),
        expected.drawn(),
        expected.dialect(),
        true,
        asWritten,
        targets);
  }

  /** The names of newer parameters stay the user's own, until something depends on them. */
  private List<String> leftToUser(
      List<String> names, Map<String, Column.Role> recorded, Consumer<String> notes) {
    List<String> left = new ArrayList<>();
    for (Parameter parameter : NEWER) {
      String name = parameter.label();
      Column.Role role = recorded.get(name);
      if (!used.contains(parameter) && role != Column.Role.PARAMETER) {
        left.add(name);
      } else if (role == Column.Role.KEPT && names.contains(name)) {
        notes.accept(
            "Warning: the column %s has no effect, since an earlier result carried it along as your own. To have it read, save that table as CSV or clear its attrs."
                .formatted(name));
      }
    }
    return left;
  }

  /** A column that only records how its table was made gives way to a flag that says so again. */
  private boolean givesWay(String name, Column.@Nullable Role role) {
    boolean implied =
        name.equals(Parameter.EPSILON.label())
            ? flagged.contains(Parameter.TARGET_MARKUP)
            : flagged.contains(Parameter.TARGET_IMPACT);
    return role == Column.Role.FOUND
        ? implied
        : role == Column.Role.HELD && flagged.stream().anyMatch(p -> p.label().equals(name));
  }

  /** Finds the results among these names, takes them out of {@code known}, and says so. */
  private Set<String> passOver(
      List<String> names,
      Map<String, Column.Role> recorded,
      List<String> known,
      boolean lent,
      Consumer<String> notes) {
    boolean ours = names.contains(STATUS);
    List<String> plainText = names.stream().filter(name -> !recorded.containsKey(name)).toList();
    // Among targets, a column named like a result is more likely evidence, and must not be lost.
    boolean onlyPaths = ours ? lent && !recorded.isEmpty() : lent || wantsTargets;
    Set<String> guessed = guessResults(plainText, known, onlyPaths, notes);
    Set<String> results = new LinkedHashSet<>();
    for (String name : names) {
      Column.Role role = recorded.get(name);
      if (guessed.contains(name)
          || role == Column.Role.RESULT
          || role == Column.Role.INDEX
          || givesWay(name, role)) {
        results.add(name);
      }
    }
    results.addAll(ours ? redundant(names) : List.of());
    // A caller may have put values of its own under the name of a parameter that we pass over.
    boolean doubtful = known.removeAll(results) && lent;
    if (!results.isEmpty() && names.stream().anyMatch(Names.among(known))) {
      notes.accept(
          guessed.isEmpty()
              ? (doubtful ? "Note: " : "")
                  + "Passed over, as results and not parameters: "
                  + listed(results)
                  + "."
              : "Note: Passed over, because their names are those of results: %s. If one is your own, name it in --keep."
                  .formatted(listed(results)));
    }
    return results;
  }

  /**
   * Beside θ, γ or ε there can be no targets; beside any parameter, a markup is more likely a
   * result.
   */
  private boolean isOfTargets(List<String> names, List<String> known, boolean marked) {
    List<String> read = names.stream().filter(Names.among(known)).toList();
    boolean found = Calibrator.FOUND.stream().map(Parameter::label).anyMatch(Names.among(read));
    return wantsTargets || (!found && marked) || (read.isEmpty() && names.contains("markup"));
  }

  /** With {@code onlyPaths}, other names of results are taken for the user's own. */
  private Set<String> guessResults(
      List<String> names, List<String> known, boolean onlyPaths, Consumer<String> notes) {
    Set<String> results = new HashSet<>(names);
    results.removeIf(name -> known.contains(name) || !isComputed(name));
    if (results.contains(QUARTER) && names.contains(INFLATION)) {
      if (isPaths(names, results, known)) {
        results.add(INFLATION);
        return results;
      }
      notes.accept(
          "Note: The column inflation is read as the trend, and not as a path by quarter.");
    }
    return onlyPaths ? Set.of() : results;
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
  private static boolean isPaths(List<String> names, Set<String> results, List<String> known) {
    List<String> given =
        names.stream().filter(Names.among(known)).filter(name -> !name.equals(STATUS)).toList();
    // The table of calibrate has quarter and status, and then the parameters.
    boolean fit =
        names.contains(STATUS)
            && names.indexOf(QUARTER) + 1 == names.indexOf(STATUS)
            && names.indexOf(INFLATION) > names.indexOf(STATUS);
    if (names.contains(Column.TREND) || fit || (given.size() > 1 && !names.contains(STATUS))) {
      return names.contains(Column.TREND);
    }
    List<String> afterQuarter = names.subList(names.indexOf(QUARTER), names.size());
    if (given.size() > 1
        && results.size() > 1
        && given.stream().filter(afterQuarter::contains).toList().equals(List.of(INFLATION))) {
      return true;
    }
    throw new IllegalArgumentException(
        "the points have the columns quarter and inflation, so inflation may be the trend, which is a parameter, or a path from irf or transition."
            + " If it is the trend, add --keep quarter. If it is a path, add --rename inflation=path --keep path.");
  }

  private boolean isComputed(String name) {
    String stem = name.replaceFirst("_se$", "");
    return printed.contains(name) || Output.find(stem).isPresent();
  }

  /**
   * A sweep over targets has them and what they imply. If all three targets are at hand they are
   * met again, and if not, the parameters that were found are read.
   */
  private List<String> redundant(List<String> names) {
    Set<Parameter> listed = EnumSet.allOf(Parameter.class);
    listed.removeIf(p -> !p.isTarget() || !names.contains(p.label()));
    if (listed.isEmpty() || !names.contains(Parameter.EPSILON.label())) {
      return List.of();
    }
    Set<Parameter> targets = EnumSet.copyOf(listed);
    flagged.stream().filter(Parameter::isTarget).forEach(targets::add);
    return (targets.size() == 3 ? Calibrator.FOUND : listed)
        .stream().map(Parameter::label).filter(names::contains).toList();
  }

  private static String listed(Collection<String> names) {
    return names.stream().limit(12).map(TextFormat::printable).collect(Collectors.joining(", "))
        + (names.size() > 12 ? " and " + (names.size() - 12) + " more" : "");
  }
}
