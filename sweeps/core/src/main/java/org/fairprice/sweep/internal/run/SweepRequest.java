package org.fairprice.sweep.internal.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.sweep.internal.design.PointsFile;
import org.fairprice.sweep.internal.spec.Coherence;
import org.fairprice.sweep.internal.spec.CostFile;
import org.fairprice.sweep.internal.spec.Given;
import org.fairprice.sweep.internal.spec.Listing;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.spec.PointsSource;
import org.fairprice.sweep.internal.spec.Sample;
import org.fairprice.sweep.internal.spec.Specification;
import org.fairprice.sweep.internal.store.Destination;
import org.fairprice.sweep.internal.store.OutputPath;
import org.fairprice.sweep.internal.table.Column;

/**
 * A sweep as it was asked for, checked as far as that needs no points file. Immutable.
 *
 * @param parameters those that were given
 * @param inputs the files that it reads, which its output must not replace
 */
public record SweepRequest(
    Map<Parameter, Given> parameters,
    Optional<Sample> sample,
    Optional<PointsSource> points,
    Optional<CostFile> costs,
    List<Output> outputs,
    RunOptions options,
    List<Path> inputs) {
  public SweepRequest {
    parameters = Map.copyOf(parameters);
    outputs = List.copyOf(outputs);
    inputs = List.copyOf(inputs);
  }

  /** Checks, before any file of points is read, that the output will not replace anything. */
  public void checkDestination() throws IOException {
    Destination destination = options.destination();
    for (Path input : inputs) {
      destination.protect(input);
    }
    if (destination.out().isPresent() && !destination.isFolder()) {
      OutputPath.requireFree(destination.path(), destination.force() || options.dryRun());
    }
  }

  /** Reads the points file, if there is one. {@code notes} hears of guesses made. */
  public Plan open(Consumer<String> notes) throws IOException {
    if (points.isEmpty()) {
      Coherence.warn(Given.varying(parameters), Given.fixed(parameters), outputs, notes);
      return Plan.of(
          Specification.of(parameters, sample, Optional.empty(), List.of(), costs, outputs),
          Optional.empty());
    }
    PointsFile file = points.get().read(Given.fixed(parameters), notes);
    try {
      Coherence.warn(file.varying(), Given.fixed(parameters), outputs, notes);
      Listing listing = new Listing(points.get().origin(), file.index().fingerprint());
      Plan plan =
          Plan.of(
              Specification.of(
                  parameters, sample, Optional.of(listing), file.varying(), costs, outputs),
              Optional.of(file));
      Column.requireDistinct(plan.columns());
      return plan;
    } catch (IllegalArgumentException e) {
      file.close();
      throw e;
    }
  }
}
