package org.fairprice.sweep.internal.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.evaluation.Results;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.internal.economy.LinearEconomy;
import org.fairprice.sweep.internal.economy.Economies;
import org.fairprice.sweep.internal.input.columns.NamedModels;
import org.fairprice.sweep.internal.sampler.Sampler;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.Cells;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Sharing;
import org.fairprice.sweep.internal.table.Table;

/**
 * A posterior's draws as a table of points. Beside them stands whatever was held away from its
 * default, so that each row is a whole point. Programs take the table for a matrix, so it has only
 * numbers.
 */
final class Draws {
  /** A sink encodes a block at a time, so this bounds the memory that writing takes. */
  private static final int BLOCK_ROWS = 8192;

  private Draws() {}

  /** Text has no footer to name the model, so it gets a column of ones if nothing else tells. */
  static Table of(ModelFit fit, Parameters fixed, Economies among, boolean asText) {
    List<Column> columns = parameters(fit, fixed, among);
    List<ModelParameter> listed = columns.stream().flatMap(c -> c.parameter().stream()).toList();
    if (asText && among.areBuiltIn() && !NamedModels.seemDrawsOf(fit.model(), listed)) {
      columns.add(Column.of(NamedModels.mark(fit.model()), Column.Type.COUNT));
    }
    Table table = new Table().columns(columns);
    int count = fit.posterior().draws().size();
    for (int first = 0; first < count; first += BLOCK_ROWS) {
      int rows = Math.min(BLOCK_ROWS, count - first);
      List<Cells> block = new ArrayList<>();
      for (Column column : table.columns()) {
        double[] drawn = column.parameter().map(fit.draws()::get).orElse(null);
        Cells cells = new Cells(column);
        cells.reset(drawn == null ? new Sharing().cycle(rows, rows, 0, 1) : Sharing.none(rows));
        if (drawn != null) {
          System.arraycopy(drawn, first, cells.numbers(), 0, rows);
        } else {
          cells.numbers()[0] = column.parameter().map(fixed::get).orElse(1.0);
        }
        block.add(cells);
      }
      table.append(new Block(rows, block));
    }
    return table;
  }

  private static List<Column> parameters(ModelFit fit, Parameters fixed, Economies among) {
    List<Column> columns = new ArrayList<>();
    // A table of points has either the targets or what they imply.
    boolean byTargets = fit.priors().keySet().stream().anyMatch(ModelParameter::isTarget);
    for (ModelParameter p : fit.draws().keySet()) {
      if (fit.priors().containsKey(p)) {
        columns.add(Column.of(p));
      } else if (!byTargets) {
        columns.add(Column.of(p).as(Column.Role.FOUND));
      }
    }
    // This column tells the two models apart in text, and in a result made from the draws.
    ModelParameter mark =
        fit.model().equals(Model.FAIRNESS.label()) ? Parameter.GAMMA : Parameter.XI;
    for (ModelParameter p : among.parameters()) {
      boolean changed = among.isChanged(p, fixed);
      if ((changed || (among.areBuiltIn() && p == mark))
          && !fit.draws().containsKey(p)
          && (byTargets || !p.isTarget())) {
        columns.add(Column.of(p).as(Column.Role.HELD));
      }
    }
    return columns;
  }

  /** Adds to the draws the parameters that targets imply at each. */
  static void addImplied(
      LinearEconomy model,
      Set<Parameter> targets,
      Parameters point,
      Map<ModelParameter, double[]> draws) {
    int particles = draws.values().iterator().next().length;
    List<Output> implied =
        Output.impliedBy(targets).stream()
            .map(output -> Output.find(model, output.name()).orElse(output))
            .toList();
    Evaluator evaluator = new Evaluator(implied, Kernel.SCALAR);
    Results results = evaluator.newResults(Sampler.BATCH);
    PointBatch batch = new PointBatch(point, Sampler.BATCH);
    double[][] found = new double[implied.size()][particles];
    for (int first = 0; first < particles && !implied.isEmpty(); first += Sampler.BATCH) {
      batch.resize(Math.min(Sampler.BATCH, particles - first));
      for (var unknown : draws.entrySet()) {
        batch.setColumn(unknown.getKey(), unknown.getValue(), first);
      }
      evaluator.evaluate(batch, results);
      for (int k = 0; k < found.length; k++) {
        results.copyColumn(implied.get(k), found[k], first);
      }
    }
    for (int k = 0; k < found.length; k++) {
      draws.put(Column.of(implied.get(k)).parameter().orElseThrow(), found[k]);
    }
  }
}
