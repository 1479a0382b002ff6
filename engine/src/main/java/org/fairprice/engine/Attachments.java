package org.fairprice.engine;

import org.jspecify.annotations.Nullable;

/** The series that go with a point, beside its parameters. */
record Attachments(
    @Nullable CostSeries costs, @Nullable QuarterlySeries shocks, @Nullable QuarterlySeries data) {
  static final Attachments NONE = new Attachments(null, null, null);

  Attachments withCosts(@Nullable CostSeries series) {
    // The usual case allocates nothing.
    return series == null && costs == null ? this : new Attachments(series, shocks, data);
  }

  Attachments withShocks(QuarterlySeries series) {
    return new Attachments(costs, series, data);
  }

  Attachments withData(QuarterlySeries series) {
    return new Attachments(costs, shocks, series);
  }

  @Override
  public String toString() {
    return (costs == null ? "" : ", costs=" + costs)
        + (shocks == null ? "" : ", shocks=" + shocks)
        + (data == null ? "" : ", data=" + data);
  }
}
