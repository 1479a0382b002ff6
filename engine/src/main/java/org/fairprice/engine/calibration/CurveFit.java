package org.fairprice.engine.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.special.Gamma;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.internal.Decimals;

/**
 * The θ and γ whose path is nearest an empirical {@link Curve}, with ε from a given markup
 * (docs/evidence.md). Estimates have about six digits, and standard errors four. Not thread-safe.
 */
public final class CurveFit {
  private static final String NO_PATH = "the shock leaves the firm no stable price path";
  private static final int STARTS = 6;
  private static final double DIFFERENCE_STEP = 1e-4;

  /**
   * The fit is at a minimum if Gauss-Newton's next step, in log odds, is below this. On the way to
   * an edge the steps stay long.
   */
  private static final double AT_REST = 0.01;

  /**
   * Beyond this condition number, the Jacobian's smaller singular value is lost in the error of its
   * differences.
   */
  private static final double SINGULAR = 1e7;

  private final Curve curve;
  private final Parameters base;
  private final MarkupFamily family;
  private final PathFit search;
  private final double[] odds;
  private final double chiSquare;

  /**
   * The covariance of the two log odds. The delta method gives the same errors as it would from θ
   * and γ.
   */
  private final RealMatrix covariance;

  /** A number with its standard error; either may be NaN. */
  public record Estimate(double value, double se) {}

  private CurveFit(Curve curve, double markup, Parameters base) {
    this.curve = curve;
    this.base = base;
    List<Curve.Point> points = curve.points();
    family =
        new MarkupFamily(points.stream().mapToInt(Curve.Point::quarter).toArray())
            .load(markup, PointBatch.of(MarkupFamily.experiment(base)), 0);
    search =
        new PathFit(
            family,
            points.stream().mapToDouble(Curve.Point::passthrough).toArray(),
            points.stream().mapToDouble(point -> curve.isWeighted() ? point.se() : 1).toArray());
    PathFit.Cell best = search.fromLinearPaths(STARTS, 1e-14).best();
    odds = new double[] {best.gammaOdds(), best.shareOdds()};
    requireInside();
    SingularValueDecomposition jacobian = new SingularValueDecomposition(jacobian());
    RealVector step = jacobian.getSolver().solve(residuals(odds));
    if (!(jacobian.getConditionNumber() < SINGULAR && step.getLInfNorm() < AT_REST)) {
      throw search.metEdge() ? onEdge(NO_PATH) : blurred("");
    }
    Arrays.setAll(odds, k -> odds[k] - step.getEntry(k));
    chiSquare = Math.pow(residuals(odds).getNorm(), 2);
    covariance =
        jacobian
            .getCovariance(0)
            .scalarMultiply(curve.isWeighted() ? 1 : chiSquare / degreesOfFreedom());
  }

  /**
   * Fits a curve.
   *
   * @param base gives δ, the size of the shock and the demand curve, and all else for {@link
   *     #estimate(ToDoubleFunction)}
   * @throws NoSolutionException if the best fit lies on an edge of the model, or the data cannot
   *     tell θ from γ
   */
  public static CurveFit of(Curve curve, double markup, Parameters base) {
    CurveFit fit = new CurveFit(curve, Targets.MARKUP_RANGE.require("markup", markup), base);
    Estimate theta = fit.estimate(Parameter.THETA);
    Estimate gamma = fit.estimate(Parameter.GAMMA);
    if (!(theta.se() < theta.value() && gamma.se() < 0.5)) {
      throw blurred(
          " The standard errors would be %s%% of theta, and %s for gamma."
              .formatted(
                  Decimals.rounded(100 * theta.se() / theta.value(), 2),
                  Decimals.rounded(gamma.se(), 2)));
    }
    return fit;
  }

  /** The base point with the θ, γ and ε that fit best. */
  public Parameters parameters() {
    return at(odds);
  }

  /** The fitted passthrough in quarters 0 to {@code quarters − 1}. */
  public List<PricePath.Quarter> path(int quarters) {
    return PricePath.solve(MarkupFamily.experiment(parameters()), quarters);
  }

  /** The sum of squared residuals, each over its standard error if it has one. */
  public double chiSquare() {
    return chiSquare;
  }

  /** The number of points, less 2. */
  public int degreesOfFreedom() {
    return curve.points().size() - 2;
  }

  /** The chance of a fit this poor if the model is true; NaN if there is no telling. */
  public double pValue() {
    // The upper tail of χ² itself, since 1 less the lower one rounds a small p-value to 0.
    return curve.isWeighted() && degreesOfFreedom() > 0
        ? Gamma.regularizedGammaQ(degreesOfFreedom() / 2.0, chiSquare / 2)
        : Double.NaN;
  }

  /** A parameter. */
  public Estimate estimate(Parameter parameter) {
    return estimate(point -> point.get(parameter));
  }

  /** Any smooth function of the fitted point, by the delta method. */
  public Estimate estimate(ToDoubleFunction<Parameters> function) {
    RealVector gradient = MatrixUtils.createRealVector(new double[2]);
    for (int k = 0; k < 2; k++) {
      double above = function.applyAsDouble(at(shifted(k, DIFFERENCE_STEP)));
      double below = function.applyAsDouble(at(shifted(k, -DIFFERENCE_STEP)));
      gradient.setEntry(k, (above - below) / (2 * DIFFERENCE_STEP));
    }
    return new Estimate(
        function.applyAsDouble(parameters()),
        Math.sqrt(Math.max(0, covariance.operate(gradient).dotProduct(gradient))));
  }

  private Parameters at(double[] where) {
    family.moveTo(where[0], where[1]);
    return family.applyTo(base);
  }

  private double[] shifted(int coordinate, double by) {
    double[] shifted = odds.clone();
    shifted[coordinate] += by;
    return shifted;
  }

  private RealMatrix jacobian() {
    RealMatrix jacobian = MatrixUtils.createRealMatrix(curve.points().size(), 2);
    for (int k = 0; k < 2; k++) {
      jacobian.setColumnVector(
          k,
          residuals(shifted(k, DIFFERENCE_STEP))
              .subtract(residuals(shifted(k, -DIFFERENCE_STEP)))
              .mapDivide(2 * DIFFERENCE_STEP));
    }
    return jacobian;
  }

  private RealVector residuals(double[] where) {
    if (!family.solve(where[0], where[1])) {
      throw onEdge(NO_PATH);
    }
    return MatrixUtils.createRealVector(search.residuals());
  }

  private void requireInside() {
    if (Math.abs(path(1).get(0).passthrough() - 1) < 1e-4) {
      throw onEdge("fairness plays no part, and passthrough is complete at once");
    }
    double gamma = family.get(Parameter.GAMMA);
    if (search.isFlat()) {
      throw onEdge("gamma is 1 and passthrough is flat: the model's can only move toward 1");
    }
    if (gamma < 1e-3) {
      throw onEdge("gamma is 0: passthrough rises faster in the data than the model allows");
    }
    if (odds[1] > MarkupFamily.SHARE_ODDS.high() - 2) {
      throw onEdge("epsilon is 1: passthrough is lower in the data than this markup allows");
    }
  }

  private static NoSolutionException onEdge(String where) {
    return new NoSolutionException(
        Reason.TARGETS_NOT_MET,
        "The best fit lies on a boundary, where %s. Standard errors would mean nothing there."
            .formatted(where));
  }

  private static NoSolutionException blurred(String evidence) {
    return new NoSolutionException(
        Reason.TARGETS_NOT_MET,
        "These data cannot tell theta and gamma apart.%s It takes precise estimates from early quarters, for the level, and from later ones, for the speed."
            .formatted(evidence));
  }
}
