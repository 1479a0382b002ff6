package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.sweep.internal.economy.Economies;

/** One run of the command line in this JVM. */
record Cli(int status, String out, String err) {
  /** Runs words split at spaces; each {} stands for the next argument, whole. */
  static Cli run(String command, Object... arguments) {
    return run(Economies.BUILT_IN, command, arguments);
  }

  static Cli run(Economies economies, String command, Object... arguments) {
    Iterator<Object> rest = List.of(arguments).iterator();
    List<String> words =
        Arrays.stream(command.split(" +"))
            .filter(word -> !word.isEmpty())
            .map(word -> word.equals("{}") ? rest.next().toString() : word)
            .toList();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            words,
            economies,
            new Console(out, new PrintStream(err, true, StandardCharsets.UTF_8), false));
    return new Cli(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  static Cli ok(String command, Object... arguments) {
    Cli run = run(command, arguments);
    assertThat(run.status).as(run.err).isZero();
    return run;
  }

  /** A column of output that is CSV without quotes. */
  List<String> column(String name) {
    List<List<String>> rows = out.lines().map(line -> List.of(line.split(",", -1))).toList();
    assertThat(rows.get(0)).contains(name);
    return rows.stream().skip(1).map(row -> row.get(rows.get(0).indexOf(name))).toList();
  }

  double number(String name, int row) {
    return Double.parseDouble(column(name).get(row));
  }
}
