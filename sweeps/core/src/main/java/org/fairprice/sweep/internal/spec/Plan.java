package org.fairprice.sweep.internal.spec;

import java.io.Closeable;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.sweep.internal.design.Axis;
import org.fairprice.sweep.internal.design.Dependence;
import org.fairprice.sweep.internal.design.Design;
import org.fairprice.sweep.internal.design.Grid;
import org.fairprice.sweep.internal.design.PointsFile;
import org.fairprice.sweep.internal.table.Column;

/** A specification made ready to compute: its points by row, and its columns. */
public record Plan(
    Specification specification, Design design, Parameters fixed, List<Output> outputs)
    implements Closeable {
  /** A grid or a sample, or else these points. */
  public static Plan of(Specification specification, Optional<PointsFile> points) {
    Map<Parameter, Given> given = specification.parameters();
    Design design =
        points.isPresent()
            ? points.get()
            : specification
                .sample()
                .map(sample -> sample.draw(Given.sampled(given)))
                .orElseGet(() -> grid(given));
    return new Plan(
        specification,
        design,
        specification.fixed(),
        specification.outputNames().stream().map(Output::named).toList());
  }

  private static Design grid(Map<Parameter, Given> given) {
    Map<Parameter, Axis> axes = new EnumMap<>(Parameter.class);
    given.forEach((parameter, found) -> axes.put(parameter, (Axis) found.values()));
    return new Grid(axes);
  }

  public long rows() {
    return design.rows();
  }

  /** The parameters that targets imply, and then the outputs. */
  public List<Output> computed() {
    return Stream.concat(Output.impliedBy(specification.targets()).stream(), outputs.stream())
        .toList();
  }

  public List<Column> columns() {
    return Stream.of(
            design.varying().stream().map(Column::of),
            design.kept().stream().map(Column::text),
            computed().stream().map(Column::of),
            Stream.of(Column.STATUS))
        .flatMap(columns -> columns)
        .toList();
  }

  /** The distinct price paths and transitions that the outputs need; for a points file, at most. */
  public long distinctPaths() {
    // A calibration of θ solves paths too.
    return mostDistinct(
            output ->
                output.dependsOn().contains(Parameter.COST_SHOCK)
                    || output.name().equals(Parameter.THETA.label()))
        + mostDistinct(output -> output.dependsOn().contains(Parameter.MONETARY_SHOCK));
  }

  private long mostDistinct(Predicate<Output> among) {
    return computed().stream().filter(among).mapToLong(this::distinct).max().orElse(0);
  }

  /** The rows whose slowest output takes about so long on one core; any number, if none is slow. */
  public long rowsWithin(double seconds) {
    return computed().stream()
        .filter(output -> output.typicalSeconds() > 0)
        .mapToLong(
            output ->
                Math.round(seconds / output.typicalSeconds())
                    * Math.min(rows() / distinct(output), Integer.MAX_VALUE))
        .min()
        .orElse(Long.MAX_VALUE);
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
    return bytes;
  }

  private long distinct(Output output) {
    return design.distinct(Dependence.of(output, design.varying(), fixed));
  }

  @Override
  public void close() throws IOException {
    design.close();
  }
}
