package org.fairprice.engine.internal.numerics;

import static org.fairprice.engine.internal.numerics.Matrices.ACCURACY;
import static org.fairprice.engine.internal.numerics.Matrices.ROUNDING;
import static org.fairprice.engine.internal.numerics.Matrices.add;
import static org.fairprice.engine.internal.numerics.Matrices.addColumns;
import static org.fairprice.engine.internal.numerics.Matrices.copy;
import static org.fairprice.engine.internal.numerics.Matrices.multiply;
import static org.fairprice.engine.internal.numerics.Matrices.norm;
import static org.fairprice.engine.internal.numerics.Matrices.takeRows;
import static org.fairprice.engine.internal.numerics.Matrices.zeros;

import org.jspecify.annotations.Nullable;
import org.ojalgo.matrix.store.R064Store;

/**
 * Finds the stable solution x(t) = G·x(t−1) + H·e(t) of a {@link LinearSystem}, or the reason that
 * there is not exactly one. With M = B + A·G, the solution satisfies M·G + C = 0, and for a shock
 * of persistence ρ, (M + ρA)·H + D = 0. Not thread-safe.
 */
public final class LinearSolver {
  /** As in Dynare, a root this near to the unit circle is taken to be on it, and so is stable. */
  private static final double USUAL_MARGIN = 1e-6;

  /** Doubling starts again from its own answer if that has a larger residual than this. */
  private static final double REFINED = 1e-14;

  private static final int MAX_PASSES = 3;

  final LinearSystem system;

  /** The rows of G for led variables, as far as they are known. They set expectations. */
  final R064Store expectations;

  /** G, with a column for each lagged variable. */
  final R064Store policy;

  /** The factors of M, which weighs x(t) once expectations are substituted. */
  final Factorisation present;

  /** M⁻¹A up to its sign. Its eigenvalues are the reciprocals of the roots that G leaves out. */
  private final R064Store forward;

  private final double margin;
  private final Doubling doubling;
  private final Powers backwardPowers;
  private final Powers forwardPowers;
  private final Impacts impacts;
  private final R064Store inverse;
  private final R064Store expectedTerms;
  private final R064Store change;
  private @Nullable RootCount rootCount;

  /** The relative difference between the expectations and the policy that they lead to. */
  private double residual;

  /** A solver for which a root within 1e-6 of the unit circle is on it. */
  public LinearSolver(LinearSystem system) {
    this(system, USUAL_MARGIN);
  }

  /**
   * A solver with another margin around the unit circle. With a margin of zero, the verdict turns
   * exactly where a real root passes through 1, provided that equation i is the one that determines
   * variable i in the long run.
   */
  public LinearSolver(LinearSystem system, double margin) {
    this.system = system;
    this.margin = margin;
    int lags = system.lagged.length;
    int leads = system.led.length;
    expectations = zeros(leads, lags);
    policy = zeros(system.variables, lags);
    present = new Factorisation(system.variables);
    forward = zeros(system.variables, leads);
    doubling = Doubling.of(system);
    backwardPowers = new Powers(lags);
    forwardPowers = new Powers(leads);
    impacts = new Impacts(system);
    inverse = zeros(system.variables, system.variables);
    expectedTerms = zeros(system.variables, lags);
    change = zeros(leads, lags);
  }

  /** Solves the system as it now stands, and fills the state space if the outcome is OK. */
  public Outcome solve(StateSpace into) {
    Outcome outcome = judge();
    if (outcome == Outcome.OK) {
      describe(into);
    }
    return outcome;
  }

  /** Finds the Blanchard-Kahn verdict, without the rest of the solution. */
  public Outcome judge() {
    if (!system.isFinite()) {
      return Outcome.OVERFLOW;
    }
    // A start from zero keeps exact zeros. It fails if B is singular, or if the led variables must
    // hold down an explosive state that does not appear in their own equations.
    double edge = Math.max(margin, Powers.RESOLUTION);
    if ((findSmallestRoots(false) && backwardPowers.growth <= edge)
        || (findSmallestRoots(true) && backwardPowers.growth <= edge)) {
      return leavesOutAStableRoot() ? Outcome.NOT_UNIQUE : Outcome.OK;
    }
    rootCount = rootCount == null ? new RootCount(system) : rootCount;
    return rootCount.explainFailure(1 + edge);
  }

  /** Says whether doubling found an accurate G, starting from zero or from arbitrary numbers. */
  boolean findSmallestRoots(boolean arbitraryStart) {
    for (int i = 0; i < expectations.data.length; i++) {
      expectations.data[i] = arbitraryStart ? StrictMath.sin(1 + (double) i * i) : 0;
    }
    decomposePresent();
    present.solve(policy, system.lag);
    for (int pass = 0; pass < MAX_PASSES && (pass == 0 || residual > REFINED); pass++) {
      present.solve(forward, system.lead);
      if (!doubling.improve(expectations, policy, forward)) {
        return false;
      }
      respondToExpectations();
    }
    return assess();
  }

  /** Finds M and G for the period before one in which the expectations hold. */
  void respondToExpectations() {
    decomposePresent();
    for (int l = 0; l < system.lagged.length; l++) {
      present.solveAccurately(policy, system.lag, l);
    }
    takeRows(change, policy, system.led);
    add(change, -1, expectations);
    residual = norm(change) / (norm(policy) + Double.MIN_NORMAL);
  }

  private void decomposePresent() {
    multiply(expectedTerms, system.lead, expectations);
    copy(present.matrix, system.current);
    addColumns(present.matrix, system.lagged, 1, expectedTerms);
    present.decompose();
  }

  /** Measures the roots and the conditioning of the last G, and says whether it is accurate. */
  boolean assess() {
    double condition = present.invert(inverse);
    multiply(forward, inverse, system.lead);
    backwardPowers.follow(policy, system.lagged);
    forwardPowers.follow(forward, system.led);
    return residual + ROUNDING * condition <= ACCURACY;
  }

  private boolean leavesOutAStableRoot() {
    if (margin > 0 || Math.abs(forwardPowers.growth) > Powers.RESOLUTION) {
      return forwardPowers.growth >= -margin;
    }
    // Rounding would put a root at 1 on either side of the circle. But det(A + B + C) tells
    // exactly:
    // it has the sign of det M, unless one real root is on the wrong side.
    Factorisation atOne = impacts.factors;
    copy(atOne.matrix, system.current);
    addColumns(atOne.matrix, system.lagged, 1, system.lag);
    addColumns(atOne.matrix, system.led, 1, system.lead);
    atOne.decomposeInOrder();
    return atOne.signOfDeterminant() != present.signOfDeterminant();
  }

  /** Writes out the solution that was last found. */
  void describe(StateSpace into) {
    impacts.solve(present, inverse, policy);
    into.load(system, impacts);
    into.stationary = backwardPowers.growth < (margin > 0 ? -margin : Powers.RESOLUTION);
    into.powerSum = backwardPowers.sum;
    into.largestPower = backwardPowers.largest;
    into.memory = backwardPowers.lifetime();
    // An error in the equations adds up over the periods in which both a disturbance lasts and
    // the future matters to the present.
    double periods = Math.min(forwardPowers.lifetime(), into.longestLifetime());
    into.solutionError = Math.min(1, Math.max(ROUNDING, residual) * periods);
  }

  /** The factor by which the past fades in a period under the last solution, or a little more. */
  public double decay() {
    return Math.exp(backwardPowers.growth);
  }
}
