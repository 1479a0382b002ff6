package org.fairprice.sweep.internal.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.fairprice.sweep.internal.system.Reasons;

/** Writes the several results of finished work, so that the failure of one costs no other. */
public final class Saving {
  private Saving() {}

  /** Writes one result. */
  public interface Step {
    void run() throws IOException;
  }

  /** Takes both steps, and then throws the first failure, if there was one. */
  public static void both(Step first, Step second) throws IOException {
    try {
      first.run();
    } catch (IOException | RuntimeException | OutOfMemoryError failure) {
      try {
        second.run();
      } catch (IOException | RuntimeException later) {
        // A reader that has seen enough, such as head, would end the command without a message.
        if (isBrokenPipe(failure)) {
          throw later;
        }
        failure.addSuppressed(later);
      }
      throw failure;
    }
    second.run();
  }

  private static boolean isBrokenPipe(Throwable failure) {
    Throwable cause = failure instanceof UncheckedIOException ? failure.getCause() : failure;
    return cause instanceof IOException e && Reasons.isBrokenPipe(e);
  }
}
