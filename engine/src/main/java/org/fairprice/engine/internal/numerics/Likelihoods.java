package org.fairprice.engine.internal.numerics;

import static org.fairprice.engine.internal.numerics.Matrices.zeros;

import java.util.Arrays;
import org.ojalgo.matrix.store.R064Store;

/**
 * The exact Gaussian log likelihoods of a batch of points, with the state starting from its
 * unconditional distribution. A point waits in a lane until the filter has a point in every lane,
 * and its result depends on neither its lane nor the kind of filter. Not thread-safe.
 */
public final class Likelihoods {
  private final StateSpace space;
  private final Lyapunov lyapunov;
  private final R064Store unconditional;
  private final double[] variances;
  private final KalmanFilter filter;
  private final SquareRootFilter squareRootFilter;

  // By lane, the point that waits there, and its place in the batch.
  private final Observation[] models;
  private final int[] places;
  private int waiting;

  private double[] sample = new double[0];
  private final boolean[] present;
  private int presentSeries;

  // By place in the batch.
  private double[] values = new double[0];
  private Outcome[] outcomes = new Outcome[0];

  /**
   * Likelihoods of the points that are solved into this state space, one after another.
   *
   * @param observed the output behind each series
   * @param vector whether to filter several points at once, in vector instructions
   */
  public Likelihoods(StateSpace space, int[] observed, boolean vector) {
    this.space = space;
    lyapunov = new Lyapunov(space);
    unconditional = zeros(space.states, space.states);
    variances = new double[space.shocks];
    Observation shape = new Observation(space, observed);
    squareRootFilter = new SquareRootFilter(shape);
    filter = new KalmanFilter(shape, vector);
    places = new int[filter.lanes()];
    models = new Observation[places.length];
    Arrays.setAll(models, lane -> new Observation(space, observed));
    present = new boolean[observed.length];
  }

  /** Begins a batch of so many points. */
  public void begin(int points) {
    if (values.length < points) {
      values = new double[points];
      outcomes = new Outcome[points];
    }
    waiting = 0;
  }

  /**
   * Sets the sample for the points that are added from now on. The array is kept, and not copied.
   *
   * @param deviations each series' deviation from its mean, period by period; NaN if it is missing
   */
  public void observe(double[] deviations) {
    finish();
    sample = deviations;
    Arrays.fill(present, false);
    presentSeries = 0;
    for (int i = 0; i < sample.length; i++) {
      if (!Double.isNaN(sample[i]) && !present[i % present.length]) {
        present[i % present.length] = true;
        presentSeries++;
      }
    }
  }

  /** Adds the point that the state space now holds, at this place in the batch. */
  public void add(int place) {
    Observation model = models[waiting];
    model.load();
    if (model.countDisturbances() < presentSeries) {
      skip(place, Outcome.TOO_FEW_SHOCKS);
    } else if (!space.isStationary()) {
      skip(place, Outcome.NOT_STATIONARY);
    } else {
      for (int shock = 0; shock < space.shocks; shock++) {
        variances[shock] = space.deviations[shock] * space.deviations[shock];
      }
      lyapunov.prepare(1);
      lyapunov.solve(unconditional, variances);
      filter.load(waiting, model, unconditional);
      places[waiting++] = place;
      if (waiting == places.length) {
        finish();
      }
    }
  }

  /** Records that the point at this place has no likelihood. */
  public void skip(int place, Outcome why) {
    values[place] = Double.NaN;
    outcomes[place] = why;
  }

  /** Filters the points that still wait, after which every result can be read. */
  public void finish() {
    if (waiting > 0) {
      filter.run(sample);
    }
    for (int lane = 0; lane < waiting; lane++) {
      double value = filter.logLikelihood(lane, models[lane]);
      value = Double.isNaN(value) ? squareRootFilter.logLikelihood(models[lane], sample) : value;
      values[places[lane]] = value;
      outcomes[places[lane]] = Double.isNaN(value) ? whyNone(models[lane]) : Outcome.OK;
    }
    waiting = 0;
  }

  private Outcome whyNone(Observation model) {
    return model.countIndependentSeries(present) < presentSeries
        ? Outcome.TOO_FEW_SHOCKS
        : Outcome.PRECISION_LOST;
  }

  /**
   * The log likelihood, constants included; NaN if there is none. It is right to 1e-9 of its own
   * size, or of the number of observations if that is larger.
   */
  public double value(int place) {
    return values[place];
  }

  /** Why the point at this place has no likelihood, if it has none. */
  public Outcome outcome(int place) {
    return outcomes[place];
  }
}
