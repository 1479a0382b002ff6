package org.fairprice.sweep.internal.input.columns;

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
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.economy.Economies;
import org.fairprice.sweep.internal.input.Expectation;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.TextFormat;
import org.jspecify.annotations.Nullable;

/**
 * Tells apart the columns of a table of points, which may be a user's own, a file of targets, or
 * one that a command wrote, and may be stored or lent by a caller. Where the table records its
 * columns' roles they decide; plain text leaves only the names to go by.
 *
 * @param printed the names of what the commands print, beyond the outputs of a sweep
 * @param flagged the parameters that are given outside the table
 * @param wantsTargets whether the command takes the table for one of targets
 * @param used the parameters on which something that was asked for depends
 */
public record PointColumns(
    Economies economies,
    Set<String> printed,
    Set<ModelParameter> flagged,
    boolean wantsTargets,
    Set<ModelParameter> used) {
  /**
   * The parameters that came after release 2. Programs for it may have columns of their own with
   * these names, such as policy.
   */
  private static final List<ModelParameter> NEWER =
      Economies.BUILT_IN.parameters().stream().dropWhile(p -> p != Parameter.PSI_GAP).toList();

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

  /** The names of targets that no result shares, and that therefore mark a file of targets. */
  private static final List<String> ONLY_TARGETS = List.of("impact", "two_year", "later");

  private static final String STATUS = Column.STATUS.name();
  private static final String QUARTER = "quarter";
  private static final String INFLATION = Parameter.INFLATION.label();

  /**
   * What is known of a table before its rows are read.
   *
   * @param roles what the table records, by name
   * @param isLent whether it is a caller's table, whose own columns are kept without being asked
   *     for
   * @param index the columns that label the rows of a caller's table
   * @param fits whether the column with a parameter's name holds values of that parameter
   */
  public record Heading(
      List<String> names,
      Map<String, Column.Role> roles,
      boolean isLent,
      Set<String> index,
      Predicate<ModelParameter> fits) {}

  /** Every name that a parameter's column may have. */
  static List<String> spellings(ModelParameter parameter) {
    Stream<String> others =
        parameter == Parameter.INFLATION
            ? Stream.of(Column.TREND)
            : TARGET_NAMES.keySet().stream()
                .filter(name -> TARGET_NAMES.get(name) == parameter)
                .sorted();
    return Stream.concat(Stream.of(parameter.label()), others).toList();
  }

  /**
   * The names of targets that can mark a line as the header, except for any that are kept as text.
   */
  public List<String> targetNames(List<String> keep) {
    if (!economies.areBuiltIn()) {
      return List.of();
    }
    return (wantsTargets ? TARGET_NAMES.keySet() : ONLY_TARGETS)
        .stream().filter(Names.among(keep).negate()).sorted().toList();
  }

  /** Whether the names of flags or columns give a passthrough at no quarter, or at two. */
  public static boolean misplacesLater(Predicate<String> has) {
    boolean quarter = has.test(QUARTER) || has.test(Parameter.TARGET_QUARTER.label());
    return has.test("later") ? !quarter || has.test("two_year") : has.test(QUARTER);
  }

  /** What to expect of a table, now that its header is known. */
  public Expectation revise(Expectation expected, Heading table, Consumer<String> notes) {
    Predicate<String> isKept = Names.among(expected.keep());
    List<String> header = table.names().stream().map(Names::trim).filter(isKept.negate()).toList();
    List<String> known = new ArrayList<>(expected.known());
    Map<String, Column.Role> recorded = recorded(table, expected);
    List<String> names =
        header.stream()
            .filter(
                name ->
                    !table.index().contains(name) || recorded.get(plain(name)) != Column.Role.KEPT)
            .map(this::plain)
            .toList();
    boolean ours = names.contains(STATUS);
    boolean marked = names.stream().filter(Names.among(known)).anyMatch(Names.among(ONLY_TARGETS));
    boolean targets = ours ? wantsTargets && marked : isOfTargets(names, known, marked);
    known.removeIf(
        name ->
            (TARGET_NAMES.containsKey(name) && economies.parameter(name).isEmpty())
                || recorded.get(name) == Column.Role.KEPT);
    if (targets) {
      recorded.remove("markup");
      known.addAll(
          new PointColumns(economies, printed, flagged, true, used).targetNames(expected.keep()));
    }
    known.addAll(Stream.of(STATUS, Column.TREND).filter(names::contains).toList());
    boolean keepsUnasked = ours || table.isLent();
    List<ModelParameter> idle = NEWER.stream().filter(p -> !used.contains(p)).toList();
    if (keepsUnasked) {
      known.removeAll(leftToUser(idle, names, recorded, table.fits()));
    }
    Set<String> results = passOver(names, recorded, known, table.isLent(), notes);

    List<String> watched = new ArrayList<>(known);
    idle.forEach(p -> watched.remove(p.label()));
    Predicate<String> unasked = name -> keepsUnasked && !couldBeMisspelt(name, watched);
    List<String> own = new ArrayList<>();
    Set<String> passedOver = new HashSet<>();
    for (String name :
        header.stream().dropWhile(name -> !table.isLent() && Header.isLabel(name)).toList()) {
      if (results.contains(plain(name))) {
        passedOver.add(name);
      } else if (isOwn(name, recorded, known, unasked)) {
        own.add(name);
      }
    }
    noteOwn(own, recorded, table.isLent(), notes);
    noteNamesakes(expected.keep(), "", "Leave it out of --keep to have it read.", notes);
    return new Expectation(
        known,
        Lists.join(expected.keep(), own),
        expected.columns(),
        expected.drawn(),
        expected.dialect(),
        true,
        passedOver,
        targets);
  }

  /** Whether a column that is no result is the user's own, to be carried along. */
  private boolean isOwn(
      String name,
      Map<String, Column.Role> recorded,
      List<String> known,
      Predicate<String> unasked) {
    return !name.isEmpty()
        && Names.find(name, known).isEmpty()
        && (recorded.get(plain(name)) == Column.Role.KEPT || unasked.test(name));
  }

  /** Tells of the columns that are kept although nobody asked for them. */
  private void noteOwn(
      List<String> own, Map<String, Column.Role> recorded, boolean lent, Consumer<String> notes) {
    if (!own.isEmpty() && !lent) {
      notes.accept("Carried along as text: " + listed(own) + ".");
    } else if (own.contains("markup") && !recorded.containsKey("markup")) {
      notes.accept(
          "Note: The column markup has no effect. If it is a target, name it target_markup.");
    }
    noteNamesakes(
        own,
        "Warning: ",
        "An earlier result carried it along. To have it read, save that table as CSV or clear its attrs.",
        notes);
  }

  /** The roles that the table itself settles. An index may have any name but a parameter's. */
  private Map<String, Column.Role> recorded(Heading table, Expectation expected) {
    Map<String, Column.Role> recorded = new HashMap<>();
    List<String> read = Lists.join(expected.known(), List.of(Column.TREND));
    table.index().stream()
        .filter(Names.among(read).negate())
        .forEach(name -> recorded.put(plain(name), Column.Role.KEPT));
    table.roles().forEach((name, role) -> recorded.put(plain(name), role));
    // What was recorded under a name says nothing of another column that is renamed to it.
    expected.dialect().renaming().names().values().forEach(name -> recorded.remove(plain(name)));
    return recorded;
  }

  /**
   * The columns that are named like a parameter and yet are the user's own. As a rule such a column
   * is that parameter, even where nothing depends on it, since its table may come back as points.
   * The exception is a newer name over what are plainly the user's own values, such as a policy of
   * "hawk".
   */
  private static List<String> leftToUser(
      List<ModelParameter> idle,
      List<String> names,
      Map<String, Column.Role> recorded,
      Predicate<ModelParameter> fits) {
    return idle.stream()
        .filter(p -> Names.find(p.label(), names).isPresent())
        .filter(p -> !recorded.containsKey(p.label()) && !fits.test(p))
        .map(ModelParameter::label)
        .toList();
  }

  /**
   * Whether a name may be a misspelt parameter, and so is kept only if the user asks. A short name
   * allows only one wrong letter, so chain is not taken for chi.
   */
  private static boolean couldBeMisspelt(String name, List<String> known) {
    return known.stream()
        .anyMatch(
            choice ->
                Names.couldBeAmong(name, List.of(choice))
                    && (choice.length() > 3 || Names.couldBeAmong(choice, List.of(name))));
  }

  /** Says so if a kept column looks as if it set a parameter that matters. */
  private void noteNamesakes(
      List<String> kept, String severity, String advice, Consumer<String> notes) {
    List<String> labels = used.stream().map(ModelParameter::label).toList();
    List<String> namesakes = kept.stream().filter(Names.among(labels)).toList();
    if (!namesakes.isEmpty()) {
      String words =
          namesakes.size() == 1
              ? "The column %s has no effect, since it is kept as your own. "
              : "The columns %s have no effect, since each is kept as your own. ";
      notes.accept(severity + words.formatted(listed(namesakes)) + advice);
    }
  }

  /**
   * Whether a flag overrides a column. It does if the column only records how its table was made: a
   * value that was held fixed, or found from targets.
   */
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
    boolean onlyPaths = ours ? recorded.containsKey(STATUS) : lent || wantsTargets;
    Set<String> guessed = guessResults(plainText, known, onlyPaths, notes);
    Set<String> results = new LinkedHashSet<>();
    for (String name : names) {
      Column.Role role = recorded.get(name);
      if (guessed.contains(name)
          || (NamedModels.MARKS.contains(name) && role == null && !lent && !ours)
          || isRecordedResult(role)
          || givesWay(name, role)) {
        results.add(name);
      }
    }
    results.addAll(ours ? redundant(names) : List.of());
    // The user may have put other values under the name of a parameter that we pass over.
    boolean doubtful = known.removeAll(results);
    // Whether a lone column of models deserves a note depends on what its rows hold.
    if (!NamedModels.MARKS.containsAll(results) && names.stream().anyMatch(Names.among(known))) {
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
   * Whether a table holds targets. One with θ, γ or ε cannot, and beside any other parameter a
   * markup is more likely a result.
   */
  private boolean isOfTargets(List<String> names, List<String> known, boolean marked) {
    List<String> read = names.stream().filter(Names.among(known)).toList();
    boolean found =
        Calibrator.FOUND.stream().map(ModelParameter::label).anyMatch(Names.among(read));
    return economies.areBuiltIn()
        && (wantsTargets || (!found && marked) || (read.isEmpty() && names.contains("markup")));
  }

  /**
   * The columns whose names are those of results. With {@code onlyPaths}, they count as results
   * only in a table of paths, and are otherwise the user's own.
   */
  private Set<String> guessResults(
      List<String> names, List<String> known, boolean onlyPaths, Consumer<String> notes) {
    Set<String> results = new HashSet<>(names);
    results.removeIf(name -> known.contains(name) || !isComputed(name));
    if (results.contains(QUARTER) && names.contains(INFLATION)) {
      if (PathTables.isPaths(names, results, known)) {
        results.add(INFLATION);
        return results;
      }
      notes.accept(
          "Note: The column inflation is read as the trend, and not as a path by quarter.");
    }
    return onlyPaths ? Set.of() : results;
  }

  /**
   * A name as we would have written it, before a spreadsheet changed its case or its underscores.
   * The name of a row label is left as it is.
   */
  private String plain(String name) {
    String trimmed = Names.trim(name);
    return Header.isLabel(trimmed) || !economies.areBuiltIn()
        ? trimmed
        : trimmed.toLowerCase(Locale.ROOT).replaceAll("[ -]", "_");
  }

  private static boolean isRecordedResult(Column.@Nullable Role role) {
    return role == Column.Role.RESULT || role == Column.Role.INDEX;
  }

  private boolean isComputed(String name) {
    String stem = name.replaceFirst("_se$", "");
    return printed.contains(name) || economies.output(stem).isPresent();
  }

  /**
   * The columns to pass over in a sweep over targets, which has both those and what they imply. If
   * all three targets are at hand they are met again, and if not, the parameters that were found
   * are read.
   */
  private List<String> redundant(List<String> names) {
    Set<Parameter> listed = EnumSet.allOf(Parameter.class);
    listed.removeIf(p -> !p.isTarget() || !names.contains(p.label()));
    if (listed.isEmpty() || !names.contains(Parameter.EPSILON.label())) {
      return List.of();
    }
    Set<ModelParameter> targets = new HashSet<>(listed);
    flagged.stream().filter(ModelParameter::isTarget).forEach(targets::add);
    return (targets.size() == 3 ? Calibrator.FOUND : listed)
        .stream().map(ModelParameter::label).filter(names::contains).toList();
  }

  private static String listed(Collection<String> names) {
    return names.stream().limit(12).map(TextFormat::printable).collect(Collectors.joining(", "))
        + (names.size() > 12 ? " and " + (names.size() - 12) + " more" : "");
  }
}
