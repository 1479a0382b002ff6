package org.fairprice.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fairprice.cli.internal.terminal.Console;

/** Runs the commands that must start quickly, so that the launcher can archive their classes. */
final class Rehearsal {
  private Rehearsal() {}

  public static void main(String[] args) throws IOException {
    Console silent =
        new Console(
            OutputStream.nullOutputStream(),
            new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8),
            false);
    if (args[0].equals("point")) {
      for (String command : List.of("solve", "path --format csv", "irf", "monopoly", "long-run")) {
        Main.run(List.of(command.split(" ", -1)), silent);
      }
      return;
    }
    Path file = Files.createTempDirectory("fairprice").resolve("rehearsal.parquet");
    Main.run(
        List.of(
            "sweep",
            "--theta",
            "1..20x4",
            "--gamma",
            "0.1..0.9x4",
            "--chi",
            "0:0.1:1",
            "--out",
            file.toString()),
        silent);
    Main.run(List.of("info", file.toString()), silent);
    Files.deleteIfExists(file);
    Files.delete(file.getParent());
  }
}
