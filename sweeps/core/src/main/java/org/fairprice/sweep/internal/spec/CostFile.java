package org.fairprice.sweep.internal.spec;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fairprice.engine.CostSeries;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;

/**
 * A user's series of costs, as a result records it.
 *
 * @param origin the settings that named the file and said how to read it, by key
 */
public record CostFile(Map<String, String> origin, CostSeries series) {
  /** The key of the file's name. */
  public static final String NAME = "costs";

  /** The key of the costs themselves, which alone decide the table. */
  public static final String VALUES = "cost_series";

  /** What a series leaves no room for. */
  public static final List<Parameter> REPLACES =
      List.of(Parameter.COST_SHOCK, Parameter.COST_PERSISTENCE, Parameter.COST_DELAY);

  /** A point with a series, if there is one. */
  public static Parameters apply(Optional<CostFile> costs, Parameters point) {
    return costs.map(file -> point.withCosts(file.series())).orElse(point);
  }
}
