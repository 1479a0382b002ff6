package org.fairprice.engine;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.fairprice.internal.Decimals;
import org.jspecify.annotations.Nullable;

/**
 * A firm's cost in each quarter from 0, over its old trend: 1.1 is 10% above it. The last value
 * lasts for ever. Immutable.
 */
public final class CostSeries {
  /** The most quarters in a series. */
  public static final int MAX_QUARTERS = 10_000;

  private final double[] costs;
  private final double[] logs;
  private final double largestLog;

  private CostSeries(double[] costs) {
    this.costs = costs;
    logs = Arrays.stream(costs).map(Math::log).toArray();
    largestLog = Arrays.stream(logs).map(Math::abs).max().orElseThrow();
  }

  /**
   * A series of these costs.
   *
   * @throws IllegalArgumentException if one is not positive, or there are none or too many
   */
  public static CostSeries of(double... costs) {
    new Range(1, true, MAX_QUARTERS, true).require("the number of costs", costs.length);
    for (int t = 0; t < costs.length; t++) {
      Range.above(0).require("the cost in quarter " + t, costs[t]);
    }
    return new CostSeries(costs.clone());
  }

  /** The number of costs given. */
  public int size() {
    return costs.length;
  }

  /** The cost in any quarter from 0. */
  public double cost(int quarter) {
    return costs[Math.min(quarter, costs.length - 1)];
  }

  /** Its logarithm. */
  public double logCost(int quarter) {
    return logs[Math.min(quarter, logs.length - 1)];
  }

  /** The farthest that the log of cost goes from zero, up or down. */
  public double largestLogChange() {
    return largestLog;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CostSeries that && Arrays.equals(costs, that.costs);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(costs);
  }

  /** The costs between commas, in digits that read back exactly. */
  @Override
  public String toString() {
    return Arrays.stream(costs).mapToObj(Decimals::exact).collect(Collectors.joining(","));
  }
}
