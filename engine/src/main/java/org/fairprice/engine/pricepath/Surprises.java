package org.fairprice.engine.pricepath;

import java.util.stream.Stream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.internal.numerics.Elementary;

/**
 * The path of a firm that takes each quarter's cost for permanent. In every quarter it solves anew
 * for a permanent shock, from the cost that customers have come to believe in, and keeps the first
 * price. This overwrites the points' shocks.
 */
final class Surprises implements BatchKernel {
  /** The most quarters that are followed, unless the path comes to rest before. */
  private static final int MAX_QUARTERS = 20_000;

  /** The most Newton iterations for one point, over all its quarters. */
  private static final int MAX_ITERATIONS = 200_000;

  /** A path has come to rest once this share of the shock is left. */
  private static final double AT_REST = 1e-12;

  /** One firm's progress. Cost and belief are logs, from the level at which cost ends. */
  private static final class Firm {
    final CostShape costs = new CostShape();
    double shape;
    double belief;
    int recorded;
    int iterations;
    boolean done;
  }

  private final BatchKernel permanent;
  private final Firm[] firms = Stream.generate(Firm::new).limit(ByKind.BATCH).toArray(Firm[]::new);
  private final double[] shocks = new double[ByKind.BATCH];
  private final PathResults impacts = new PathResults(ByKind.BATCH, 0);

  Surprises(BatchKernel permanent) {
    this.permanent = permanent;
  }

  @Override
  public void solve(PointBatch points, PathResults results) {
    for (int i = 0; i < points.size(); i++) {
      Firm firm = firms[i];
      firm.shape = firm.costs.load(points, i).origin;
      firm.belief = firm.costs.size * firm.shape;
      firm.recorded = 0;
      firm.iterations = 0;
      firm.done = false;
    }
    points.clearCosts();
    points.fill(0, points.size(), Parameter.COST_PERSISTENCE, 1);
    points.fill(0, points.size(), Parameter.COST_DELAY, 0);
    for (int quarter = 0, left = points.size(); left > 0; quarter++) {
      for (int i = 0; i < points.size(); i++) {
        shocks[i] = firms[i].done ? 0 : news(firms[i], quarter);
      }
      points.setColumn(Parameter.COST_SHOCK, shocks, 0);
      permanent.solve(points, impacts);
      for (int i = 0; i < points.size(); i++) {
        if (!firms[i].done) {
          firms[i].done = advance(i, quarter, points.get(i, Parameter.GAMMA), results);
          left -= firms[i].done ? 1 : 0;
        }
      }
    }
  }

  /** This quarter's cost over the one that customers believe in, less 1. */
  private static double news(Firm firm, int quarter) {
    firm.shape = firm.costs.at(quarter, firm.shape);
    double shock = Elementary.expm1(firm.costs.size * firm.shape - firm.belief);
    return Math.max(Math.nextUp(-1.0), Math.min(Double.MAX_VALUE, shock));
  }

  /** Takes a quarter's price, and says whether that finishes the point. */
  private boolean advance(int i, int quarter, double gamma, PathResults results) {
    Firm firm = firms[i];
    CostShape costs = firm.costs;
    firm.iterations += impacts.iterations(i);
    if (impacts.reason(i) != Reason.NONE
        || quarter == MAX_QUARTERS
        || firm.iterations > MAX_ITERATIONS) {
      results.finish(
          i,
          impacts.reason(i) == Reason.NONE ? Reason.WORK_LIMIT : impacts.reason(i),
          firm.iterations,
          firm.recorded);
      return true;
    }
    double gap = Elementary.log1p(impacts.passthrough[0][i] * shocks[i]);
    double passthrough =
        Elementary.expm1(firm.belief + gap - costs.size * costs.origin) / costs.shock;
    boolean atRest =
        quarter >= costs.settled
            && Math.abs(firm.shape) + Math.abs(firm.belief / costs.size) < AT_REST;
    firm.belief += (1 - gamma) * gap;
    while (firm.recorded < results.quarters.length
        && (atRest || results.quarters[firm.recorded] == quarter)) {
      results.passthrough[firm.recorded++][i] = passthrough;
    }
    results.finish(i, Reason.NONE, firm.iterations);
    return firm.recorded == results.quarters.length;
  }
}
