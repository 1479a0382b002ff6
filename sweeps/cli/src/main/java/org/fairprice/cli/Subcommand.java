package org.fairprice.cli;

import java.io.IOException;
import java.util.List;
import org.fairprice.sweep.internal.spec.Setting;
import org.fairprice.sweep.internal.spec.Settings;

/** One command. It throws {@link IllegalArgumentException} for bad input. */
interface Subcommand {
  /** What the command's help says, and the flags that it takes. */
  record Usage(String summary, String example, String notes, List<Setting> settings) {}

  Usage usage();

  /** Whether a stored result is named before the flags. */
  default boolean readsResult() {
    return false;
  }

  /** Returns the exit status. */
  int run(Settings settings, Console console) throws IOException;
}
