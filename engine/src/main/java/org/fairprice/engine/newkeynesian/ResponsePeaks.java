package org.fairprice.engine.newkeynesian;

import java.util.Objects;
import java.util.stream.Stream;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;

/**
 * One model's verdict and the peaks of its responses to shocks of the paper's size, at every point
 * of a batch. It reuses its storage, and is not thread-safe.
 */
public final class ResponsePeaks {
  private static final int VARIABLES = Variable.values().length;

  private final DecisionRules[] rules;
  private final Reason[] reasons;
  private final TwoRootPath path = new TwoRootPath();

  /** The peaks of the response that was last asked for. */
  private final double[] values;

  private final long[] quarters;
  private int response = -1;
  private int size;

  /** Room for {@code capacity} points. */
  public ResponsePeaks(Model model, int capacity) {
    rules =
        Stream.generate(() -> new DecisionRules(model))
            .limit(capacity)
            .toArray(DecisionRules[]::new);
    reasons = new Reason[capacity];
    values = new double[capacity];
    quarters = new long[capacity];
  }

  /**
   * Solves the model at every point.
   *
   * @throws IllegalArgumentException if there are too many
   */
  public void solve(PointBatch points) {
    if (points.size() > rules.length) {
      throw new IllegalArgumentException(
          points.size() + " points do not fit in room for " + rules.length);
    }
    size = points.size();
    response = -1;
    for (int i = 0; i < size; i++) {
      reasons[i] = rules[i].solve(points, i);
    }
  }

  /** Why a point has no responses: none, if its equilibrium is unique. */
  public Reason reason(int point) {
    return reasons[Objects.checkIndex(point, size)];
  }

  /**
   * The largest response in absolute value, with its sign; NaN if there is none. It is quickest to
   * ask for one response at all points before the next.
   */
  public double value(int point, Shock shock, Variable variable) {
    find(shock, variable);
    return reason(point) == Reason.NONE ? values[point] : Double.NaN;
  }

  /** The first quarter in which that is reached; NaN if there is none. */
  public double quarter(int point, Shock shock, Variable variable) {
    find(shock, variable);
    return reason(point) == Reason.NONE ? (double) quarters[point] : Double.NaN;
  }

  /** The response in any quarter from 0; NaN if there is none. */
  public double at(int point, Shock shock, Variable variable, int quarter) {
    return reason(point) == Reason.NONE
        ? rules[point].respond(shock, shock.defaultSize(), variable, path).at(quarter)
        : Double.NaN;
  }

  private void find(Shock shock, Variable variable) {
    int wanted = shock.ordinal() * VARIABLES + variable.ordinal();
    if (response != wanted) {
      response = wanted;
      findAll(shock, variable);
    }
  }

  private void findAll(Shock shock, Variable variable) {
    for (int i = 0; i < size; i++) {
      if (reasons[i] == Reason.NONE) {
        rules[i].respond(shock, shock.defaultSize(), variable, path).findPeak();
        quarters[i] = path.peakQuarter;
        values[i] = path.peak;
      }
    }
  }
}
