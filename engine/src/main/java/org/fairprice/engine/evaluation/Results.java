package org.fairprice.engine.evaluation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fairprice.engine.Reason;
import org.fairprice.engine.Status;

/** What an {@link Evaluator} found: a column for each output, and a status for each point. */
public final class Results {

  private static final Reason[] REASONS = Reason.values();

  final double[][] values;
  private final List<Output> outputs;
  private final Map<Output, Integer> positions = new HashMap<>();

  /** Meaningful only where the value is NaN. */
  private final byte[][] reasons;

  /**
   * By point: of the reasons why its outputs are missing, the first in the order of {@link Reason}.
   */
  private final byte[] earliest;

  private int size;
  private boolean complete = true;

  Results(List<Output> outputs, int capacity) {
    this.outputs = outputs;
    values = new double[outputs.size()][capacity];
    reasons = new byte[outputs.size()][capacity];
    earliest = new byte[capacity];
    for (int c = 0; c < outputs.size(); c++) {
      positions.put(outputs.get(c), c);
    }
  }

  /** The outputs, in the order in which they were asked for. */
  public List<Output> outputs() {
    return outputs;
  }

  /** The number of points. */
  public int size() {
    return size;
  }

  /** Whether every point has every output. */
  public boolean isComplete() {
    return complete;
  }

  /** One value; NaN if there is none. A category is its position in {@link Output#categories}. */
  public double value(Output output, int point) {
    return values[position(output)][Objects.checkIndex(point, size)];
  }

  /** An output at every point, as a new array. */
  public double[] column(Output output) {
    return Arrays.copyOf(values[position(output)], size);
  }

  /** Copies an output at every point into an array, from {@code offset} on. */
  public void copyColumn(Output output, double[] into, int offset) {
    System.arraycopy(values[position(output)], 0, into, offset, size);
  }

  /**
   * OK if the point has every output; otherwise the earliest {@link Status} among those that it
   * lacks.
   */
  public Status status(int point) {
    return reason(point).status();
  }

  /** The earliest {@link Reason} among the outputs that the point lacks, which gives its status. */
  public Reason reason(int point) {
    return REASONS[earliest[Objects.checkIndex(point, size)]];
  }

  /** Why one value is missing; {@link Reason#NONE} if it is not. */
  public Reason reason(Output output, int point) {
    return Double.isNaN(value(output, point))
        ? REASONS[reasons[position(output)][point]]
        : Reason.NONE;
  }

  /** Comparing lists allocates, so the usual case is settled first. */
  @SuppressWarnings("ReferenceEquality")
  boolean isFor(List<Output> wanted) {
    return outputs == wanted || outputs.equals(wanted);
  }

  void begin(int points) {
    if (points > earliest.length) {
      throw new IllegalArgumentException(
          points + " points do not fit in results for " + earliest.length);
    }
    if (!complete) {
      Arrays.fill(earliest, 0, size, (byte) 0);
    }
    size = points;
    complete = true;
  }

  void miss(int output, int point, Reason reason) {
    byte code = (byte) reason.ordinal();
    reasons[output][point] = code;
    earliest[point] = earliest[point] == 0 || code < earliest[point] ? code : earliest[point];
    complete = false;
  }

  private int position(Output output) {
    Integer position = positions.get(output);
    if (position == null) {
      throw new IllegalArgumentException(output + " is not among the outputs " + outputs);
    }
    return position;
  }
}
