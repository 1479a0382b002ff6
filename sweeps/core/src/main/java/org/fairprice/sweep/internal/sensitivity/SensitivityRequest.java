package org.fairprice.sweep.internal.sensitivity;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.sweep.internal.spec.Given;
import org.fairprice.sweep.internal.spec.SeriesFile;

/**
 * A sensitivity analysis as it was asked for, checked. Immutable.
 *
 * @param parameters those that were given: each has a distribution, or one value
 * @param factors each sampled parameter's group, or else its own name, in the table's order
 */
public record SensitivityRequest(
    Sensitivity.Method method,
    Map<ModelParameter, Given> parameters,
    List<SeriesFile> series,
    List<Factor> factors,
    List<Output> outputs,
    long samples,
    long seed,
    int threads,
    Kernel kernel) {
  /** A sampled parameter, and the name under which its effect is counted. */
  public record Factor(ModelParameter parameter, String name) {}

  public SensitivityRequest {
    parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
    series = List.copyOf(series);
    factors = List.copyOf(factors);
    outputs = List.copyOf(outputs);
  }
}
