package org.fairprice.cli.internal.sweep;

import java.io.IOException;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Interruption;
import org.fairprice.cli.internal.terminal.ProgressDisplay;
import org.fairprice.cli.internal.terminal.Subcommand;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.sweep.internal.request.OutputNames;
import org.fairprice.sweep.internal.request.Requests;
import org.fairprice.sweep.internal.request.Rerun;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.run.Quantities;
import org.fairprice.sweep.internal.run.RunOptions;
import org.fairprice.sweep.internal.run.SweepRequest;
import org.fairprice.sweep.internal.run.SweepRun;
import org.fairprice.sweep.internal.run.Tally;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.spec.Specification;
import org.fairprice.sweep.internal.store.Destination;
import org.fairprice.sweep.internal.store.FolderLostException;
import org.fairprice.sweep.internal.store.LocalStorage;

/** {@code fairprice sweep}. */
public final class SweepCommand implements Subcommand {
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
  public int run(Settings flags, Console console) throws IOException {
    long start = System.nanoTime();
    SweepRequest request = Requests.sweep(flags, console.err()::println);
    RunOptions options = request.options();
    request.checkDestination();
    try (Plan sweep = request.open(console.err()::println)) {
      SweepRun run = new SweepRun(sweep, options);
      if (options.dryRun()) {
        console.print(run.describeCost(() -> new LocalStorage(options.destination().path())));
        return ExitStatus.DONE;
      }
      Tally tally = compute(run, options, sweep.specification(), console);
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

  private static Tally compute(
      SweepRun run, RunOptions options, Specification sweep, Console console) throws IOException {
    Destination destination = options.destination();
    String advice =
        destination.isFolder()
            ? "Finished parts are kept. To resume, run:\n  " + Rerun.resume(sweep, options)
            : destination.out().map(out -> out + " was not written.").orElse("");
    try (ProgressDisplay progress = new ProgressDisplay(console, "rows");
        Interruption interruption = new Interruption(progress, advice)) {
      return interruption.guard(() -> run.run(console.printer(), progress));
    } catch (FolderLostException e) {
      throw e;
    } catch (IOException e) {
      throw advice.isEmpty() ? e : new IOException(ExitStatus.explain(e) + "\n" + advice, e);
    }
  }
}
