package org.fairprice.sweep.internal.run;

import java.util.Optional;
import java.util.OptionalInt;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.sweep.internal.store.Destination;

/** How a sweep is run. None of this changes its table by more than the kernels differ. */
public record RunOptions(
    Destination destination,
    OptionalInt chosenThreads,
    Kernel kernel,
    Shard shard,
    Optional<Long> partRows,
    boolean dryRun) {

  /** The threads chosen, or one for each core. */
  public int threads() {
    return chosenThreads.orElse(Runtime.getRuntime().availableProcessors());
  }
}
