package org.fairprice.sweep.internal.run;

import java.util.Optional;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.sweep.internal.design.Design;
import org.fairprice.sweep.internal.spec.Setting;
import org.fairprice.sweep.internal.spec.Settings;
import org.fairprice.sweep.internal.store.Destination;

/** How a sweep is run. None of this changes its table by more than the kernels differ. */
public record RunOptions(
    Destination destination,
    int threads,
    Kernel kernel,
    Shard shard,
    Optional<Long> partRows,
    boolean dryRun) {
  public static RunOptions from(Settings settings) {
    Destination destination = Destination.from(settings);
    if (!destination.isFolder()) {
      settings.forbid(
          "this needs a folder: give --out a name with no extension",
          Setting.SHARD,
          Setting.PART_ROWS);
    }
    if (destination.force()) {
      settings.forbid(
          "with --force each shard would delete the others' work; remove the folder once, before they start",
          Setting.SHARD);
    }
    return new RunOptions(
        destination,
        settings.threads(),
        settings.choice(Setting.KERNEL, Kernel.AUTO),
        settings.get(Setting.SHARD, Shard::parse).orElse(Shard.ALL),
        settings.whole(Setting.PART_ROWS, 1, Design.MAX_ROWS),
        settings.isOn(Setting.DRY_RUN));
  }
}
