package org.fairprice.engine;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Many points in reusable storage, for solvers that allocate nothing. Values are always within
 * range. Not thread-safe.
 */
public final class PointBatch {
  private static final Parameter[] PARAMETERS = Parameter.values();

  private final double[][] columns;
  private final Attachments[] series;
  private int size;

  /** False until a point is given a target, so that the usual batch is never searched for one. */
  private boolean mayHaveTargets;

  /** A batch of {@code capacity} copies of {@code base}. */
  public PointBatch(Parameters base, int capacity) {
    columns = new double[PARAMETERS.length][capacity];
    for (Parameter parameter : PARAMETERS) {
      Arrays.fill(columns[parameter.ordinal()], base.get(parameter));
    }
    series = new Attachments[capacity];
    Arrays.fill(series, base.series);
    size = capacity;
    mayHaveTargets = !base.targets().isEmpty();
  }

  /** A batch of these points. */
  public static PointBatch of(Parameters... points) {
    PointBatch batch = new PointBatch(Parameters.defaults(), points.length);
    for (int i = 0; i < points.length; i++) {
      batch.set(i, points[i]);
    }
    return batch;
  }

  /** The number of points in use. */
  public int size() {
    return size;
  }

  /** Uses the first {@code size} points, up to the capacity. */
  public void resize(int size) {
    this.size = Objects.checkIndex(size, columns[0].length + 1);
  }

  /** One parameter of one point. */
  public double get(int point, Parameter parameter) {
    return columns[parameter.ordinal()][point];
  }

  /** One point, as a new object. */
  public Parameters get(int point) {
    return new Parameters(
        Arrays.stream(columns).mapToDouble(column -> column[point]).toArray(), series[point]);
  }

  /** Whether any point in use has a {@link Parameter#isTarget target}. */
  public boolean hasTargets() {
    for (int c = Parameter.TARGET_MARKUP.ordinal(); c <= Parameter.TARGET_TWO_YEAR.ordinal(); c++) {
      for (int i = 0; mayHaveTargets && i < size; i++) {
        if (!Double.isNaN(columns[c][i])) {
          return true;
        }
      }
    }
    return false;
  }

  /** The series that a point's cost follows, or null. */
  public @Nullable CostSeries costs(int point) {
    return series[point].costs();
  }

  /** The series that the shocks of a point's transition follow, or null. */
  public @Nullable QuarterlySeries shocks(int point) {
    return series[point].shocks();
  }

  /** A point's data, or null. */
  public @Nullable QuarterlySeries data(int point) {
    return series[point].data();
  }

  /** Becomes a copy of {@code count} points of another batch, from its point {@code first}. */
  public void copy(PointBatch source, int first, int count) {
    Objects.checkFromIndexSize(first, count, source.size);
    resize(count);
    for (int c = 0; c < columns.length; c++) {
      System.arraycopy(source.columns[c], first, columns[c], 0, count);
    }
    System.arraycopy(source.series, first, series, 0, count);
    mayHaveTargets |= source.mayHaveTargets;
  }

  /**
   * Copies one parameter of {@code count} points, from point {@code first}, into an array from
   * {@code offset}.
   */
  public void copyColumn(Parameter parameter, int first, double[] into, int offset, int count) {
    System.arraycopy(
        columns[parameter.ordinal()],
        Objects.checkFromIndexSize(first, count, size),
        into,
        offset,
        count);
  }

  /** Replaces one point. */
  public void set(int point, Parameters values) {
    for (Parameter parameter : PARAMETERS) {
      columns[parameter.ordinal()][point] = values.get(parameter);
      mayHaveTargets |= parameter.isTarget() && !Double.isNaN(values.get(parameter));
    }
    series[point] = values.series;
  }

  /** Replaces one point by a point of another batch. */
  public void set(int point, PointBatch source, int sourcePoint) {
    for (int c = 0; c < columns.length; c++) {
      columns[c][point] = source.columns[c][sourcePoint];
    }
    series[point] = source.series[sourcePoint];
    mayHaveTargets |= source.mayHaveTargets;
  }

  /** Makes the cost of every point in use follow {@code cost_shock}, and no series. */
  public void clearCosts() {
    for (int i = 0; i < size; i++) {
      series[i] = series[i].withCosts(null);
    }
  }

  /**
   * Sets one parameter of the points from {@code from} up to, but not including, {@code to}.
   *
   * @throws IllegalArgumentException if the value is out of range
   */
  public void fill(int from, int to, Parameter parameter, double value) {
    Arrays.fill(columns[parameter.ordinal()], from, to, parameter.require(value) + 0.0);
    mayHaveTargets |= parameter.isTarget();
  }

  /**
   * Sets one parameter of every point in use: point i takes {@code values[offset + i]}.
   *
   * @throws IllegalArgumentException if a value is out of range
   */
  public void setColumn(Parameter parameter, double[] values, int offset) {
    double[] column = columns[parameter.ordinal()];
    mayHaveTargets |= parameter.isTarget();
    // Between the least and the greatest value of a numeric range, no further check is needed.
    Range range = parameter.range();
    double least = range.includesLow() ? range.low() : Math.nextUp(range.low());
    double greatest = range.includesHigh() ? range.high() : Math.nextDown(range.high());
    least = parameter.isWhole() ? Double.POSITIVE_INFINITY : least;
    for (int i = 0; i < size; i++) {
      double value = values[offset + i];
      column[i] = (value >= least && value <= greatest ? value : parameter.require(value)) + 0.0;
    }
  }
}
