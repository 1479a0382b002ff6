package org.fairprice.sweep.internal.system;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Why a file operation failed, in words. */
public final class Reasons {
  private Reasons() {}

  /** One line, without the file's name where Java keeps that apart. */
  public static String of(IOException failure) {
    if (failure instanceof FileSystemException e) {
      if (e.getReason() != null) {
        return e.getReason();
      }
      if (e instanceof FileAlreadyExistsException) {
        return "it already exists";
      }
      return e instanceof NoSuchFileException ? "no such file or folder" : "permission denied";
    }
    return Objects.requireNonNullElse(failure.getMessage(), "it ends too soon")
        .lines()
        .findFirst()
        .orElse("");
  }

  /**
   * Whether a write failed because its reader went away. Java gives only the system's message,
   * which is in the user's language, so that is compared with the message from a pipe broken on
   * purpose.
   */
  public static boolean isBrokenPipe(IOException failure) {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return false;
    } catch (IOException broken) {
      return Objects.equals(broken.getMessage(), failure.getMessage());
    }
  }
}
