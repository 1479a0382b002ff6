package org.fairprice.sweep.internal.design;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Range;

/** Points drawn from a distribution for each parameter. */
public record SampledDesign(Map<ModelParameter, Distribution> sampled, UnitSample sample, long rows)
    implements Design {
  /** Refuses a sample in which a draw falls outside its parameter's range. */
  public SampledDesign {
    Map<ModelParameter, Distribution> ordered = new TreeMap<>(ModelParameter.ORDER);
    ordered.putAll(sampled);
    sampled = ordered;
    List<ModelParameter> varying = List.copyOf(sampled.keySet());
    List<Distribution> distributions = List.copyOf(sampled.values());
    for (int d = 0; d < varying.size(); d++) {
      Range range = varying.get(d).range();
      Distribution from = distributions.get(d);
      boolean safe =
          range.contains(from.quantile(0x1p-53)) && range.contains(from.quantile(1 - 0x1p-53));
      for (long row = 0; !safe && row < rows; row++) {
        from.draw(varying.get(d), sample.coordinate(row, d));
      }
    }
  }

  @Override
  public List<ModelParameter> varying() {
    return List.copyOf(sampled.keySet());
  }

  @Override
  public Cursor cursor() {
    Distribution[] distributions = sampled.values().toArray(Distribution[]::new);
    Range[] ranges = varying().stream().map(ModelParameter::range).toArray(Range[]::new);
    return new ListedCursor(varying()) {
      @Override
      protected void load(long firstRow, int count, double[][] columns) {
        for (int d = 0; d < columns.length; d++) {
          for (int i = 0; i < count; i++) {
            columns[d][i] =
                distributions[d].quantileIn(ranges[d], sample.coordinate(firstRow + i, d));
          }
        }
      }
    };
  }
}
