package org.fairprice.sweep.internal.output;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.sweep.internal.table.Column;

/**
 * What is solved at each point of a design, where that is more than a sweep's outputs: a path, a
 * fit. Every point gives the same number of rows. Immutable.
 */
public interface Experiment {
  /** A column that tells a point's rows apart, with the values that it takes in turn. */
  record Index(Column column, List<?> values) {
    public static final Column QUARTER =
        Column.number("quarter", "quarter", "Quarters after the shock").as(Column.Role.INDEX);

    public static Index quarters(int count) {
      return new Index(QUARTER, IntStream.range(0, count).boxed().toList());
    }
  }

  /**
   * Slowest first. The last one runs through the rows of a {@link Case}; each combination of the
   * others is a <em>variant</em>, such as a model, and a case of its own.
   */
  default List<Index> indices() {
    return List.of();
  }

  /** The columns that its solver fills. */
  List<Column> results();

  /** Any outputs of a sweep that are wanted too. Each is repeated in its point's rows. */
  default List<Output> outputs() {
    return List.of();
  }

  /** Every output that the table has, whoever computes it. */
  default List<Output> described() {
    return outputs();
  }

  /** The columns of the table, which may be any of the design's, the above and the status. */
  List<Column> layout(List<Column> design);

  /** The parameters that matter to a variant. */
  Set<Parameter> uses(int variant);

  /** Roughly how long a case takes, for sharing out work. */
  double seconds();

  /** For one thread. It throws {@link NoSolutionException} for a case with no answer. */
  Consumer<Case> solver();

  /** Any numbers that it read from a file, which a stored result must record. */
  default String data() {
    return "";
  }

  /** The line that ends a run over several cases, if any. */
  default Optional<String> summary(long ok, long rows) {
    return Optional.empty();
  }

  /** How its table is drawn, if it can be. */
  default Optional<Drawing> drawing() {
    return Optional.empty();
  }

  /** The design's columns, then these, and a status if there may be several cases. */
  default List<Column> usualLayout(List<Column> design, List<Column> own) {
    List<Column> status = design.isEmpty() && variants() == 1 ? List.of() : List.of(Column.STATUS);
    return Stream.of(design, own, status).flatMap(List::stream).toList();
  }

  default int rowsPerCase() {
    return indices().isEmpty() ? 1 : indices().get(indices().size() - 1).values().size();
  }

  default int rowsPerPoint() {
    return indices().stream().mapToInt(index -> index.values().size()).reduce(1, (a, b) -> a * b);
  }

  default int variants() {
    return rowsPerPoint() / rowsPerCase();
  }

  /** The parameters that matter to any variant. */
  default Set<Parameter> uses() {
    return IntStream.range(0, variants())
        .boxed()
        .flatMap(variant -> uses(variant).stream())
        .collect(Collectors.toSet());
  }

  /** The value of an index in one of a point's rows. */
  default Object indexAt(int index, int row) {
    List<Index> all = indices();
    int stride =
        all.stream()
            .skip(index + 1L)
            .mapToInt(inner -> inner.values().size())
            .reduce(1, (a, b) -> a * b);
    return all.get(index).values().get(row / stride % all.get(index).values().size());
  }

  /** What tells a variant from the others, such as "textbook model"; empty if there are none. */
  default String name(int variant) {
    return IntStream.range(0, indices().size() - 1)
        .filter(index -> indices().get(index).values().size() > 1)
        .mapToObj(
            index ->
                indexAt(index, variant * rowsPerCase())
                    + " "
                    + indices().get(index).column().name())
        .collect(Collectors.joining(", "));
  }
}
