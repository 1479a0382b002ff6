package org.fairprice.engine.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.internal.economy.Inputs;

/**
 * A solver that holds one point at a time. Each point is solved once, and what every output reads
 * from it is kept.
 *
 * @param model what it solves; outputs that agree on this share a solver
 * @param seconds roughly how long a point takes
 * @param solveAgain throws the words for a point with no solution
 * @param pitfalls what to know of each parameter that seems to matter and does not
 */
record PointByPoint<S>(
    Object model,
    Supplier<S> create,
    Solve<S> solve,
    BiConsumer<S, Parameters> solveAgain,
    double seconds,
    Map<ModelParameter, String> pitfalls) {
  /** Solves one point of a batch, and says why it has no solution if it has none. */
  interface Solve<S> {
    Reason at(S solver, PointBatch points, int i);
  }

  /** What one output takes from the solver, and why that can be NaN though the point is solved. */
  static final class Reading<S> extends Source {
    private final PointByPoint<S> kind;
    private final ToDoubleFunction<S> read;
    private final Function<S, Reason> whyMissing;

    private Reading(
        PointByPoint<S> kind,
        ToDoubleFunction<S> read,
        Function<S, Reason> whyMissing,
        Consumer<S> explain) {
      super(
          (b, i) -> Reason.NONE,
          point -> {
            S solver = kind.create.get();
            kind.solveAgain.accept(solver, point);
            explain.accept(solver);
          },
          kind.seconds);
      this.kind = kind;
      this.read = read;
      this.whyMissing = whyMissing;
    }

    Output as(Output.Label label, Inputs inputs) {
      return label.computed(inputs, this, (b, i) -> b.column(this).values[i]);
    }

    @Override
    Reason whyMissing(Workbench bench, int point) {
      return bench.column(this).reasons[point];
    }

    @Override
    Optional<String> pitfall(ModelParameter parameter) {
      return Optional.ofNullable(kind.pitfalls.get(parameter));
    }

    /** The columns of those outputs that share its solver. */
    Batch<S> batch(List<Output> outputs) {
      List<Column<S>> columns = new ArrayList<>();
      for (Output output : outputs) {
        if (output.source() instanceof Reading<?> other && other.kind.model.equals(kind.model)) {
          @SuppressWarnings("unchecked") // Its solver is of the same kind.
          Reading<S> alike = (Reading<S>) other;
          columns.add(new Column<>(alike));
        }
      }
      return new Batch<>(kind, columns);
    }
  }

  /** One reading at every point of a batch. */
  static final class Column<S> {
    final Reading<S> reading;
    final double[] values = new double[Workbench.BATCH];
    final Reason[] reasons = new Reason[Workbench.BATCH];

    Column(Reading<S> reading) {
      this.reading = reading;
    }
  }

  /** A solver, and the columns that it fills. */
  static final class Batch<S> {
    final List<Column<S>> columns;
    private final Solve<S> solve;
    final S solver;

    Batch(PointByPoint<S> kind, List<Column<S>> columns) {
      this.columns = columns;
      solve = kind.solve;
      solver = kind.create.get();
    }

    void fill(PointBatch points) {
      for (int i = 0; i < points.size(); i++) {
        read(i, solve.at(solver, points, i));
      }
    }

    /** Within {@link #fill}, this busy loop would have Java compile the whole solver into it. */
    private void read(int i, Reason reason) {
      for (int c = 0; c < columns.size(); c++) {
        Column<S> column = columns.get(c);
        column.values[i] = column.reading.read.applyAsDouble(solver);
        if (Double.isNaN(column.values[i])) {
          column.reasons[i] =
              reason == Reason.NONE ? column.reading.whyMissing.apply(solver) : reason;
        }
      }
    }
  }

  /** A value that a solved point lacks only for this reason. */
  Reading<S> reading(ToDoubleFunction<S> read, Reason ifMissing) {
    return reading(read, solver -> ifMissing, solver -> {});
  }

  /** {@code explain} throws the words for {@code whyMissing}. */
  Reading<S> reading(
      ToDoubleFunction<S> read, Function<S, Reason> whyMissing, Consumer<S> explain) {
    return new Reading<>(this, read, whyMissing, explain);
  }
}
