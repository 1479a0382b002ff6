package org.fairprice.sweep.internal.input.series;

import java.util.Optional;
import org.fairprice.engine.QuarterlySeries;
import org.fairprice.sweep.internal.input.dates.Quarter;

/** Some series, and their first quarter if they have a place in the calendar. */
public record DatedSeries(QuarterlySeries series, Optional<Quarter> first) {
  /** The first and last quarters, as in "1984Q1 to 2007Q4". */
  public Optional<String> span() {
    return first.map(quarter -> quarter + " to " + quarter.plus(series.size() - 1));
  }
}
