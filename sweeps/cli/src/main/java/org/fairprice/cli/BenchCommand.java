package org.fairprice.cli;

import java.util.List;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Subcommand;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.Usage;

/** Lists {@code bench}. In a source checkout the launcher hands that command to the JMH module. */
final class BenchCommand implements Subcommand {
  @Override
  public Usage usage() {
    return new Usage(
        "Run the JMH suite, or compare two runs.",
        "--quick",
        "This needs a source checkout. For `bench compare A B` and the other flags, run ./fairprice bench --help there.",
        List.of(
            new Setting("quick", "", "Take about two minutes."),
            new Setting("only", "A,B", "Only the benchmarks whose names start so."),
            new Setting("rounds", "N", "Fresh JVMs for each benchmark."),
            new Setting("out", "FILE", "Where to store the run.")));
  }

  @Override
  public int run(Settings settings, Console console) {
    throw new IllegalArgumentException(
        "bench builds and times the sources, so it needs a source checkout; run ./fairprice bench there");
  }
}
