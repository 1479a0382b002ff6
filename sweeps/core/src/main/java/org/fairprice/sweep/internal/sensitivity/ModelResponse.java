package org.fairprice.sweep.internal.sensitivity;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.sweep.internal.design.Distribution;
import org.fairprice.sweep.internal.design.ListedCursor;
import org.fairprice.sweep.internal.output.BlockEvaluator;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.Cells;

/** The model as a function on the unit cube, on the same evaluator as a sweep. */
final class ModelResponse extends ListedCursor implements CubeFunction.Response {
  private final List<ModelParameter> sampled;
  private final List<Distribution> distributions;
  private final boolean onLevels;
  private final Failures failures;
  private final BlockEvaluator evaluator;
  private double[][] unit = new double[0][];

  /** With {@code onLevels}, inputs include 0 and 1, where an unbounded quantile is infinite. */
  ModelResponse(
      Map<ModelParameter, Distribution> ranges,
      Parameters fixed,
      List<Output> outputs,
      Kernel kernel,
      boolean onLevels,
      Failures failures) {
    super(List.copyOf(ranges.keySet()));
    sampled = List.copyOf(ranges.keySet());
    distributions = List.copyOf(ranges.values());
    this.onLevels = onLevels;
    this.failures = failures;
    evaluator = new BlockEvaluator(this, sampled, List.of(), fixed, outputs, kernel);
  }

  @Override
  protected void load(long firstRow, int count, double[][] columns) {
    for (int d = 0; d < columns.length; d++) {
      Distribution distribution = distributions.get(d);
      // Without two ends that can be solved, the four levels become the middles of the quarters.
      double margin = onLevels && !distribution.endsIn(sampled.get(d).range()) ? 0.125 : 0;
      for (int i = 0; i < count; i++) {
        columns[d][i] = distribution.draw(sampled.get(d), margin + unit[d][i] * (1 - 2 * margin));
      }
    }
  }

  @Override
  public void evaluate(double[][] inputs, int rows, double[][] into) throws IOException {
    unit = inputs;
    Block block = evaluator.evaluate(0, rows);
    List<Cells> outputs = block.cells().subList(sampled.size(), sampled.size() + into.length);
    Cells status = block.cells().get(block.cells().size() - 1);
    for (int row = 0; row < rows; row++) {
      String cause = null;
      for (int c = 0; c < into.length; c++) {
        double value = outputs.get(c).numberAtRow(row);
        into[c][row] = value;
        if (cause == null && !Double.isFinite(value)) {
          cause =
              Double.isNaN(value)
                  ? status.textAtRow(row)
                  : outputs.get(c).column().name() + " is infinite";
        }
      }
      if (cause != null) {
        failures.add(cause, block, inputs, row);
      }
    }
  }
}
