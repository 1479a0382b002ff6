package org.fairprice.engine.pricepath;

import static java.lang.Math.exp;
import static java.lang.Math.log;

import java.util.Arrays;
import org.fairprice.engine.CostSeries;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.internal.model.Customers;
import org.fairprice.engine.internal.model.Firms;
import org.fairprice.engine.internal.model.Levels;
import org.fairprice.engine.internal.model.Symbols;
import org.fairprice.engine.internal.numerics.Continuation;
import org.fairprice.engine.internal.numerics.ResidualEquations;

/**
 * The price path straight from the model's equations, by the general solver. It shares no algebra
 * with the kernels, and is a thousand times slower: it is there to check them.
 */
final class GeneralPricePath extends ResidualEquations {
  private static final int MAX_QUARTERS = 1 << 15;
  private static final int FIRST_HORIZON = 64;

  // Logs, measured from the steady state at the final cost, which is 1.
  private static final int PRICE = 0;
  private static final int PERCEIVED_COST = 1;

  private final Symbols s = new Symbols();
  private final Continuation solver = new Continuation(this, MAX_QUARTERS);
  private Parameters point = Parameters.defaults();
  private double share;
  private double steadyPrice;
  private double steadyPerceivedCost;

  /**
   * Solves a point that has a steady state and a shock other than zero, which the firm foresees.
   */
  Continuation.Ending solve(Parameters given, int lastQuarter) {
    point = given;
    s.load(PointBatch.of(point), 0);

    steadyPrice = Firms.steadyMarkup(s);
    steadyPerceivedCost = steadyPrice / Customers.steadyPerceivedMarkup(s);
    int lastChange =
        point.costs().map(CostSeries::size).orElse((int) point.get(Parameter.COST_DELAY));
    return solver.solve(0, FIRST_HORIZON + 2.0 * Math.max(lastQuarter, lastChange));
  }

  double price(int quarter) {
    return exp(solver.value(quarter, PRICE) + logCost(Integer.MAX_VALUE));
  }

  double passthrough(int quarter) {
    return (price(quarter) - 1) / point.get(Parameter.COST_SHOCK);
  }

  /** Over the old cost. */
  private double logCost(int quarter) {
    double since = quarter - point.get(Parameter.COST_DELAY);
    double left = since < 0 ? 0 : Math.pow(point.get(Parameter.COST_PERSISTENCE), since);
    return point
        .costs()
        .map(series -> log(series.cost(quarter)))
        .orElse(left * Math.log1p(point.get(Parameter.COST_SHOCK)));
  }

  private double cost(int quarter) {
    return exp(share * (logCost(quarter) - logCost(Integer.MAX_VALUE)));
  }

  @Override
  public void scaleShock(double newShare) {
    share = newShare;
  }

  @Override
  public void start(double[] into) {
    Arrays.fill(into, -share * logCost(Integer.MAX_VALUE));
  }

  @Override
  protected double[] residuals(int quarter, double[] last, double[] now, double[] next) {
    // Against the trend, what customers believed last quarter is worth less by a quarter's
    // inflation.
    double inherited = perceivedCost(last) / exp(s.trendInflation);
    double beliefs = log(perceivedCost(now) / Levels.perceivedCost(s, inherited, price(now)));
    double pricing =
        Firms.pricing(
            s,
            price(now) / cost(quarter),
            elasticity(now),
            revenue(next) / revenue(now),
            price(next) / cost(quarter + 1),
            elasticity(next));
    return new double[] {beliefs, pricing};
  }

  private double price(double[] quarter) {
    return steadyPrice * exp(quarter[PRICE]);
  }

  private double perceivedCost(double[] quarter) {
    return steadyPerceivedCost * exp(quarter[PERCEIVED_COST]);
  }

  private double perceivedMarkup(double[] quarter) {
    return Levels.perceivedMarkup(price(quarter), perceivedCost(quarter));
  }

  private double elasticity(double[] quarter) {
    return Levels.demandElasticity(s, perceivedMarkup(quarter));
  }

  private double revenue(double[] quarter) {
    double fairness = Customers.fairness(s, perceivedMarkup(quarter));
    return fairness > 0
        ? price(quarter) * Levels.demand(s, point.demand(), price(quarter), fairness)
        : Double.NaN;
  }
}
