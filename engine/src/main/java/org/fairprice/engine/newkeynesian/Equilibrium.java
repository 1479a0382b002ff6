package org.fairprice.engine.newkeynesian;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Range;
import org.fairprice.engine.Reason;

/**
 * A solved log-linear model: its eigenvalues, its verdict and, if unique, its responses. Immutable.
 */
public final class Equilibrium {
  private static final Range SIZES = Range.above(Double.NEGATIVE_INFINITY);

  /** Rules are mutable, but these are shared with nothing and are never solved again. */
  private final DecisionRules rules;

  Equilibrium(DecisionRules rules) {
    this.rules = rules;
  }

  static NoSolutionException indeterminate() {
    return new NoSolutionException(
        Reason.INDETERMINATE,
        "The equilibrium is indeterminate: too many eigenvalues are stable, so many paths fit the"
            + " model and none is the response. The interest rate must react more than one for one to inflation (psi > 1).");
  }

  /** The Blanchard-Kahn verdict. */
  public Determinacy determinacy() {
    return rules.roots.determinacy();
  }

  /** Three under fairness and two in the textbook model, which has no state; smallest first. */
  public List<Eigenvalue> eigenvalues() {
    List<Eigenvalue> all = new ArrayList<>(rules.roots.others());
    if (rules.model == Model.FAIRNESS) {
      all.add(new Eigenvalue(rules.roots.stable, 0));
    }
    all.sort(Comparator.comparingDouble(Eigenvalue::modulus));
    return List.copyOf(all);
  }

  /**
   * The response of a variable to a shock.
   *
   * @param size the shock's value at quarter 0, such as {@link Shock#defaultSize}
   * @throws NoSolutionException unless the equilibrium is unique
   */
  public ImpulseResponse response(Shock shock, double size, Variable variable) {
    SIZES.require("size", size);
    if (determinacy() != Determinacy.DETERMINATE) {
      throw indeterminate();
    }
    return new ImpulseResponse(rules.respond(shock, size, variable, new TwoRootPath()));
  }
}
