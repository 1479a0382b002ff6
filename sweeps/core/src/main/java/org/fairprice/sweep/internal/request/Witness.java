package org.fairprice.sweep.internal.request;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.internal.Decimals;
import org.fairprice.sweep.internal.design.PointsFile;
import org.fairprice.sweep.internal.input.columns.RowReader;
import org.fairprice.sweep.internal.output.BlockEvaluator;
import org.fairprice.sweep.internal.table.Cells;

/**
 * Checks a table's own results against its first good row. They differ if a parameter was fixed
 * when it was made and has been forgotten since, or if a column of results was meant as a target.
 */
final class Witness {
  /** A table may have been rounded to a few digits. */
  private static final double TOLERANCE = 2e-3;

  private Witness() {}

  /** {@code fixed} has the parameters that flags give now. */
  static void check(
      PointsFile points, RowReader.Results stored, Parameters fixed, Consumer<String> notes)
      throws IOException {
    // In a table of paths, the markup is not the steady one. That of calibrate has a quarter too.
    boolean paths =
        stored.numbers().containsKey("quarter")
            && !stored.numbers().containsKey("passthrough_impact");

    List<Output> outputs =
        stored.numbers().keySet().stream()
            .flatMap(name -> Output.find(name).stream())
            .filter(output -> output.typicalSeconds() == 0)
            .toList();
    if (paths || (outputs.isEmpty() && !stored.numbers().isEmpty())) {
      String repeats =
          paths
              ? " Each quarter's row is a point; export --where quarter=0 leaves one for each case."
              : "";
      notes.accept(
          "Note: Parameters that were held fixed for this result are not in its table, so give them again."
              + repeats);
    }
    if (paths || !fixed.targets().isEmpty()) {
      return;
    }
    // Flags may change the experiment on purpose, and then the defaults explain the table.
    Optional<String> difference = difference(points, stored, fixed, outputs);
    if (difference.isPresent()
        && difference(points, stored, Parameters.defaults(), outputs).isPresent()) {
      notes.accept(
          "Warning: %s has %s here. If it was made with other fixed parameters, give them again. If the column is a target, name it target_markup, target_impact or target_two_year."
              .formatted(stored.place(), difference.get()));
    }
  }

  private static Optional<String> difference(
      PointsFile points, RowReader.Results stored, Parameters fixed, List<Output> outputs)
      throws IOException {
    List<Cells> cells =
        new BlockEvaluator(points, fixed, outputs, Kernel.SCALAR).evaluate(stored.row(), 1).cells();
    for (Cells column : cells.subList(cells.size() - 1 - outputs.size(), cells.size() - 1)) {
      double was = stored.numbers().getOrDefault(column.column().name(), Double.NaN);
      double now = column.numberAtRow(0);
      if (!(Math.abs(now - was) <= TOLERANCE * Math.abs(was) + 1e-9)) {
        return Optional.of(
            "%s = %s, but its parameters give %s"
                .formatted(
                    column.column().name(), Decimals.rounded(was, 6), Decimals.rounded(now, 6)));
      }
    }
    return Optional.empty();
  }
}
