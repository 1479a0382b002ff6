package org.fairprice.engine.internal.numerics;

import static org.fairprice.engine.internal.numerics.KalmanFilter.JOINT;
import static org.fairprice.engine.internal.numerics.KalmanFilter.SERIES;
import static org.fairprice.engine.internal.numerics.KalmanFilter.SHOCKS;
import static org.fairprice.engine.internal.numerics.KalmanFilter.STATE;

/**
 * The innovations and the first state that are expected given a whole sample, by Koopman's
 * disturbance smoother. It inverts no matrix, so it needs none to be regular.
 */
public final class Smoother {
  private final StateSpace space;
  private final double[][] innovations;

  /** The state of the period before the first. */
  private final double[] start = new double[STATE];

  /** From a filter that has been loaded with this state space, and gives these values a density. */
  public Smoother(StateSpace space, KalmanFilter filter, double[] values, int periods) {
    this.space = space;
    innovations = new double[SHOCKS][periods];
    double[][] covariances = new double[periods][];
    double[][] means = new double[periods][];
    filter.begin();
    for (int t = 0; t < periods; t++) {
      filter.step(values, t);
      covariances[t] = filter.covariance.clone();
      means[t] = filter.mean.clone();
    }
    // The slope of the log density of all later values, in each entry of the state.
    double[] slopes = new double[STATE];
    for (int t = periods - 1; t >= 0; t--) {
      double[] joint = new double[JOINT];
      System.arraycopy(slopes, 0, joint, SERIES, STATE);
      for (int i = SERIES - 1; i >= 0; i--) {
        double surprise = values[t * SERIES + i] - means[t][i];
        for (int j = i + 1; j < JOINT; j++) {
          surprise -= covariances[t][j * JOINT + i] * joint[j];
        }
        joint[i] =
            Double.isNaN(values[t * SERIES + i]) ? 0 : surprise / covariances[t][i * JOINT + i];
      }
      double[] byInnovation = times(joint, filter.byInnovation, SHOCKS);
      for (int shock = 0; shock < SHOCKS; shock++) {
        innovations[shock][t] = filter.innovationVariances[shock] * byInnovation[shock] + 0.0;
      }
      slopes = times(joint, filter.byState, STATE);
    }
    System.arraycopy(times(slopes, filter.unconditional, STATE), 0, start, 0, STATE);
  }

  /** A row times a matrix that is held by rows. */
  private static double[] times(double[] row, double[] matrix, int columns) {
    double[] product = new double[columns];
    for (int i = 0; i < row.length; i++) {
      for (int j = 0; j < columns; j++) {
        product[j] += row[i] * matrix[i * columns + j];
      }
    }
    return product;
  }

  /** By period. */
  public double[] innovations(int shock) {
    return innovations[shock].clone();
  }

  /** A shock's own level, by period. */
  public double[] level(int shock) {
    double[] levels = innovations(shock);
    for (int t = 0; t < levels.length; t++) {
      levels[t] +=
          space.persistence(shock) * (t == 0 ? start[StateSpace.INHERITED + shock] : levels[t - 1]);
    }
    return levels;
  }

  /** The part of a quantity that is due to one shock's innovations within the sample. */
  public double[] part(int quantity, int shock) {
    return path(quantity, new double[STATE], StateSpace.INHERITED + shock, innovations[shock]);
  }

  /** The part that is due to the state before the sample. */
  public double[] initialPart(int quantity) {
    return path(quantity, start, 0, new double[innovations[0].length]);
  }

  private double[] path(int quantity, double[] first, int entry, double[] added) {
    double[] path = new double[added.length];
    double[] state = first;
    for (int t = 0; t < path.length; t++) {
      double[] next = new double[STATE];
      next[entry] = added[t];
      path[t] += added[t] * space.byInnovation.get(quantity, entry);
      for (int j = 0; j < STATE; j++) {
        path[t] += space.byState.get(quantity, j) * state[j];
        for (int i = 0; i < STATE; i++) {
          next[i] += space.transition.get(i, j) * state[j];
        }
      }
      state = next;
    }
    return path;
  }
}
