package org.fairprice.sweep.internal.input;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fairprice.sweep.internal.table.TextFormat;

/** Opens what a user names as input: a file, a pipe, or "-" for standard input. */
public final class UserFile {
  private static final Path STANDARD_INPUT = Path.of("-");

  private UserFile() {}

  /** What messages call a file. */
  public static String name(Path file) {
    return file.equals(STANDARD_INPUT) ? "standard input" : TextFormat.printable(file.toString());
  }

  /** Whether it is a stream, which can be read only once and has no files beside it. */
  public static boolean isStream(Path file) {
    return file.equals(STANDARD_INPUT)
        || file.startsWith("/dev/stdin")
        || file.startsWith("/dev/fd")
        || file.startsWith("/proc/self/fd")
        || (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file));
  }

  /** Whether it was written as a URL. A path keeps only one of the slashes after the scheme. */
  public static boolean isUrl(Path file) {
    return file.toString().matches("(?s)[A-Za-z][A-Za-z0-9+.-]+:/.*")
        && !Files.exists(file.getName(0));
  }

  /** A path by which to tell whether an output would be written over this input. */
  public static Path identity(Path file) {
    return file.equals(STANDARD_INPUT) ? Path.of("/dev/stdin") : file;
  }

  /** A stream that can be marked and reset, or a refusal that says why there is none. */
  public static InputStream open(Path file) {
    if (file.equals(STANDARD_INPUT)) {
      return new BufferedInputStream(
          new FilterInputStream(System.in) {
            @Override
            public void close() {}
          });
    }
    if (Files.isDirectory(file)) {
      throw new IllegalArgumentException(name(file) + " is a folder, where a file is needed");
    }
    try {
      // Unlike a channel's stream, this one can be buffered when the file is a pipe.
      return new BufferedInputStream(new FileInputStream(file.toFile()));
    } catch (FileNotFoundException e) {
      if (isUrl(file)) {
        throw new IllegalArgumentException(
            "cannot read %s: only the Spark jar's sweeps read URLs. Copy it to this machine, as with aws s3 cp, hdfs dfs -get or curl, or mount its storage, and give the local path."
                .formatted(name(file).replaceFirst(":/", "://")),
            e);
      }
      String reason = Files.exists(file) ? "permission denied" : "no such file";
      throw new IllegalArgumentException("cannot read " + name(file) + ": " + reason, e);
    }
  }

  /** The next bytes of a stream, as one character each, without consuming them. */
  public static String peek(InputStream in, int count) throws IOException {
    in.mark(count);
    byte[] head = in.readNBytes(count);
    in.reset();
    return new String(head, StandardCharsets.ISO_8859_1);
  }
}
