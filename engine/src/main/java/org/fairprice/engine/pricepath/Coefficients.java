package org.fairprice.engine.pricepath;

/** The fields of {@link PricingEquation} for many points, a column to each. */
class Coefficients {
  final double[] gamma;
  final double[] epsilon;
  final double[] phi;
  final double[] shock;

  /** x(0) = −ln(1 + shock). */
  final double[] start;

  final double[] todayB;
  final double[] todayW;
  final double[] todayBw;
  final double[] aheadB;
  final double[] aheadW;
  final double[] steady;
  final double[] slope;
  final double[] quadratic;

  /** With this, the policy is v = slope·x + quadratic·x² + cubic·x³. */
  final double[] cubic;

  final double[] stableRoot;
  final double[] unstableRootInverse;
  final double[] nonlinearity;

  /** All of the above. */
  final double[][] columns;

  Coefficients(int capacity) {
    gamma = new double[capacity];
    epsilon = new double[capacity];
    phi = new double[capacity];
    shock = new double[capacity];
    start = new double[capacity];
    todayB = new double[capacity];
    todayW = new double[capacity];
    todayBw = new double[capacity];
    aheadB = new double[capacity];
    aheadW = new double[capacity];
    steady = new double[capacity];
    slope = new double[capacity];
    quadratic = new double[capacity];
    cubic = new double[capacity];
    stableRoot = new double[capacity];
    unstableRootInverse = new double[capacity];
    nonlinearity = new double[capacity];
    columns =
        new double[][] {
          gamma,
          epsilon,
          phi,
          shock,
          start,
          todayB,
          todayW,
          todayBw,
          aheadB,
          aheadW,
          steady,
          slope,
          quadratic,
          cubic,
          stableRoot,
          unstableRootInverse,
          nonlinearity
        };
  }
}
