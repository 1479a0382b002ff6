package org.fairprice.sweep.internal.run;

import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.sweep.internal.system.Reasons;
import org.jspecify.annotations.Nullable;

/** The exit codes, and the one-line report of whatever ended a command. */
public final class ExitStatus {
  public static final int DONE = 0;
  public static final int FAILED = 1;
  public static final int BAD_INPUT = 2;
  public static final int NO_SOLUTION = 3;

  /** What a shell reports for a program whose reader went away, as with {@code | head}. */
  private static final int BROKEN_PIPE = 141;

  private ExitStatus() {}

  /** Prints the reason, with a stack trace only if FAIRPRICE_DEBUG is set, and returns the code. */
  public static int report(Throwable thrown, PrintStream err) {
    Throwable failure = thrown instanceof UncheckedIOException e ? e.getCause() : thrown;
    if (failure instanceof IOException e && Reasons.isBrokenPipe(e)) {
      return BROKEN_PIPE;
    }
    err.println("fairprice: " + explain(failure));
    if (System.getenv("FAIRPRICE_DEBUG") != null) {
      thrown.printStackTrace(err);
    }
    if (failure instanceof NoSolutionException) {
      return NO_SOLUTION;
    }
    return failure instanceof IllegalArgumentException ? BAD_INPUT : FAILED;
  }

  /** What went wrong, in words for a user. */
  public static String explain(@Nullable Throwable failure) {
    if (failure instanceof FileSystemException e) {
      return e.getFile() + ": " + Reasons.of(e);
    }
    if (failure instanceof IllegalArgumentException
        || failure instanceof NoSolutionException
        || failure instanceof IOException) {
      return String.valueOf(failure.getMessage());
    }
    if (failure instanceof OutOfMemoryError) {
      return "out of memory. Use a larger heap, as in JAVA_OPTS=-Xmx2g, or in a sweep fewer --threads.";
    }
    return "unexpected failure: " + failure + ". Set FAIRPRICE_DEBUG=1 for details.";
  }
}
