package org.fairprice.engine.calibration;

import static org.fairprice.engine.Parameter.COST_SHOCK;
import static org.fairprice.engine.Parameter.DELTA;
import static org.fairprice.engine.Parameter.DEMAND;
import static org.fairprice.engine.Parameter.EPSILON;
import static org.fairprice.engine.Parameter.GAMMA;
import static org.fairprice.engine.Parameter.TARGET_IMPACT;
import static org.fairprice.engine.Parameter.TARGET_MARKUP;
import static org.fairprice.engine.Parameter.TARGET_TWO_YEAR;
import static org.fairprice.engine.Parameter.THETA;

import java.util.List;
import java.util.Set;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.internal.Acclimation;
import org.fairprice.internal.Decimals;

/**
 * Replaces a point's {@link Parameter#isTarget targets} by the parameters that they imply
 * (docs/evidence.md). Targets hold at zero inflation, for a permanent shock of size {@code
 * target_shock}, or else {@code cost_shock}. Not thread-safe.
 */
public final class Calibrator {
  private static final List<Parameter> TARGETS =
      List.of(TARGET_MARKUP, TARGET_IMPACT, TARGET_TWO_YEAR);

  /** What a calibration finds: θ, γ and ε. */
  public static final List<Parameter> FOUND = List.of(THETA, GAMMA, EPSILON);

  private static final List<Parameter> INPUTS =
      List.of(
          TARGET_MARKUP,
          TARGET_IMPACT,
          TARGET_TWO_YEAR,
          DELTA,
          COST_SHOCK,
          DEMAND,
          Parameter.TARGET_SHOCK,
          Parameter.TARGET_QUARTER);

  private long pathsOfOtherQuarters;
  private MomentSolver solver = new MomentSolver(Targets.PAPER.laterQuarter());

  /** The inputs of the last search, which neighbouring points often share. */
  private final double[] last = new double[INPUTS.size()];

  private boolean lastMet;

  /**
   * What some targets imply: nothing for none, ε for the markup alone, and θ, γ and ε for all
   * three.
   *
   * @throws IllegalArgumentException for any other combination
   */
  public static List<Parameter> implied(Set<Parameter> targets) {
    if (targets.isEmpty()) {
      return List.of();
    }
    if (targets.equals(Set.of(TARGET_MARKUP))) {
      return List.of(EPSILON);
    }
    if (!targets.containsAll(TARGETS)) {
      throw new IllegalArgumentException(
          "give target_markup alone, or with both target_impact and target_two_year; the paper's are %s, %s and %s"
              .formatted(Targets.PAPER.markup(), Targets.PAPER.impact(), Targets.PAPER.later()));
    }
    return FOUND;
  }

  /** The parameters on which it depends whether, and where, these targets are met. */
  public static List<Parameter> inputs(Set<Parameter> targets) {
    if (targets.isEmpty()) {
      return List.of();
    }
    return targets.size() == 1 ? List.of(TARGET_MARKUP, THETA, GAMMA, DELTA) : INPUTS;
  }

  /**
   * The point with its targets met and removed.
   *
   * @throws NoSolutionException if they cannot be met
   */
  public static Parameters meet(Parameters point) {
    if (point.targets().isEmpty()) {
      return point;
    }
    PointBatch batch = PointBatch.of(point);
    if (new Calibrator().meet(batch, 0)) {
      return batch.get(0);
    }
    throw new NoSolutionException(Reason.TARGETS_NOT_MET, whyNot(point));
  }

  private static String whyNot(Parameters point) {
    if (point.targets().size() == 1) {
      double kTheta = Acclimation.weight(point.get(GAMMA), point.get(DELTA)) * point.get(THETA);
      return "The target markup cannot be met: at this theta and gamma the markup stays below %s however low epsilon is."
          .formatted(Decimals.rounded(1 + 1 / kTheta, 6));
    }
    return "These targets cannot be met."
        + (point.get(TARGET_TWO_YEAR) <= point.get(TARGET_IMPACT)
            ? " In the model, passthrough moves toward 1 over time."
            : "")
        + " The command calibrate gives the closest fit.";
  }

  /**
   * Meets and removes the targets of one point, in place. If false, its θ, γ and ε mean nothing.
   *
   * @throws IllegalArgumentException if it has neither the markup alone nor all three, nor none
   */
  public boolean meet(PointBatch points, int i) {
    double markup = points.get(i, TARGET_MARKUP);
    double impact = points.get(i, TARGET_IMPACT);
    double later = points.get(i, TARGET_TWO_YEAR);
    boolean met;
    if (Double.isNaN(impact) && Double.isNaN(later)) {
      met = Double.isNaN(markup) || meetMarkup(points, i);
    } else {
      if (Double.isNaN(markup + impact + later)) {
        implied(points.get(i).targets());
      }
      met = meetAll(points, i);
    }
    for (int k = 0; k < TARGETS.size(); k++) {
      points.fill(i, i + 1, TARGETS.get(k), Double.NaN);
    }
    return met;
  }

  /** The nonlinear price paths solved so far: a measure of work that needs no clock. */
  public long pathsSolved() {
    return pathsOfOtherQuarters + solver.family().pathsSolved();
  }

  private static boolean meetMarkup(PointBatch points, int i) {
    double epsilon =
        MarkupFamily.epsilon(
            points.get(i, TARGET_MARKUP),
            points.get(i, THETA),
            points.get(i, GAMMA),
            points.get(i, DELTA));
    if (!EPSILON.allows(epsilon)) {
      return false;
    }
    points.fill(i, i + 1, EPSILON, epsilon);
    return true;
  }

  private boolean meetAll(PointBatch points, int i) {
    boolean same = true;
    for (int k = 0; k < last.length; k++) {
      Parameter input = INPUTS.get(k);
      double value =
          input == COST_SHOCK || input == Parameter.TARGET_SHOCK
              ? MarkupFamily.shock(points, i)
              : points.get(i, input);
      same &= last[k] == value;
      last[k] = value;
    }
    if (!same) {
      int quarter = (int) points.get(i, Parameter.TARGET_QUARTER);
      if (quarter != solver.quarter()) {
        pathsOfOtherQuarters = pathsSolved();
        solver = new MomentSolver(quarter);
      }
      solver.family().load(points.get(i, TARGET_MARKUP), points, i);
      lastMet = solver.solve(points.get(i, TARGET_IMPACT), points.get(i, TARGET_TWO_YEAR));
    }
    for (int k = 0; lastMet && k < FOUND.size(); k++) {
      points.fill(i, i + 1, FOUND.get(k), solver.family().get(FOUND.get(k)));
    }
    return lastMet;
  }
}
