package org.fairprice.sweep.internal.request;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.Range;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.design.Design;
import org.fairprice.sweep.internal.design.HeldPoints;
import org.fairprice.sweep.internal.design.PointsFile;
import org.fairprice.sweep.internal.input.Expectation;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.NumberText;
import org.fairprice.sweep.internal.input.TableSource;
import org.fairprice.sweep.internal.input.UserFile;
import org.fairprice.sweep.internal.input.columns.NamedModels;
import org.fairprice.sweep.internal.input.columns.PointColumns;
import org.fairprice.sweep.internal.input.columns.RowReader;
import org.fairprice.sweep.internal.output.BlockEvaluator;
import org.fairprice.sweep.internal.spec.Coherence;
import org.fairprice.sweep.internal.spec.Listing;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.spec.SeriesKind;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.Cells;
import org.fairprice.sweep.internal.table.Column;

/** A table of points that is yet to be read. */
final class PointsRequest {
  /** So many rows show whose a column is. A stray value further down is refused. */
  private static final int TELLING_ROWS = 10_000;

  private final Settings settings;
  private final TableSource source;
  private final Expectation expected;
  private final PointColumns columns;

  /** Those that a problem file gives its matrix. */
  private final Map<ModelParameter, Range> bounds = new TreeMap<>(ModelParameter.ORDER);

  /** Those whose draws the table says that it holds, once it has been read. */
  private List<String> models = List.of();

  /** {@code known} names the parameters that it may have. */
  PointsRequest(
      Settings settings, List<String> known, PointColumns columns, List<ProblemFile.Line> problem) {
    this.settings = settings;
    this.columns = columns;
    settings.forbid(
        "this cannot be combined with --points, which lists the points itself",
        Setting.DESIGN,
        Setting.SAMPLES,
        Setting.SEED);
    source = settings.source(Setting.POINTS).orElseThrow();
    Expectation named =
        settings
            .tables()
            .expectation(Lists.join(known, columns.targetNames(settings.tables().keep())));
    if (!problem.isEmpty()) {
      settings.forbid("the problem file names the columns already", Setting.COLUMNS);
      List<String> matrix = problem.stream().map(line -> line.parameter().label()).toList();
      named = new Expectation(matrix, named.keep(), matrix, true, named.dialect());
      problem.forEach(
          line -> line.bounds().ifPresent(range -> bounds.put(line.parameter(), range)));
    }
    expected = named;
  }

  /** {@code fixed} has the parameters that flags give. */
  Design read(Parameters fixed, Consumer<String> notes) throws IOException {
    boolean lent = source instanceof TableSource.Lent;
    NamedModels named = new NamedModels();
    try (RowReader reader =
        RowReader.open(
            source,
            expected,
            (names, roles) -> {
              named.findIn(names);
              return columns.revise(
                  expected,
                  new PointColumns.Heading(names, roles, lent, index(), this::fits),
                  notes);
            },
            notes)) {
      reader.readFor(settings.economies());
      checkPlaces(reader);
      // Only a table that goes back to its lender can do without the text of its kept columns.
      boolean returned =
          Stream.of(Setting.OUT, Setting.PLOT, Setting.RENAME).noneMatch(settings::has)
              && !settings.tables().keep().contains(Expectation.ROW_NAME);
      models = named.all(reader);
      Optional<Design> held =
          source instanceof TableSource.Lent table && returned && !named.isPresent()
              ? hold(table.block(), reader)
              : Optional.empty();
      if (held.isPresent()) {
        return held.get();
      }
      OutOfBounds outside = new OutOfBounds(bounds, reader::place);
      PointsFile points =
          PointsFile.read(
              reader,
              (parameter, value) -> {
                outside.observe(parameter, value);
                named.see(reader);
              });
      outside.warn(notes);
      // A result that has the rows of both models is no posterior of either.
      models = reader.hasStatus() && named.all(reader).size() > 1 ? List.of() : named.all(reader);
      if (named.isUsersOwn() && Names.find(NamedModels.COLUMN, points.kept()).isEmpty()) {
        notes.accept("Note: The column model is passed over. To carry it along, add --keep model.");
      }
      if (reader.failedRows() > 0) {
        notes.accept(
            "Rows that are not solved, for a gap or the status that they had: %s."
                .formatted(reader.failedRows()));
      }
      Optional<RowReader.Results> stored = reader.firstResults();
      if (stored.isPresent() && !columns.wantsTargets()) {
        Witness.check(points, stored.get(), fixed, notes);
      }
      return points;
    }
  }

  /** The mean of each parameter over the first rows. */
  static Map<ModelParameter, Double> means(Design points) throws IOException {
    int rows = (int) Math.min(points.rows(), 256);
    Map<ModelParameter, Double> means = new TreeMap<>(ModelParameter.ORDER);
    if (rows > 0) {
      Block first =
          new BlockEvaluator(points, Parameters.defaults(), List.of(), Kernel.SCALAR)
              .evaluate(0, rows);
      for (ModelParameter p : points.varying()) {
        DoubleStream values =
            IntStream.range(0, rows).mapToDouble(first.cells(Column.of(p))::numberAtRow);
        means.put(p, values.filter(Double::isFinite).average().orElse(0));
      }
    }
    return means;
  }

  private Set<String> index() {
    return source instanceof TableSource.Lent table ? table.index() : Set.of();
  }

  /** Whether a parameter's column holds values of it. A stream allows no second look. */
  private boolean fits(ModelParameter parameter) {
    if (source instanceof TableSource.Stored stored && UserFile.isStream(stored.path())) {
      return true;
    }
    Expectation alone =
        Expectation.withoutKeeping(List.of(parameter.label()), List.of(), expected.dialect());
    try (RowReader reader = RowReader.open(source, expected, (names, roles) -> alone, note -> {})) {
      DoubleSupplier value = reader.values(parameter);
      for (int row = 0; row < TELLING_ROWS && reader.next(); row++) {
        // A caller may give a category by its code, but such numbers are as likely to be its own.
        if (!parameter.allows(value.getAsDouble())
            || (!parameter.categories().isEmpty()
                && NumberText.isNumber(reader.text(reader.position(parameter))))) {
          return false;
        }
      }
      return true;
    } catch (IllegalArgumentException refused) {
      return false;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Each parameter must be given once, and the targets must determine something. */
  private void checkPlaces(RowReader reader) {
    Map<ModelParameter, String> places = settings.places();
    for (SeriesKind kind : settings.seriesKinds()) {
      kind.replaces().forEach(parameter -> places.put(parameter, settings.place(Setting.of(kind))));
    }
    for (ModelParameter parameter : reader.parameters()) {
      String other = places.put(parameter, source.name() + ", column " + parameter.label());
      if (other != null) {
        throw new IllegalArgumentException(
            "%s: the points file has a column for %s too; give it in one place"
                .formatted(other, parameter.label()));
      }
    }
    if (PointColumns.misplacesLater(name -> reader.has(name) || settings.wasGivenAs(name))) {
      throw new IllegalArgumentException(
          source.name()
              + ": give the second passthrough either as two_year, or as later with quarter. If the column quarter is your own, add --keep quarter.");
    }
    columns.flagged().forEach(target -> places.putIfAbsent(target, source.name()));
    Coherence.checkTargets(places);
  }

  /**
   * A caller's points where they lie, if reading them row by row could change nothing: they are all
   * plain numbers within range, and there are no earlier results to check.
   */
  private static Optional<Design> hold(Block block, RowReader reader) {
    // The columns that are neither read nor kept are results.
    boolean hasResults =
        reader.parameters().size() + reader.keptColumns().size() < block.cells().size();
    List<DoubleBuffer> values = new ArrayList<>();
    for (ModelParameter parameter : reader.parameters()) {
      Cells cells = block.cells().get(reader.position(parameter));
      values.add(DoubleBuffer.wrap(cells.numbers(), 0, block.rows()).slice());
      if (block.rows() > 0
          && (reader.has(Column.STATUS.name())
              || hasResults
              || !parameter.categories().isEmpty()
              || cells.column().isText()
              || HeldPoints.firstRefused(parameter, values.get(values.size() - 1)) >= 0)) {
        return Optional.empty();
      }
    }
    return Optional.of(
        new HeldPoints(reader.parameters(), values, reader.keptColumns(), block.rows()));
  }

  /**
   * Refuses a column that was asked for and has the name of one of ours. Any other gives way,
   * aloud.
   */
  void checkKept(Plan plan, Consumer<String> notes) {
    Set<String> seen = new HashSet<>();
    List<String> lost = new ArrayList<>();
    for (String name : plan.design().kept()) {
      boolean replaced = !plan.columns().contains(Column.kept(name));
      if (!seen.add(name.toLowerCase(Locale.ROOT))
          || (replaced && Names.find(name, expected.keep()).isPresent())) {
        throw new IllegalArgumentException(
            "--keep: the result has a column %s of its own; rename the one in your table"
                .formatted(Names.show(name)));
      }
      // A table that goes back to its lender gets its index again there.
      if (replaced
          && (settings.has(Setting.OUT) || !index().contains(name))
          && (models.isEmpty() || !name.equals(NamedModels.COLUMN))) {
        lost.add(Names.show(name));
      }
    }
    if (!lost.isEmpty()) {
      String words = lost.size() == 1 ? "column %s of %s is" : "columns %s of %s are";
      notes.accept(
          "Warning: the %s replaced by the result's."
              .formatted(words.formatted(String.join(", ", lost), source.name())));
    }
  }

  /**
   * What a result records of the points. Those that are held are never stored.
   *
   * @param used the parameters that matter to what is solved, which tell its model
   */
  Listing listing(Design points, Set<ModelParameter> used, Consumer<String> notes) {
    Map<Listing.Origin, String> origin = new EnumMap<>(Listing.Origin.class);
    for (Listing.Origin part : Listing.Origin.values()) {
      Setting.FOR_DESIGN.stream()
          .filter(setting -> setting.name().equals(part.key()))
          .flatMap(setting -> settings.text(setting).stream())
          .forEach(text -> origin.put(part, text));
    }
    origin.replace(Listing.Origin.KEEP, String.join("\n", settings.tables().keep()));
    OtherModel.warn(models, points.varying(), used, notes)
        .ifPresent(sentence -> origin.put(Listing.Origin.POINTS_WARNING, sentence));
    return new Listing(origin, points instanceof PointsFile file ? file.index().fingerprint() : "");
  }
}
