package org.fairprice.cli;

import java.io.IOException;
import java.util.List;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Subcommand;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.Usage;
import org.fairprice.sweep.internal.run.ExitStatus;

/** {@code fairprice completion}. */
final class CompletionCommand implements Subcommand {
  @Override
  public Usage usage() {
    return new Usage(
        "Print a completion script for bash and zsh.",
        "> ~/.fairprice-completion",
        "Then add this to your shell's start-up file: source ~/.fairprice-completion",
        List.of());
  }

  @Override
  public int run(Settings settings, Console console) throws IOException {
    console.print(Help.completionScript());
    return ExitStatus.DONE;
  }
}
