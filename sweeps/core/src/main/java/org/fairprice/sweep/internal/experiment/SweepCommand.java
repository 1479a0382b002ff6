package org.fairprice.sweep.internal.experiment;

import java.util.Optional;
import java.util.function.Consumer;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.request.ModelCommand;
import org.fairprice.sweep.internal.request.OutputNames;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.Usage;
import org.fairprice.sweep.internal.spec.Specification;

/** {@code fairprice sweep}. */
final class SweepCommand implements ModelCommand {
  @Override
  public String name() {
    return Specification.SWEEP;
  }

  @Override
  public Usage usage() {
    return new Usage(
        "Compute outputs over a grid, a sample or a file of points.",
        "--theta 1..20x100 --gamma 0.1..0.95x100 --chi 0:0.1:1 --out grid.parquet",
        "A VALUE is 9, a list 2,5,9, start:step:stop, 1..20x100 (evenly spaced) or 0.1..100x31log. A sampled design takes 1..20, 0.1..100log or 'normal(9,1)'.\n\nOutputs (the first eight by default): "
            + OutputNames.summary()
            + ".",
        Setting.FOR_SWEEP);
  }

  @Override
  public Optional<Experiment> experiment(Settings settings, Inputs inputs, Consumer<String> notes) {
    return Optional.empty();
  }
}
