package org.fairprice.engine.internal.numerics;

import static org.fairprice.engine.internal.numerics.Matrices.ACCURACY;
import static org.fairprice.engine.internal.numerics.Matrices.copy;
import static org.fairprice.engine.internal.numerics.Matrices.get;
import static org.fairprice.engine.internal.numerics.Matrices.multiply;
import static org.fairprice.engine.internal.numerics.Matrices.zeros;

import java.util.Arrays;
import org.ojalgo.array.operation.AXPY;
import org.ojalgo.array.operation.DOT;
import org.ojalgo.matrix.store.R064Store;

/**
 * The shocks and the initial state that are expected given a whole sample, and the paths that
 * follow from them. Each array has an entry for every period. It reads the state space again for
 * each path, so the space must not be filled with another point meanwhile.
 *
 * <p>In each period, {@link SquareRootFilter} rotates the last state's error and the disturbances
 * into the innovations and the new state's error. The smoother undoes those rotations, from the
 * last period back, which inverts no matrix and magnifies no rounding.
 */
public final class Smoother {
  private final StateSpace space;
  private final int[] observed;
  private final double[] sample;

  /** By shock and period. */
  private final double[][] innovations;

  /** The state of the period before the first. */
  private final R064Store initialState;

  /** Smooths a sample that has a likelihood. The arguments are as for {@link Likelihoods}. */
  public Smoother(StateSpace space, int[] observed, double[] sample) {
    this(space, observed, sample, false);
  }

  private Smoother(StateSpace space, int[] observed, double[] sample, boolean perturbed) {
    this.space = space;
    this.observed = observed;
    this.sample = sample;
    Observation model = new Observation(space, observed);
    model.load();
    if (perturbed) {
      model.perturb();
    }
    SquareRootFilter filter = new SquareRootFilter(model);
    filter.begin(model);
    R064Store initialRoot = filter.root.copy();
    int periods = sample.length / model.series;
    double[][] rotations = new double[periods][];
    double[][] rotated = new double[periods][];
    for (int t = 0; t < periods; t++) {
      filter.step(sample, t);
      rotations[t] = filter.rotation.data.clone();
      rotated[t] = Arrays.copyOf(filter.standardised, model.joint);
    }
    innovations = new double[space.shocks][periods];
    R064Store stateError = zeros(space.states, 1);
    for (int t = periods - 1; t >= 0; t--) {
      System.arraycopy(stateError.data, 0, rotated[t], model.series, space.states);
      double[] sources = rotateBack(rotations[t], rotated[t]);
      System.arraycopy(sources, 0, stateError.data, 0, space.states);
      for (int shock = 0; shock < space.shocks; shock++) {
        innovations[shock][t] = space.deviations[shock] * sources[space.states + shock] + 0.0;
      }
    }
    initialState = zeros(space.states, 1);
    multiply(initialState, initialRoot, stateError);
  }

  /** Q·rotated, in Björck's form, which is accurate even where Q's columns are not orthogonal. */
  private static double[] rotateBack(double[] rotation, double[] rotated) {
    int count = rotation.length / rotated.length;
    double[] sources = new double[count];
    for (int j = rotated.length - 1; j >= 0; j--) {
      double missing = rotated[j] - DOT.invoke(rotation, j * count, sources, 0, 0, count);
      AXPY.invoke(sources, 0, missing, rotation, j * count, 0, count);
    }
    return sources;
  }

  /**
   * Whether the shocks are right to 1e-9 of the largest. To tell, it smooths the sample again with
   * the coefficients moved by their own rounding errors.
   */
  public boolean isAccurate() {
    Smoother again = new Smoother(space, observed, sample, true);
    double largest = 0;
    double error = 0;
    for (int shock = 0; shock < space.shocks; shock++) {
      double[] levels = level(shock);
      double[] others = again.level(shock);
      for (int t = 0; t < levels.length; t++) {
        largest = Math.max(largest, Math.abs(levels[t]));
        error = Math.max(error, Math.abs(levels[t] - others[t]));
      }
    }
    return error <= ACCURACY * largest;
  }

  /** A shock's innovations. Correlated shocks have been made orthogonal. */
  public double[] innovations(int shock) {
    return innovations[shock].clone();
  }

  /** A shock's own level, which differs from its innovations if it is persistent. */
  public double[] level(int shock) {
    double[] levels = innovations(shock);
    for (int t = 0; t < levels.length; t++) {
      double last = t == 0 ? initialState.data[space.lags + shock] : levels[t - 1];
      levels[t] += space.persistence(shock) * last;
    }
    return levels;
  }

  /** The part of an output that is due to one shock's innovations within the sample. */
  public double[] contribution(int output, int shock) {
    return simulate(output, zeros(space.states, 1), space.lags + shock, innovations[shock]);
  }

  /** The part of an output that is due to the state before the sample. */
  public double[] initialContribution(int output) {
    return simulate(output, initialState.copy(), 0, new double[innovations[0].length]);
  }

  /** The sum of an output's parts. If it is observed without error, that is the data. */
  public double[] path(int output) {
    double[] sum = initialContribution(output);
    for (int shock = 0; shock < space.shocks; shock++) {
      AXPY.invoke(sum, 1, contribution(output, shock));
    }
    return sum;
  }

  /** An output's path from a state, when innovations are added to one entry of the state. */
  private double[] simulate(int output, R064Store state, int entry, double[] added) {
    double[] path = new double[added.length];
    R064Store next = zeros(space.states, 1);
    for (int t = 0; t < path.length; t++) {
      path[t] += added[t] * get(space.byInnovation, output, entry);
      for (int j = 0; j < space.states; j++) {
        path[t] += get(space.byLastState, output, j) * state.data[j];
      }
      multiply(next, space.transition, state);
      copy(state, next);
      state.data[entry] += added[t];
    }
    return path;
  }
}
