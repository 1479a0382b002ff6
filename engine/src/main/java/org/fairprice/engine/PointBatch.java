package org.fairprice.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Many points in reusable storage, for solvers that allocate nothing. Values are always within
 * range. Not thread-safe.
 */
public final class PointBatch {
  private static final Parameter[] PARAMETERS = Parameter.values();

  /** The built-in parameters, and then the own ones, which are NaN where they are not set. */
  private double[][] columns;

  /** The labels of the own parameters that any point has set, in the order of their columns. */
  private final List<String> own = new ArrayList<>();

  /** The place of each of those labels among the columns. */
  private final Map<String, Integer> ownColumns = new HashMap<>();

  /** For each point, a mask of the built-in parameters that were set. */
  private final long[] set;

  /** More of them, for all of the first {@link #sharedCount} points: a column costs one bit. */
  private long sharedSet;

  private int sharedCount;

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
    set = new long[capacity];
    Arrays.fill(set, base.set);
    base.own.forEach((label, value) -> Arrays.fill(ownColumn(label), value));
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

  /** The same for a parameter of any economy. */
  public double get(int point, ModelParameter parameter) {
    if (parameter instanceof Parameter builtIn) {
      return get(point, builtIn);
    }
    double value = ownValue(point, parameter);
    return Double.isNaN(value) ? parameter.defaultValue() : value;
  }

  private double ownValue(int point, ModelParameter parameter) {
    Integer column = ownColumns.get(parameter.label());
    return column == null ? Double.NaN : columns[column][point];
  }

  /** Whether a point was given this parameter's value, as in {@link Parameters#isSet}. */
  public boolean isSet(int point, ModelParameter parameter) {
    return parameter instanceof Parameter builtIn
        ? (mask(point) & Parameters.bit(builtIn)) != 0
        : !Double.isNaN(ownValue(point, parameter));
  }

  private long mask(int point) {
    return set[point] | (point < sharedCount ? sharedSet : 0);
  }

  private void markSet(int from, int to, ModelParameter parameter) {
    long bit = parameter instanceof Parameter builtIn ? Parameters.bit(builtIn) : 0;
    if (from == 0 && to == size) {
      if (sharedCount != size) {
        unshare();
      }
      sharedSet |= bit;
      sharedCount = size;
    } else if ((sharedSet & bit) != bit || to > sharedCount) {
      for (int i = from; i < to; i++) {
        set[i] |= bit;
      }
    }
  }

  /** Moves the shared mask into the points' own, so that one of those can be replaced. */
  private void unshare() {
    for (int i = 0; i < sharedCount; i++) {
      set[i] |= sharedSet;
    }
    sharedSet = 0;
    sharedCount = 0;
  }

  /** One point, as a new object. */
  public Parameters get(int point) {
    double[] values = Arrays.stream(columns).mapToDouble(column -> column[point]).toArray();
    Map<String, Double> given = new TreeMap<>();
    for (int k = 0; k < own.size(); k++) {
      given.put(own.get(k), values[PARAMETERS.length + k]);
    }
    given.values().removeIf(value -> value.isNaN());
    return new Parameters(
        Arrays.copyOf(values, PARAMETERS.length), mask(point), given, series[point]);
  }

  private double[] column(ModelParameter parameter) {
    return parameter instanceof Parameter builtIn
        ? columns[builtIn.ordinal()]
        : ownColumn(parameter.label());
  }

  /** An own parameter gets its column when it is first set. */
  private double[] ownColumn(String label) {
    if (!ownColumns.containsKey(label)) {
      own.add(label);
      ownColumns.put(label, columns.length);
      columns = Arrays.copyOf(columns, columns.length + 1);
      columns[columns.length - 1] = new double[series.length];
      Arrays.fill(columns[columns.length - 1], Double.NaN);
    }
    return columns[ownColumns.get(label)];
  }

  private void unsetOwn(int from, int to) {
    for (int c = PARAMETERS.length; c < columns.length; c++) {
      Arrays.fill(columns[c], from, to, Double.NaN);
    }
  }

  private void copyOwn(PointBatch source, int first, int to, int count) {
    if (source != this) {
      unsetOwn(to, to + count);
    }
    for (int k = 0; k < source.own.size(); k++) {
      System.arraycopy(
          source.columns[PARAMETERS.length + k], first, ownColumn(source.own.get(k)), to, count);
    }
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

  /** The first quarters of a point's data that its likelihood does not count. */
  public int presample(int point) {
    return series[point].presample();
  }

  /** Whether a point is {@link Parameters#demeaning demeaning}. */
  public boolean demeans(int point) {
    return series[point].demeans();
  }

  /** Becomes a copy of {@code count} points of another batch, from its point {@code first}. */
  public void copy(PointBatch source, int first, int count) {
    Objects.checkFromIndexSize(first, count, source.size);
    resize(count);
    for (int c = 0; c < PARAMETERS.length; c++) {
      System.arraycopy(source.columns[c], first, columns[c], 0, count);
    }
    copyOwn(source, first, 0, count);
    unshare();
    for (int i = 0; i < count; i++) {
      set[i] = source.mask(first + i);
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
    unsetOwn(point, point + 1);
    if (!values.own.isEmpty()) {
      values.own.forEach((label, value) -> ownColumn(label)[point] = value);
    }
    unshare();
    set[point] = values.set;
    series[point] = values.series;
  }

  /** Replaces one point by a point of another batch. */
  public void set(int point, PointBatch source, int sourcePoint) {
    for (int c = 0; c < PARAMETERS.length; c++) {
      columns[c][point] = source.columns[c][sourcePoint];
    }
    copyOwn(source, sourcePoint, point, 1);
    unshare();
    set[point] = source.mask(sourcePoint);
    series[point] = source.series[sourcePoint];
    mayHaveTargets |= source.mayHaveTargets;
  }

  /**
   * Replaces the value that a point has for a parameter while it is not {@link #isSet set}.
   *
   * @throws IllegalArgumentException if the value is out of range
   */
  public void setDefault(int point, Parameter parameter, double value) {
    if (!isSet(point, parameter)) {
      columns[parameter.ordinal()][point] = parameter.require(value) + 0.0;
      mayHaveTargets |= parameter.isTarget();
    }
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
    fill(from, to, (ModelParameter) parameter, value);
  }

  /** The same for a parameter of any economy. */
  public void fill(int from, int to, ModelParameter parameter, double value) {
    Arrays.fill(column(parameter), from, to, parameter.require(value) + 0.0);
    markSet(from, to, parameter);
    mayHaveTargets |= parameter.isTarget();
  }

  /**
   * Sets one parameter of every point in use: point i takes {@code values[offset + i]}.
   *
   * @throws IllegalArgumentException if a value is out of range
   */
  public void setColumn(Parameter parameter, double[] values, int offset) {
    setColumn((ModelParameter) parameter, values, offset);
  }

  /** The same for a parameter of any economy. */
  public void setColumn(ModelParameter parameter, double[] values, int offset) {
    double[] column = column(parameter);
    markSet(0, size, parameter);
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
