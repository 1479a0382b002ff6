package org.fairprice.engine;

import org.jspecify.annotations.Nullable;

/**
 * The series that go with a point, beside its parameters.
 *
 * @param presample the first quarters of the data, which a likelihood does not count
 * @param demeans whether the data lose their own means, even in an economy that has a steady state
 *     for them
 */
record Attachments(
    @Nullable CostSeries costs,
    @Nullable QuarterlySeries shocks,
    @Nullable QuarterlySeries data,
    int presample,
    boolean demeans) {
  static final Attachments NONE = new Attachments(null, null, null, 0, false);

  Attachments withCosts(@Nullable CostSeries series) {
    // The usual case allocates nothing.
    return series == null && costs == null
        ? this
        : new Attachments(series, shocks, data, presample, demeans);
  }

  Attachments withShocks(QuarterlySeries series) {
    return new Attachments(costs, series, data, presample, demeans);
  }

  Attachments withData(QuarterlySeries series) {
    return new Attachments(costs, shocks, series, presample, demeans);
  }

  Attachments counting(int skipped, boolean demeaned) {
    return new Attachments(costs, shocks, data, skipped, demeaned);
  }

  @Override
  public String toString() {
    return (costs == null ? "" : ", costs=" + costs)
        + (shocks == null ? "" : ", shocks=" + shocks)
        + (data == null ? "" : ", data=" + data)
        + (presample == 0 ? "" : ", presample=" + presample)
        + (demeans ? ", demean" : "");
  }
}
