package org.fairprice.engine.newkeynesian;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.internal.numerics.Response;
import org.fairprice.engine.internal.numerics.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * One model's verdict and the peaks of its responses to shocks of the default size, at every point
 * of a batch. It reuses its storage, and is not thread-safe.
 */
public final class ResponsePeaks {
  private static final int VARIABLES = Variable.values().length;

  /**
   * Each point's closed form, which is many times quicker, but covers only the paper's rule and
   * shocks.
   */
  private final DecisionRules[] rules;

  private final TwoRootPath path = new TwoRootPath();

  /** Each point's general solution, which is found only if it is needed. */
  private final @Nullable StateSpace[] spaces;

  private final @Nullable Reason[] spaceReasons;
  private final LinearModel general;
  private final Response generalPath;
  private final PointBatch points;
  private final Reason[] reasons;
  private final boolean[] closed;

  /** The peaks of the response that was last asked for. */
  private final double[] values;

  private final double[] quarters;
  private int response = -1;

  /** A solver for batches of up to {@code capacity} points. */
  public ResponsePeaks(Model model, int capacity) {
    rules =
        Stream.generate(() -> new DecisionRules(model))
            .limit(capacity)
            .toArray(DecisionRules[]::new);
    spaces = new StateSpace[capacity];
    spaceReasons = new Reason[capacity];
    general = new LinearModel(model);
    generalPath = new Response(general.newStateSpace());
    points = new PointBatch(Parameters.defaults(), capacity);
    points.resize(0);
    reasons = new Reason[capacity];
    closed = new boolean[capacity];
    values = new double[capacity];
    quarters = new double[capacity];
  }

  /**
   * Solves the model at every point.
   *
   * @throws IllegalArgumentException if there are too many
   */
  public void solve(PointBatch batch) {
    if (batch.size() > rules.length) {
      throw new IllegalArgumentException(
          batch.size() + " points do not fit in room for " + rules.length);
    }
    points.copy(batch, 0, batch.size());
    Arrays.fill(spaceReasons, null);
    response = -1;
    for (int i = 0; i < points.size(); i++) {
      closed[i] = DecisionRules.covers(points, i);
      reasons[i] = closed[i] ? rules[i].solve(points, i) : solveInGeneral(i);
    }
  }

  private Reason solveInGeneral(int point) {
    Reason reason = spaceReasons[point];
    if (reason == null) {
      reason = general.solve(points, point, space(point));
      spaceReasons[point] = reason;
    }
    return reason;
  }

  private StateSpace space(int point) {
    StateSpace space = spaces[point] == null ? general.newStateSpace() : spaces[point];
    spaces[point] = space;
    return space;
  }

  /** Why a point has no responses: none, if its equilibrium is unique. */
  public Reason reason(int point) {
    return reasons[Objects.checkIndex(point, points.size())];
  }

  /**
   * The largest response in absolute value, with its sign; NaN if there is none. It is quickest to
   * ask for one response at all points before the next.
   */
  public double value(int point, Shock shock, Variable variable) {
    find(shock, variable);
    return values[Objects.checkIndex(point, points.size())];
  }

  /** The first quarter in which a response reaches its peak; NaN if there is none. */
  public double quarter(int point, Shock shock, Variable variable) {
    find(shock, variable);
    return quarters[Objects.checkIndex(point, points.size())];
  }

  /** The response in any quarter from 0; NaN if there is none. */
  public double at(int point, Shock shock, Variable variable, int quarter) {
    if (reason(point) != Reason.NONE) {
      return Double.NaN;
    }
    if (closed[point] && DecisionRules.covers(shock, variable)) {
      return rules[point].respond(shock, variable, path).at(quarter);
    }
    return respondInGeneral(point, shock, variable) ? generalPath.at(quarter) : Double.NaN;
  }

  private boolean respondInGeneral(int point, Shock shock, Variable variable) {
    boolean solved = reasons[point] == Reason.NONE && solveInGeneral(point) == Reason.NONE;
    if (solved) {
      generalPath.set(space(point), shock.ordinal(), shock.defaultSize(), variable.ordinal());
    }
    return solved;
  }

  private void find(Shock shock, Variable variable) {
    int wanted = shock.ordinal() * VARIABLES + variable.ordinal();
    if (response != wanted) {
      response = wanted;
      findAll(shock, variable);
    }
  }

  private void findAll(Shock shock, Variable variable) {
    boolean covered = DecisionRules.covers(shock, variable);
    for (int i = 0; i < points.size(); i++) {
      if (covered && closed[i] && reasons[i] == Reason.NONE) {
        rules[i].respond(shock, variable, path).findPeak();
        quarters[i] = (double) path.peakQuarter;
        values[i] = path.peak;
      } else {
        int quarter = respondInGeneral(i, shock, variable) ? generalPath.peakPeriod() : -1;
        quarters[i] = quarter < 0 ? Double.NaN : quarter;
        values[i] = quarter < 0 ? Double.NaN : generalPath.at(quarter);
      }
    }
  }
}
