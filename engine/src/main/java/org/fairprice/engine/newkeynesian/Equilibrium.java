package org.fairprice.engine.newkeynesian;

import java.util.List;
import java.util.Objects;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Range;
import org.fairprice.internal.economy.Solution;

/**
 * A solved log-linear model: its eigenvalues, its verdict and, if unique, its responses. Immutable.
 */
public final class Equilibrium {
  private static final Range SIZES = Range.above(Double.NEGATIVE_INFINITY);

  /** The solution is mutable, but is shared with nothing and is never solved again. */
  private final Solution solution;

  Equilibrium(Model model, PointBatch points, int i) {
    solution = new Solution(model.declared());
    solution.judge(points, i);
  }

  /** The Blanchard-Kahn verdict. An optimal policy is determinate. */
  public Determinacy determinacy() {
    return Objects.requireNonNull(Determinacy.of(solution.reason()));
  }

  /**
   * The system's roots, smallest first. The paper's rule has three under fairness, and two in the
   * textbook model, which has no state. Smoothing adds one. Under an optimal policy they are those
   * of the first-order conditions.
   */
  public List<Eigenvalue> eigenvalues() {
    return solution.eigenvalues().stream()
        .map(root -> new Eigenvalue(root.getReal(), root.getImaginary()))
        .toList();
  }

  /**
   * The response of a variable to a shock.
   *
   * @param size the shock's value at quarter 0, such as {@link Shock#defaultSize}
   * @throws NoSolutionException unless the equilibrium is unique
   */
  public ImpulseResponse response(Shock shock, double size, Variable variable) {
    SIZES.require("size", size);
    return new ImpulseResponse(
        solution.require().newResponse(shock.declared, size, variable.declared));
  }
}
