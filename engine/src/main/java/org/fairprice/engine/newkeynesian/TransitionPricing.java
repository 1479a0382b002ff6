package org.fairprice.engine.newkeynesian;

import org.fairprice.engine.PointBatch;
import org.fairprice.engine.internal.numerics.PathEquations;

/**
 * What sets one model's transition apart: how firms price, and the two steady states that follow.
 * The unknowns are those of {@link TransitionEquations}. Loaded anew for each point.
 */
sealed interface TransitionPricing permits FairPricing, CalvoPricing {
  /** Takes a point that has a final steady state, and says whether it has the initial one too. */
  boolean load(PointBatch points, int i, double initialInflation);

  /** Computes once, for a whole path, the terms that {@link #linearise} will need. */
  default void evaluate(int quarters, double share, double[] path) {}

  void linearise(int quarter, double[] path, PathEquations.Row row);

  double markup(double logMarkup);

  double initialMarkup();

  double perceivedMarkup(double lag, double logMarkup);

  double fairness(int quarter, double share, double lag);

  /** Log employment in the final steady state, less that in the initial one. */
  double employmentGain();

  /** The factor by which markups and fairness can magnify an error in the unknowns. */
  double magnification();

  /** What fairness lacks before quarter 0 because the fair markup is still the old one. */
  default double unfairness() {
    return 0;
  }

  /** The share of that unfairness which remains after each quarter. */
  default double unfairnessPersistence() {
    return 0;
  }
}
