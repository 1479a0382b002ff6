package org.fairprice.cli.internal.terminal;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.fairprice.engine.Parameter;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;

/** One command. It throws {@link IllegalArgumentException} for bad input. */
public interface Subcommand {
  /** What the command's help says, and the flags that it takes. */
  record Usage(String summary, String example, String notes, List<Setting> settings) {}

  Usage usage();

  /** Whether a stored result is named before the flags. */
  default boolean readsResult() {
    return false;
  }

  /** The parameters that are accepted, with a warning, though the help does not list them. */
  default Set<Parameter> tolerated() {
    return Set.of();
  }

  /** Whether these settings give a use to a tolerated parameter, which then needs no warning. */
  default boolean alsoUses(Parameter parameter, Settings settings) {
    return false;
  }

  /** Warns of settings that will not do what they seem to. */
  default void warn(Settings settings, Console console) {}

  /** Returns the exit status. */
  int run(Settings settings, Console console) throws IOException;
}
