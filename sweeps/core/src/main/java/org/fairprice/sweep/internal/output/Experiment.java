package org.fairprice.sweep.internal.output;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.table.Column;

/**
 * What is solved at each point of a design, where that is more than a sweep's outputs: a path, a
 * fit. Every point gives the same number of rows. A command sets it up, and nothing changes it
 * afterwards.
 */
public final class Experiment {
  final List<Index> indices;
  final List<Column> results;
  final Supplier<Consumer<Case>> solver;
  private final List<Set<ModelParameter>> uses;
  private final double seconds;
  private List<Output> outputs = List.of();
  private List<Output> ownOutputs = List.of();
  private UnaryOperator<List<Column>> layout;
  private Optional<Drawing> drawing = Optional.empty();
  private String data = "";

  /** A column that tells a point's rows apart, with the values that it takes in turn. */
  public record Index(Column column, List<?> values) {}

  /**
   * @param indices slowest first. The last one runs through the rows of a {@link Case}; each
   *     combination of the others is a <em>variant</em>, such as a model, and a case of its own
   * @param results the columns that the solver fills
   * @param uses by variant, the parameters that matter
   * @param seconds roughly how long a case takes, for sharing out work
   * @param solver gives each thread its own, which throws {@link NoSolutionException} for a case
   *     with no answer
   */
  public Experiment(
      List<Index> indices,
      List<Column> results,
      List<? extends Set<? extends ModelParameter>> uses,
      double seconds,
      Supplier<Consumer<Case>> solver) {
    this.indices = indices;
    this.results = results;
    this.uses = uses.stream().map(Set::<ModelParameter>copyOf).toList();
    this.seconds = seconds;
    this.solver = solver;
    layout = usual(results);
  }

  private UnaryOperator<List<Column>> usual(List<Column> shown) {
    List<Column> status = List.of(Column.STATUS);
    return design ->
        design.isEmpty() && variants() == 1 ? shown : Lists.join(design, shown, status);
  }

  /**
   * Shows these columns in place of the results: after the design's, and before a status if there
   * may be several cases.
   *
   * @param others the outputs of a sweep among them, which are repeated in their point's rows
   */
  public Experiment showing(List<Column> columns, List<Output> others) {
    outputs = others;
    return laidOut(usual(columns));
  }

  /** Chooses the table's columns in another way, given the design's. */
  public Experiment laidOut(UnaryOperator<List<Column>> columns) {
    layout = columns;
    return this;
  }

  /** Names the outputs that its own solver computes, so that they get a sweep's warnings. */
  public Experiment computing(List<Output> own) {
    ownOutputs = own;
    return this;
  }

  public Experiment drawnAs(Drawing picture) {
    drawing = Optional.of(picture);
    return this;
  }

  /** Gives any numbers that it read from a file, which a stored result must record. */
  public Experiment reading(String numbers) {
    data = numbers;
    return this;
  }

  /** The table's columns, given the design's. */
  public List<Column> columns(List<Column> design) {
    return layout.apply(design.stream().map(this::beside).toList());
  }

  /** A design's column under the name that it has beside the results. */
  public Column beside(Column column) {
    boolean taken =
        column.equals(Column.of(Parameter.INFLATION))
            && Column.names(results).contains(column.name());
    return taken ? column.named(Column.TREND) : column;
  }

  public List<Column> indexColumns() {
    return indices.stream().map(Index::column).toList();
  }

  /** Its indices and results, shown or not. */
  public List<Column> ownColumns() {
    return Lists.join(indexColumns(), results);
  }

  public List<Output> outputs() {
    return outputs;
  }

  /** Every output that the table has, whoever computes it. */
  public List<Output> allOutputs() {
    return Lists.join(outputs, ownOutputs);
  }

  public List<Set<ModelParameter>> usesByVariant() {
    return uses;
  }

  public Set<ModelParameter> uses() {
    return uses.stream().flatMap(Set::stream).collect(Collectors.toSet());
  }

  public double seconds() {
    return seconds;
  }

  public Optional<Drawing> drawing() {
    return drawing;
  }

  public String data() {
    return data;
  }

  public int variants() {
    return uses.size();
  }

  public int rowsPerCase() {
    return indices.isEmpty() ? 1 : indices.get(indices.size() - 1).values().size();
  }

  /** The value of an index in one of a point's rows. */
  Object indexAt(Index index, int row) {
    int stride = 1;
    for (Index inner : indices.subList(indices.indexOf(index) + 1, indices.size())) {
      stride *= inner.values().size();
    }
    return index.values().get(row / stride % index.values().size());
  }

  /** What tells a variant from the others, such as "textbook model"; empty if there are none. */
  public String name(int variant) {
    return indices.stream()
        .limit(Math.max(0, indices.size() - 1))
        .filter(index -> index.values().size() > 1)
        .map(index -> indexAt(index, variant * rowsPerCase()) + " " + index.column().name())
        .collect(Collectors.joining(", "));
  }
}
