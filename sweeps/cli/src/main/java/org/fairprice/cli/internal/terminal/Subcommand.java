package org.fairprice.cli.internal.terminal;

import java.io.IOException;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.Usage;

/** One command. It throws {@link IllegalArgumentException} for bad input. */
public interface Subcommand {

  Usage usage();

  /** Whether a stored result is named before the flags. */
  default boolean readsResult() {
    return false;
  }

  /** Returns the exit status. */
  int run(Settings settings, Console console) throws IOException;
}
