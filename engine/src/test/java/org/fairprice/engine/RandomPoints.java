package org.fairprice.engine;

import java.util.Map;
import java.util.SplittableRandom;

/** Seeded points for property tests. */
public final class RandomPoints {
  private static final QuarterlySeries DATA =
      QuarterlySeries.of(
          Map.of(
              "inflation",
              new double[] {0.01, 0.004, 0.007},
              "output_growth",
              new double[] {0, Double.NaN, 0.01}));

  private final SplittableRandom random;

  public RandomPoints(long seed) {
    random = new SplittableRandom(seed);
  }

  public static Parameters point(double theta, double gamma, double epsilon) {
    return Parameters.defaults()
        .with(Parameter.THETA, theta)
        .with(Parameter.GAMMA, gamma)
        .with(Parameter.EPSILON, epsilon);
  }

  public double uniform(double low, double high) {
    return random.nextDouble(low, high);
  }

  public double logUniform(double low, double high) {
    return Math.exp(uniform(Math.log(low), Math.log(high)));
  }

  /** Within the standard grid's bounds. */
  public Parameters typical() {
    return point(uniform(1, 20), uniform(0.1, 0.95), uniform(1.5, 10));
  }

  /** Over wide ranges of everything that the price path depends on. */
  public Parameters wide() {
    boolean derived = random.nextInt(3) == 0;
    double gamma = random.nextInt(4) == 0 ? 1 - logUniform(1e-4, 0.1) : uniform(0, 0.99);
    double shock = random.nextBoolean() ? logUniform(1e-3, 1) : -logUniform(1e-3, 0.7);
    return point(logUniform(0.01, 100), gamma, 1 + logUniform(0.02, derived ? 3 : 20))
        .with(Parameter.CHI, uniform(0, 1))
        .with(Parameter.DELTA, 1 - logUniform(0.003, 0.5))
        .with(
            Parameter.INFLATION,
            random.nextBoolean() ? 0 : uniform(-0.03, 0.06) * Math.min(1, 30 * (1 - gamma)))
        .with(Parameter.COST_SHOCK, shock)
        .with(derived ? Demand.DERIVED : Demand.PUBLISHED);
  }

  /** Every parameter away from its default, where most outputs exist and some do not. */
  public Parameters everything() {
    return point(uniform(0.5, 12), uniform(0.1, 0.9), uniform(1.4, 4))
        .with(Parameter.CHI, uniform(0, 1))
        .with(Parameter.DELTA, uniform(0.9, 0.999))
        .with(Parameter.ETA, uniform(0, 3))
        .with(Parameter.ALPHA, uniform(0.4, 1))
        .with(Parameter.PSI, uniform(0.7, 3))
        .with(Parameter.RHO_MONETARY, uniform(0, 0.95))
        .with(Parameter.RHO_TECHNOLOGY, uniform(0, 0.95))
        .with(Parameter.INFLATION, uniform(-0.02, 0.04))
        .with(Parameter.COST_SHOCK, uniform(-0.15, 0.15))
        .with(Parameter.COST_PERSISTENCE, random.nextBoolean() ? 1 : uniform(0, 1))
        .with(Parameter.COST_DELAY, random.nextInt(3))
        .with(Parameter.EXPECTATIONS, random.nextInt(2))
        .with(Parameter.MONETARY_SHOCK, uniform(-0.003, 0.003))
        .with(Parameter.TECHNOLOGY_SHOCK, uniform(-0.02, 0.02))
        .with(Parameter.NATURAL_RATE_SHOCK, uniform(-0.012, 0.003))
        .with(Parameter.WAGE_MARKUP_SHOCK, uniform(-0.02, 0.02))
        .with(Parameter.RHO_NATURAL_RATE, uniform(0, 0.9))
        .with(Parameter.RHO_WAGE_MARKUP, uniform(0, 0.9))
        .with(Parameter.INITIAL_INFLATION, random.nextBoolean() ? Double.NaN : uniform(0, 0.02))
        .with(Parameter.RATE_FLOOR, random.nextBoolean() ? Double.NaN : uniform(-0.01, 0.04))
        .with(Parameter.NU, uniform(2, 10))
        .with(Parameter.TARGET_QUARTER, random.nextInt(7, 10))
        .with(Parameter.TARGET_SHOCK, random.nextBoolean() ? Double.NaN : 0.03)
        .with(Parameter.PSI_GAP, random.nextBoolean() ? 0 : uniform(0, 0.5))
        .with(Parameter.RATE_SMOOTHING, random.nextBoolean() ? 0 : uniform(0, 0.9))
        .with(Parameter.SHOCK_DELAY, random.nextInt(3))
        .with(Parameter.ACCLIMATION_SPEED, uniform(0.1, 1))
        .with(Parameter.SIGMA_MONETARY, uniform(0.001, 0.005))
        .with(Parameter.SIGMA_TECHNOLOGY, uniform(0.001, 0.02))
        .with(Parameter.SIGMA_NATURAL_RATE, uniform(0.001, 0.005))
        .with(Parameter.SIGMA_WAGE_MARKUP, uniform(0.001, 0.02))
        .with(Parameter.POLICY, Math.max(0, random.nextInt(-2, 3)))
        .with(Parameter.GAP_WEIGHT, uniform(0.01, 1))
        .with(Parameter.PERCEIVED_MARKUP_WEIGHT, uniform(0, 1))
        .withData(DATA)
        .with(Parameter.XI, uniform(0.1, 0.9))
        .with(Parameter.TEXTBOOK_EPSILON, uniform(1.5, 10))
        .with(random.nextBoolean() ? Demand.DERIVED : Demand.PUBLISHED);
  }
}
