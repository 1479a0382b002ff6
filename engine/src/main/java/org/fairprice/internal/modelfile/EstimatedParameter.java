package org.fairprice.internal.modelfile;

import java.util.Optional;
import org.fairprice.engine.ModelParameter;

/**
 * An entry of a file's {@code estimated_params}, with what {@code estimated_params_init} and {@code
 * estimated_params_bounds} add to it. A number that the file leaves out is NaN.
 *
 * @param name as the file has it, such as "rho", "stderr e" or "corr e, u"
 * @param parameter what is estimated; empty for a correlation, which is no parameter
 * @param prior empty under maximum likelihood
 * @param line where the entry is in the file
 */
public record EstimatedParameter(
    String name,
    Optional<ModelParameter> parameter,
    double initial,
    double lowerBound,
    double upperBound,
    Optional<Prior> prior,
    int line) {
  /**
   * A prior, with Dynare's four parameters.
   *
   * @param family in lower case, such as "beta_pdf"
   */
  public record Prior(String family, double mean, double deviation, double third, double fourth) {}
}
