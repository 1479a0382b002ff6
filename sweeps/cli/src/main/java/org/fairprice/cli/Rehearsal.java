package org.fairprice.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.fairprice.cli.internal.terminal.Console;

/** Runs the commands that must start quickly, so that the launcher can archive their classes. */
final class Rehearsal {
  private Rehearsal() {}

  public static void main(String[] args) throws IOException {
    System.setProperty("java.awt.headless", "true");
    if (args[0].equals("point")) {
      List.of("solve", "path --format csv", "irf", "monopoly", "long-run").forEach(Rehearsal::run);
      return;
    }
    Path folder = Files.createTempDirectory("fairprice");
    Path result = folder.resolve("rehearsal.parquet");
    Path table = folder.resolve("rehearsal.csv");
    Path picture = folder.resolve("rehearsal.png");
    run("sweep --theta 1..20x4 --gamma 0.1..0.9x4 --chi 0:0.1:1 --out %", result);
    run("info %", result);
    run("export % --columns theta,gamma --where chi=0 --out %", result, table);
    if (args[0].equals("sweep")) {
      run("sweep --points % --outputs all --cost-shock=-0.5 --out % --force", table, result);
    } else {
      run("plot % --output passthrough_impact --x theta --y gamma --out %", result, picture);
    }
    for (Path made : List.of(result, table, picture, folder)) {
      Files.deleteIfExists(made);
    }
  }

  /** Each % stands for the next file. */
  private static void run(String command, Path... files) {
    Iterator<Path> next = List.of(files).iterator();
    OutputStream nowhere = OutputStream.nullOutputStream();
    int status =
        Main.run(
            Stream.of(command.split(" ", -1))
                .map(word -> word.equals("%") ? next.next().toString() : word)
                .toList(),
            new Console(nowhere, new PrintStream(nowhere, false, StandardCharsets.UTF_8), false));
    // A picture needs fonts, which a cluster's node may lack.
    if (status != 0 && !command.startsWith("plot")) {
      throw new IllegalStateException("the rehearsal failed at: " + command);
    }
  }
}
