package org.fairprice.engine.pricepath;

/** Points of one horizon and one demand curve, waiting side by side to fill a vector. */
final class LaneGroup {
  final int horizon;
  final boolean derived;
  int size;

  final int[] point;
  final double[] gamma;
  final double[] epsilon;
  final double[] phi;
  final double[] shock;
  final double[] start;
  final double[] todayB;
  final double[] todayW;
  final double[] todayBw;
  final double[] aheadB;
  final double[] aheadW;
  final double[] steady;
  final double[] slope;
  final double[] quadratic;
  final double[] cubic;
  final double[] stableRoot;
  final double[] unstableRootInverse;

  LaneGroup(int lanes, int horizon, boolean derived) {
    this.horizon = horizon;
    this.derived = derived;
    point = new int[lanes];
    gamma = new double[lanes];
    epsilon = new double[lanes];
    phi = new double[lanes];
    shock = new double[lanes];
    start = new double[lanes];
    todayB = new double[lanes];
    todayW = new double[lanes];
    todayBw = new double[lanes];
    aheadB = new double[lanes];
    aheadW = new double[lanes];
    steady = new double[lanes];
    slope = new double[lanes];
    quadratic = new double[lanes];
    cubic = new double[lanes];
    stableRoot = new double[lanes];
    unstableRootInverse = new double[lanes];
  }

  void add(int index, PricingEquation equation) {
    int lane = size++;
    point[lane] = index;
    gamma[lane] = equation.gamma;
    epsilon[lane] = equation.epsilon;
    phi[lane] = equation.phi;
    shock[lane] = equation.shock;
    start[lane] = equation.start;
    todayB[lane] = equation.todayB;
    todayW[lane] = equation.todayW;
    todayBw[lane] = equation.todayBw;
    aheadB[lane] = equation.aheadB;
    aheadW[lane] = equation.aheadW;
    steady[lane] = equation.steady;
    slope[lane] = equation.slope;
    quadratic[lane] = equation.quadratic;
    cubic[lane] = equation.cubic;
    stableRoot[lane] = equation.stableRoot;
    unstableRootInverse[lane] = equation.unstableRootInverse;
  }
}
