package org.fairprice.sweep.internal.experiment;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Range;
import org.fairprice.internal.Decimals;
import org.fairprice.internal.economy.LinearEconomy;
import org.fairprice.internal.modelfile.EstimatedParameter;
import org.fairprice.internal.modelfile.ModelFile;
import org.fairprice.sweep.internal.design.Distribution;
import org.fairprice.sweep.internal.design.Values;

/**
 * The priors in a model file's {@code estimated_params}, but for the parameters that flags give.
 *
 * @param bounds they cut a prior without rescaling it, as in Dynare
 */
record FilePriors(Map<ModelParameter, Distribution> priors, Map<ModelParameter, Range> bounds) {
  static FilePriors of(LinearEconomy economy, Set<ModelParameter> given) {
    FilePriors found = new FilePriors(new LinkedHashMap<>(), new HashMap<>());
    if (economy instanceof ModelFile file) {
      List<ModelParameter> overridden = given.stream().map(file::meaning).toList();
      for (EstimatedParameter entry : file.estimated()) {
        try {
          ModelParameter parameter =
              entry
                  .parameter()
                  .orElseThrow(
                      () ->
                          new IllegalArgumentException(
                              "a correlation cannot be estimated. Remove this entry, and the value in the shocks block holds."));
          if (!overridden.contains(parameter)) {
            found.add(file.spelling(parameter), entry);
          }
        } catch (IllegalArgumentException e) {
          throw new IllegalArgumentException(
              "%s, line %s, %s: %s".formatted(file, entry.line(), entry.name(), e.getMessage()), e);
        }
      }
    }
    return found;
  }

  private void add(ModelParameter parameter, EstimatedParameter entry) {
    EstimatedParameter.Prior prior =
        entry
            .prior()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "this has no prior. Give it one, or one value, in the file or as in --set %s=0..1"
                            .formatted(parameter.label())));
    String numbers =
        DoubleStream.of(prior.mean(), prior.deviation(), prior.third(), prior.fourth())
            .mapToObj(
                number ->
                    Double.isNaN(number)
                        ? ""
                        : number == Double.POSITIVE_INFINITY ? "inf" : Decimals.exact(number))
            .collect(Collectors.joining(","))
            .replaceFirst(",*$", "");
    priors.put(
        parameter,
        ((Distribution) Values.parse(parameter, prior.family() + "(" + numbers + ")"))
            .requireMoments());
    double low = Double.isNaN(entry.lowerBound()) ? Double.NEGATIVE_INFINITY : entry.lowerBound();
    double high = Double.isNaN(entry.upperBound()) ? Double.POSITIVE_INFINITY : entry.upperBound();
    bounds.put(parameter, new Range(low, true, high, true));
  }
}
