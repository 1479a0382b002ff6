package org.fairprice.sweep.internal.spec;

import java.io.Closeable;
import java.io.IOException;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.design.Axis;
import org.fairprice.sweep.internal.design.Dependence;
import org.fairprice.sweep.internal.design.Design;
import org.fairprice.sweep.internal.design.Grid;
import org.fairprice.sweep.internal.output.BlockEvaluator;
import org.fairprice.sweep.internal.output.BlockSource;
import org.fairprice.sweep.internal.output.CaseEvaluator;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.table.Column;

/**
 * A specification made ready to compute: its points, what is solved at each, and the table's
 * columns. A sweep has outputs alone, and a row for each point.
 */
public record Plan(
    Specification specification,
    Design design,
    Parameters fixed,
    List<Output> outputs,
    Optional<Experiment> experiment)
    implements Closeable {

  /** A sweep over a grid or a sample, or else over these points. */
  public static Plan of(Specification specification, Optional<? extends Design> points) {
    List<Output> outputs =
        specification.outputNames().stream()
            .map(name -> specification.economies().output(name).orElseGet(() -> Output.named(name)))
            .toList();
    return new Plan(
        specification,
        points.isPresent()
            ? points.get()
            : design(specification.parameters(), specification.sample(), Grid.TARGETS_FIRST),
        specification.fixed(),
        outputs,
        Optional.empty());
  }

  /** The sample, or else the grid with its axes in this order. */
  public static Design design(
      Map<ModelParameter, Given> given, Optional<Sample> sample, Comparator<ModelParameter> order) {
    if (sample.isPresent()) {
      return sample.get().draw(Given.sampled(given));
    }
    Map<ModelParameter, Axis> axes = new TreeMap<>(ModelParameter.ORDER);
    given.forEach((parameter, found) -> axes.put(parameter, (Axis) found.values()));
    return new Grid(axes, order);
  }

  public int rowsPerPoint() {
    return experiment.map(each -> each.rowsPerCase() * each.variants()).orElse(1);
  }

  public long rows() {
    return Design.requireRows(
        BigInteger.valueOf(design.rows()).multiply(BigInteger.valueOf(rowsPerPoint())));
  }

  /** A sweep has one for each point. */
  public long cases() {
    return design.rows() * experiment.map(Experiment::variants).orElse(1);
  }

  /** The nearest count of rows, upward, that ends with a point. */
  public long inWholePoints(long rows) {
    return (rows + rowsPerPoint() - 1) / rowsPerPoint() * rowsPerPoint();
  }

  /** For one thread. */
  public BlockSource evaluator(Kernel kernel) {
    return experiment.isPresent()
        ? new CaseEvaluator(experiment.get(), design, fixed)
        : new BlockEvaluator(design, fixed, computed(), kernel);
  }

  /** The outputs, which in a sweep follow the parameters that targets imply. */
  public List<Output> computed() {
    return experiment.isPresent()
        ? outputs
        : Lists.join(specification.economies().impliedBy(specification.targets()), outputs);
  }

  /** Those of the table. A kept column gives way to one of ours that has its name. */
  public List<Column> columns() {
    List<Column> given =
        Lists.join(
            design.varying().stream().map(Column::of).toList(),
            design.kept().stream().map(Column::kept).toList());
    List<Column> all =
        experiment.isPresent()
            ? experiment.get().columns(given)
            : Lists.join(
                given, computed().stream().map(Column::of).toList(), List.of(Column.STATUS));
    // Spark and DuckDB ignore case in names.
    Predicate<String> isOurs =
        name -> all.stream().anyMatch(c -> !c.isKept() && c.name().equalsIgnoreCase(name));
    return all.stream().filter(column -> !column.isKept() || !isOurs.test(column.name())).toList();
  }

  /** The distinct price paths and transitions that the outputs need; for a points file, at most. */
  public long distinctPaths() {
    // A calibration of θ solves paths too.
    return mostDistinct(
            output ->
                output.inputs().contains(Parameter.COST_SHOCK)
                    || output.name().equals(Parameter.THETA.label()))
        + mostDistinct(output -> output.inputs().contains(Parameter.MONETARY_SHOCK));
  }

  private long mostDistinct(Predicate<Output> among) {
    return computed().stream().filter(among).mapToLong(this::distinct).max().orElse(0);
  }

  /** The rows whose slowest part takes about so long on one core; any number, if none is slow. */
  public long rowsWithin(double seconds) {
    long rows =
        experiment
            .map(each -> (long) Math.ceil(seconds / each.seconds()) * each.rowsPerCase())
            .orElse(Long.MAX_VALUE);
    for (Output output : computed()) {
      if (output.typicalSeconds() > 0) {
        long sharing = Math.min(rows() / distinct(output), Integer.MAX_VALUE);
        rows = Math.min(rows, Math.round(seconds / output.typicalSeconds()) * sharing);
      }
    }
    return rows;
  }

  /** A rough size of a row in Parquet, from the specification alone, so that all machines agree. */
  public double bytesPerRow() {
    double bytes =
        0.1
            + (double) design.keptBytes() / (double) rows()
            + (design instanceof Grid ? 0 : 8 * design.varying().size());
    for (Output output : computed()) {
      // A shared value costs its dictionary entry and a run of indices.
      bytes +=
          output.categories().isEmpty()
              ? Math.min(8, 10.5 * (double) distinct(output) / (double) rows())
              : 0.1;
    }
    return bytes + experiment.map(each -> 8 * columns().size()).orElse(0);
  }

  private long distinct(Output output) {
    return Math.max(1, design.distinct(Dependence.of(output, design.varying(), fixed)));
  }

  @Override
  public void close() throws IOException {
    design.close();
  }
}
