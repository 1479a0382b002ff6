package org.fairprice.engine;

import org.jspecify.annotations.Nullable;

/** The series that go with a point, beside its parameters. */
record Attachments(@Nullable CostSeries costs, @Nullable QuarterlySeries shocks) {
  static final Attachments NONE = new Attachments(null, null);

  Attachments withCosts(@Nullable CostSeries series) {
    // The usual case allocates nothing.
    return series == null && shocks == null ? NONE : new Attachments(series, shocks);
  }

  Attachments withShocks(QuarterlySeries series) {
    return new Attachments(costs, series);
  }

  @Override
  public String toString() {
    return (costs == null ? "" : ", costs=" + costs) + (shocks == null ? "" : ", shocks=" + shocks);
  }
}
