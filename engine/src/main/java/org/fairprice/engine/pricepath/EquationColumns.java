package org.fairprice.engine.pricepath;

import java.util.ArrayList;
import java.util.List;

/** The fields of {@link PricingEquation} for many points, a column to each. */
class EquationColumns {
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

  /** Every column, for copying a whole point. */
  final double[][] columns;

  EquationColumns(int capacity) {
    List<double[]> all = new ArrayList<>();
    gamma = column(all, capacity);
    epsilon = column(all, capacity);
    phi = column(all, capacity);
    shock = column(all, capacity);
    start = column(all, capacity);
    todayB = column(all, capacity);
    todayW = column(all, capacity);
    todayBw = column(all, capacity);
    aheadB = column(all, capacity);
    aheadW = column(all, capacity);
    steady = column(all, capacity);
    slope = column(all, capacity);
    quadratic = column(all, capacity);
    cubic = column(all, capacity);
    stableRoot = column(all, capacity);
    unstableRootInverse = column(all, capacity);
    nonlinearity = column(all, capacity);
    columns = all.toArray(double[][]::new);
  }

  private static double[] column(List<double[]> all, int capacity) {
    double[] column = new double[capacity];
    all.add(column);
    return column;
  }
}
