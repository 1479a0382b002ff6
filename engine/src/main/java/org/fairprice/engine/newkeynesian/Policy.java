package org.fairprice.engine.newkeynesian;

/**
 * The equilibrium's decision rules for one kind of shock s. The state follows u(t) = root·u(t−1) +
 * (inflation's loading)·s(t).
 */
record Policy(
    double root,
    double persistence,
    Rule inflation,
    Rule perceivedMarkup,
    Rule markup,
    Rule employment,
    Rule output,
    Rule interestRate) {

  /** A variable as byState·u(t−1) + byShock·s(t). */
  record Rule(double byState, double byShock) {
    Rule times(double factor) {
      return new Rule(factor * byState, factor * byShock);
    }

    Rule plusShock(double weight) {
      return new Rule(byState, byShock + weight);
    }
  }

  ImpulseResponse response(Variable variable, double size) {
    Rule rule =
        switch (variable) {
          case INFLATION -> inflation;
          case PERCEIVED_MARKUP -> perceivedMarkup;
          case MARKUP -> markup;
          case EMPLOYMENT -> employment;
          case OUTPUT -> output;
          case INTEREST_RATE -> interestRate;
          case SHOCK_LEVEL -> new Rule(0, 1);
        };
    return new ImpulseResponse(
        size * rule.byShock(), size * rule.byState() * inflation.byShock(), root, persistence);
  }
}
