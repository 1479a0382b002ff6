package org.fairprice.engine.internal.numerics;

import static org.fairprice.engine.internal.numerics.Matrices.ACCURACY;
import static org.fairprice.engine.internal.numerics.Matrices.add;
import static org.fairprice.engine.internal.numerics.Matrices.clear;
import static org.fairprice.engine.internal.numerics.Matrices.copy;
import static org.fairprice.engine.internal.numerics.Matrices.get;
import static org.fairprice.engine.internal.numerics.Matrices.multiply;
import static org.fairprice.engine.internal.numerics.Matrices.norm;
import static org.fairprice.engine.internal.numerics.Matrices.scale;
import static org.fairprice.engine.internal.numerics.Matrices.set;
import static org.fairprice.engine.internal.numerics.Matrices.zeros;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ojalgo.matrix.store.R064Store;

/**
 * Takes the roots on the unit circle out of a state space, so that the outputs that they do not
 * move have moments and a likelihood. With Π the projector onto those roots' subspace, T becomes
 * T·(I − Π) and Z becomes Z·(I − Π). An output is unchanged by that if its row of Z·Π is zero.
 */
public final class UnitRoots {
  /** A root outside this radius is on the unit circle, as it is for {@link LinearSolver}. */
  private static final double EDGE = 1 - 1e-6;

  private static final int MAX_STEPS = 60;

  /** A smaller weight on the unit roots, as a share of an output's weights, is rounding. */
  private static final double NEGLIGIBLE = 1e-10;

  private static final int LATEST_PEAK = 1 << 20;

  private final StateSpace space;
  private final StateSpace whole;
  private final boolean[] moved;
  private final int[] lagged;
  private final Factorisation factors;
  private final Powers powers;
  private final R064Store projector;
  private final R064Store inverse;
  private final R064Store product;
  private final R064Store lagBlock;
  private final R064Store onRoots;
  private final R064Store state;
  private final R064Store next;

  /** For the state space into which this system is solved. */
  public UnitRoots(LinearSystem system, StateSpace space) {
    this.space = space;
    whole = new StateSpace(system);
    moved = new boolean[space.outputs];
    lagged = IntStream.range(0, space.lags).toArray();
    factors = new Factorisation(space.states);
    powers = new Powers(space.lags);
    projector = zeros(space.states, space.states);
    inverse = zeros(space.states, space.states);
    product = zeros(space.states, space.states);
    lagBlock = zeros(space.states, space.lags);
    onRoots = zeros(space.outputs, space.states);
    state = zeros(space.states, 1);
    next = zeros(space.states, 1);
  }

  /**
   * Leaves only the stable part in the state space. If rounding prevents that, all outputs count as
   * moved.
   */
  public void remove() {
    copy(whole.transition, space.transition);
    copy(whole.byLastState, space.byLastState);
    copy(whole.byInnovation, space.byInnovation);
    Arrays.fill(moved, true);
    // A circle that passes close by the unit roots costs digits, so it serves only to find the gap
    // between them and the stable roots. The second circle runs through the middle of that gap.
    if (!project(EDGE) || !project(Math.min(EDGE, (1 + Math.exp(powers.growth)) / 2))) {
      copy(space.transition, whole.transition);
      return;
    }
    multiply(onRoots, whole.byLastState, projector);
    add(space.byLastState, -1, onRoots);
    for (int output = 0; output < moved.length; output++) {
      double weights = 0;
      double lasting = 0;
      for (int j = 0; j < space.states; j++) {
        weights += get(space.gross, output, j);
        lasting += Math.abs(get(onRoots, output, j));
      }
      moved[output] = lasting > NEGLIGIBLE * weights;
    }
    space.stationary = true;
    space.powerSum = powers.sum;
    space.largestPower = powers.largest;
    space.memory = powers.lifetime();
    // The exact projector commutes with T.
    multiply(inverse, projector, whole.transition);
    add(inverse, -1, product);
    space.solutionError =
        Math.max(space.solutionError, norm(inverse) / (norm(projector) * norm(whole.transition)));
  }

  /** Finds Π for the roots outside a circle, and T·(I − Π), and says whether that is stable. */
  private boolean project(double radius) {
    // (T + rI)/(T − rI) has positive real parts for the roots outside the circle, and Newton's
    // iteration for the matrix sign turns those into 1 and the others into −1.
    copy(factors.matrix, whole.transition);
    addIdentity(factors.matrix, -radius);
    factors.decompose();
    factors.invert(projector);
    scale(projector, 2 * radius);
    addIdentity(projector, 1);
    double change = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MAX_STEPS && !(change <= ACCURACY * norm(projector)); step++) {
      copy(factors.matrix, projector);
      factors.decompose();
      factors.invert(inverse);
      add(inverse, -1, projector);
      change = norm(inverse);
      add(projector, 0.5, inverse);
    }
    addIdentity(projector, 1);
    scale(projector, 0.5);
    multiply(product, whole.transition, projector);
    for (int j = 0; j < space.states; j++) {
      // No shock has a unit root, so only the rows of the lagged variables change.
      for (int i = 0; i < space.lags; i++) {
        set(space.transition, i, j, get(whole.transition, i, j) - get(product, i, j));
      }
    }
    System.arraycopy(space.transition.data, 0, lagBlock.data, 0, lagBlock.data.length);
    powers.follow(lagBlock, lagged);
    return powers.growth < 0;
  }

  private static void addIdentity(R064Store matrix, double factor) {
    for (int i = 0; i < matrix.getRowDim(); i++) {
      add(matrix, i, i, factor);
    }
  }

  /** Whether a unit root moves this output, which the stable part then does not describe. */
  public boolean moves(int output) {
    return moved[output];
  }

  /** The state space as it was, for the responses of the outputs that are moved. */
  public StateSpace whole() {
    return whole;
  }

  /**
   * The first period in which such an output's response is at its largest, to eleven digits, since
   * it may only approach its lasting level. It is −1 if the response never settles.
   */
  public int peakPeriod(int shock, int output) {
    // By this period the stable part has faded to below rounding.
    double horizon = space.states + 50 * space.longestLifetime();
    if (!space.stationary || !(horizon < LATEST_PEAK)) {
      return -1;
    }
    clear(state);
    state.data[space.lags + shock] = 1;
    double peak = Math.abs(get(whole.byInnovation, output, space.lags + shock));
    int best = 0;
    for (int t = 1; t < 2 * horizon; t++) {
      double response = 0;
      for (int j = 0; j < space.states; j++) {
        response += get(whole.byLastState, output, j) * state.data[j];
      }
      if (Math.abs(response) > peak * (1 + 1e-11)) {
        peak = Math.abs(response);
        best = t;
      }
      multiply(next, whole.transition, state);
      copy(state, next);
    }
    return best < horizon ? best : -1;
  }
}
