package org.fairprice.cli.internal.terminal;

import java.io.IOException;
import org.fairprice.sweep.internal.run.ExitStatus;

/** Tells the user what became of the output if Ctrl-C or a scheduler's signal ends the run. */
public final class Interruption implements AutoCloseable {
  private final Thread hook;

  /** The work that may be interrupted. */
  public interface Work<T> {
    T run() throws IOException;
  }

  public Interruption(ProgressDisplay progress, String advice) {
    hook =
        new Thread(
            () -> {
              progress.close();
              progress.note(("Interrupted. " + advice).strip());
            });
  }

  public <T> T guard(Work<T> work) throws IOException {
    Runtime.getRuntime().addShutdownHook(hook);
    return work.run();
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // Shutdown deletes the drafts under the workers, and that failure is not worth reporting.
      // Exit blocks while a shutdown is under way.
      System.exit(ExitStatus.FAILED);
    }
  }
}
