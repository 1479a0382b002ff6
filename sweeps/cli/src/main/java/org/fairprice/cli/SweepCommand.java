package org.fairprice.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.sweep.internal.output.Outputs;
import org.fairprice.sweep.internal.parquet.Compression;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.run.Quantities;
import org.fairprice.sweep.internal.run.RunOptions;
import org.fairprice.sweep.internal.run.Shard;
import org.fairprice.sweep.internal.run.SweepRun;
import org.fairprice.sweep.internal.run.Tally;
import org.fairprice.sweep.internal.spec.Setting;
import org.fairprice.sweep.internal.spec.Settings;
import org.fairprice.sweep.internal.spec.Specification;
import org.fairprice.sweep.internal.spec.StoredSpecification;
import org.fairprice.sweep.internal.store.Destination;
import org.fairprice.sweep.internal.store.FolderLostException;
import org.fairprice.sweep.internal.store.LocalStorage;

/** {@code fairprice sweep}. */
final class SweepCommand implements Subcommand {
  @Override
  public Usage usage() {
    return new Usage(
        "Compute outputs over a grid, a sample or a file of points.",
        "--theta 1..20x100 --gamma 0.1..0.95x100 --chi 0:0.1:1 --out grid.parquet",
        "A VALUE is 9, a list 2,5,9, start:step:stop, 1..20x100 (evenly spaced) or 0.1..100x31log. A sampled design takes 1..20, 0.1..100log or 'normal(9,1)'.\n\nOutputs (the first eight by default): "
            + Outputs.summary()
            + ".",
        Setting.FOR_SWEEP);
  }

  @Override
  public int run(Settings flags, Console console) throws IOException {
    long start = System.nanoTime();
    Settings settings = flags.withSpecFile(Setting.FOR_SWEEP);
    RunOptions options = RunOptions.from(settings);
    SweepRun.checkDestination(settings, options);
    try (Specification sweep = Specification.from(settings, console.err()::println)) {
      SweepRun run = new SweepRun(sweep, options);
      if (options.dryRun()) {
        console.print(run.describeCost(() -> new LocalStorage(options.destination().path())));
        return ExitStatus.DONE;
      }
      Tally tally = compute(run, options, resumeCommand(sweep, options), console);
      console.out().flush();
      console
          .err()
          .println(tally.summary(sweep, Quantities.secondsSince(start), run.kernel().label()));
      if (options.kernel() == Kernel.AUTO) {
        Kernel.whyAutoIsScalar()
            .ifPresent(
                reason -> console.err().println("The vector kernel is not used: " + reason + "."));
      }
      return ExitStatus.DONE;
    }
  }

  private static Tally compute(SweepRun run, RunOptions options, String resume, Console console)
      throws IOException {
    Destination destination = options.destination();
    String advice =
        destination.isFolder()
            ? "Finished parts are kept. To resume, run:\n  " + resume
            : destination.out().map(out -> out + " was not written.").orElse("");
    try (ProgressDisplay progress = new ProgressDisplay(console, "rows");
        Interruption interruption = new Interruption(progress, advice)) {
      return interruption.guard(() -> run.run(console.out(), progress));
    } catch (FolderLostException e) {
      throw e;
    } catch (IOException e) {
      throw advice.isEmpty() ? e : new IOException(ExitStatus.explain(e) + "\n" + advice, e);
    }
  }

  /** The sweep without {@code --force}, which would throw the finished parts away. */
  private static String resumeCommand(Specification sweep, RunOptions options) {
    List<String> rest =
        new ArrayList<>(List.of(Setting.OUT.flag(), options.destination().out().orElse("")));
    if (!options.shard().equals(Shard.ALL)) {
      rest.addAll(
          List.of(Setting.SHARD.flag(), options.shard().index() + "/" + options.shard().count()));
    }
    if (options.destination().compression() != Compression.SNAPPY) {
      rest.addAll(
          List.of(
              Setting.COMPRESSION.flag(),
              options.destination().compression().name().toLowerCase(Locale.ROOT)));
    }
    if (options.kernel() != Kernel.AUTO) {
      rest.addAll(List.of(Setting.KERNEL.flag(), options.kernel().label()));
    }
    return options.destination().isFolder()
        ? new StoredSpecification(sweep.stored()).command()
            + " "
            + StoredSpecification.shellCommand(rest)
        : "";
  }
}
