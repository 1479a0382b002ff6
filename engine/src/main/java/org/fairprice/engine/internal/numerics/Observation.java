package org.fairprice.engine.internal.numerics;

import static org.fairprice.engine.internal.numerics.Matrices.ROUNDING;
import static org.fairprice.engine.internal.numerics.Matrices.add;
import static org.fairprice.engine.internal.numerics.Matrices.clear;
import static org.fairprice.engine.internal.numerics.Matrices.get;
import static org.fairprice.engine.internal.numerics.Matrices.multiply;
import static org.fairprice.engine.internal.numerics.Matrices.orthogonalise;
import static org.fairprice.engine.internal.numerics.Matrices.set;
import static org.fairprice.engine.internal.numerics.Matrices.takeRows;
import static org.fairprice.engine.internal.numerics.Matrices.zeros;

import org.ojalgo.matrix.store.R064Store;

/**
 * A state space as the filters see it. The observed series and the new state form one joint vector,
 * whose disturbances are independent and have a variance of 1:
 *
 * <pre>(series(t), s(t)) = loadings·s(t−1) + impacts·disturbances(t)</pre>
 *
 * <p>The disturbances are the shocks' innovations, followed by the series' measurement errors.
 */
final class Observation {
  /** A series is a combination of the others if they leave only this share of it unexplained. */
  private static final double DEPENDENT = 1e-13;

  // The responses are summed with these weights to the power t, until the rest is negligible.
  private static final double ANY_WEIGHT = 0.382;
  private static final int PERIODS = 60;

  final StateSpace space;
  final int[] outputs;
  final int series;
  final int states;
  final int joint;
  final int disturbances;
  final R064Store loadings;
  final R064Store impacts;

  // What the state space says of its accuracy, kept here since it goes on to the next point.
  final R064Store gross;
  double solutionError;
  double memory;
  double lifetime;

  private final R064Store ofState;
  private final R064Store ofJoint;
  private final R064Store ofSeries;
  private final R064Store triangle;

  /** The series are these outputs of the state space. */
  Observation(StateSpace space, int[] outputs) {
    this.space = space;
    this.outputs = outputs.clone();
    series = outputs.length;
    states = space.states;
    joint = series + states;
    disturbances = space.shocks + series;
    loadings = zeros(joint, states);
    impacts = zeros(joint, disturbances);
    gross = zeros(series, states);
    ofState = zeros(states, disturbances);
    ofJoint = zeros(joint, disturbances);
    ofSeries = zeros(disturbances, series);
    triangle = zeros(series, series);
  }

  /** Takes the state space as it now stands. */
  void load() {
    takeRows(loadings, space.byLastState, outputs);
    takeRows(gross, space.gross, outputs);
    solutionError = space.solutionError;
    memory = space.memory;
    lifetime = space.longestLifetime();
    for (int j = 0; j < states; j++) {
      System.arraycopy(
          space.transition.data, j * states, loadings.data, j * joint + series, states);
    }
    for (int shock = 0; shock < space.shocks; shock++) {
      double deviation = space.deviations[shock];
      for (int i = 0; i < series; i++) {
        set(impacts, i, shock, deviation * get(space.byInnovation, outputs[i], space.lags + shock));
      }
      set(impacts, series + space.lags + shock, shock, deviation);
    }
    for (int i = 0; i < series; i++) {
      set(impacts, i, space.shocks + i, space.measurementErrors[outputs[i]]);
    }
  }

  /** Moves each coefficient by about its rounding error, in an arbitrary but fixed direction. */
  void perturb() {
    for (int j = 0; j < states; j++) {
      for (int i = 0; i < joint; i++) {
        double error =
            i < series ? solutionError / 4 * get(gross, i, j) : ROUNDING * get(loadings, i, j);
        double direction = StrictMath.sin(Math.pow(1 + i + j * joint, 2));
        add(loadings, i, j, direction * error);
        if (i < series && j >= space.lags) {
          add(impacts, i, j - space.lags, -direction * error * space.deviations[j - space.lags]);
        }
      }
    }
  }

  /** The number of disturbances whose size is not zero. */
  int countDisturbances() {
    int count = 0;
    for (int j = 0; j < disturbances; j++) {
      int own = j < space.shocks ? series + space.lags + j : j - space.shocks;
      count += get(impacts, own, j) > 0 ? 1 : 0;
    }
    return count;
  }

  /**
   * How many of the series that are present move independently: the rank of their transfer function
   * at an arbitrary point. Unlike a variance, that is not blurred by a tiny or a lasting shock.
   */
  int countIndependentSeries(boolean[] present) {
    clear(ofJoint);
    for (int t = 0; t < PERIODS; t++) {
      for (int j = 0; j < disturbances; j++) {
        for (int i = 0; i < states; i++) {
          set(ofState, i, j, ANY_WEIGHT * get(ofJoint, series + i, j));
        }
      }
      multiply(ofJoint, loadings, ofState);
      add(ofJoint, 1, impacts);
    }
    // The rank does not depend on units, so each shock's and each series' effects are scaled alike.
    for (int j = 0; j < disturbances; j++) {
      double total = Double.MIN_NORMAL;
      for (int i = 0; i < joint; i++) {
        total += Math.abs(get(ofJoint, i, j));
      }
      for (int i = 0; i < series; i++) {
        set(ofSeries, j, i, present[i] ? get(ofJoint, i, j) / total : 0);
      }
    }
    for (int i = 0; i < series; i++) {
      double total = Double.MIN_NORMAL;
      for (int j = 0; j < disturbances; j++) {
        total += Math.abs(get(ofSeries, j, i));
      }
      for (int j = 0; j < disturbances; j++) {
        set(ofSeries, j, i, get(ofSeries, j, i) / total);
      }
    }
    return orthogonalise(ofSeries, triangle, DEPENDENT);
  }
}
