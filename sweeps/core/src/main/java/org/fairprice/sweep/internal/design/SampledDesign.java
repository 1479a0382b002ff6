package org.fairprice.sweep.internal.design;

import java.util.List;
import java.util.Map;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Range;

/** Points drawn from a distribution for each parameter. */
public final class SampledDesign implements Design {
  private final List<Parameter> varying;
  private final Distribution[] distributions;
  private final UnitSample sample;
  private final long rows;

  /** Refuses a sample in which a draw falls outside its parameter's range. */
  public SampledDesign(Map<Parameter, Distribution> sampled, UnitSample sample, long rows) {
    this.sample = sample;
    this.rows = rows;
    varying = sampled.keySet().stream().sorted().toList();
    distributions = varying.stream().map(sampled::get).toArray(Distribution[]::new);
    for (int d = 0; d < distributions.length; d++) {
      Range range = varying.get(d).range();
      boolean safe =
          range.contains(distributions[d].quantile(0x1p-53))
              && range.contains(distributions[d].quantile(1 - 0x1p-53));
      for (long row = 0; !safe && row < rows; row++) {
        distributions[d].draw(varying.get(d), sample.coordinate(row, d));
      }
    }
  }

  @Override
  public long rows() {
    return rows;
  }

  @Override
  public List<Parameter> varying() {
    return varying;
  }

  @Override
  public Cursor cursor() {
    return new ListedCursor(varying) {
      @Override
      protected void load(long firstRow, int count, double[][] columns) {
        for (int d = 0; d < columns.length; d++) {
          for (int i = 0; i < count; i++) {
            columns[d][i] = distributions[d].quantile(sample.coordinate(firstRow + i, d));
          }
        }
      }
    };
  }
}
