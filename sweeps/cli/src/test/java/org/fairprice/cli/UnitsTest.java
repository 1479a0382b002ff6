package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.sweep.internal.run.Progress;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Printer;
import org.fairprice.sweep.internal.table.Table;
import org.junit.jupiter.api.Test;

/** The manual's table of units says what the columns declare, no more and no less. */
class UnitsTest {
  private static final String COMMANDS =
      """
      sweep --outputs price_q3,passthrough_q3,monetary_inflation_q3,technology_output_q3
      solve --format csv --outputs transition_inflation_q3,transition_employment_q3,transition_output_q3,transition_markup_q3,transition_perceived_markup_q3,transition_fairness_q3,irf_inflation_monetary_q3,irf_output_monetary_q3
      path --outputs all
      optimum --epsilon 1.8 --outputs all
      irf --outputs all --inflation 0,0.01
      irf --shock technology
      irf --eigenvalues
      transition --outputs all --inflation 0,0.01
      moments --outputs all
      history --data EXAMPLES/us-quarterly.csv --sigma-natural-rate 0.002 --outputs all
      long-run --nu 6
      calibrate --later 0.65 --quarter 4,6
      calibrate --curve EXAMPLES/curve.csv --outputs markup,degrees_of_freedom,p_value
      monopoly
      estimate --spec EXAMPLES/priors.toml --particles 200 --moves 1
      sensitivity --theta 1..9 --samples 16
      sensitivity --theta 1..9 --samples 16 --method morris
      """;

  private record Entry(List<String> commands, String name, String unit) {
    boolean covers(String command, String column) {
      String pattern =
          name.replace("*", ".*")
              .replace("RATE", "(inflation|interest_rate|output_growth)")
              .replace("LEVEL", "(markup|perceived_markup|employment|output|output_gap)")
              .replace("SHOCK", "(monetary|technology|natural_rate|wage_markup)")
              .replace("qN", "q[0-9]+");
      return commands.contains(command) && column.matches("(textbook_)?" + pattern + "(_se)?");
    }
  }

  @Test
  void everyColumnHasTheUnitThatTheManualGives() throws IOException {
    List<Entry> manual = manual();
    Set<Entry> used = new HashSet<>();
    List<String> wrong = new ArrayList<>();
    for (String line : COMMANDS.replace("EXAMPLES", "../../docs/examples").split("\n")) {
      String command = line.split(" ")[0];
      for (Column column : columns(line).stream().filter(each -> !each.isText()).toList()) {
        List<Entry> found = manual.stream().filter(e -> e.covers(command, column.name())).toList();
        if (found.isEmpty()) {
          found = manual.stream().filter(e -> e.covers("sweep", column.name())).toList();
        }
        String unit = column.unit().replaceFirst("^quarter$", "quarters");
        List<Entry> right = found.stream().filter(e -> e.unit.equals(unit)).toList();
        used.addAll(right);
        if (right.isEmpty()) {
          wrong.add(command + ": " + column.name() + " is in " + unit);
        }
      }
    }
    assertThat(wrong).isEmpty();
    assertThat(manual.stream().filter(entry -> !used.contains(entry))).isEmpty();
  }

  private static List<Entry> manual() throws IOException {
    String table = Files.readString(Path.of("../../docs/units.md")).split("\n\n\\| ")[1];
    List<Entry> entries = new ArrayList<>();
    List<String> commands = List.of();
    for (String row : table.lines().skip(2).toList()) {
      String[] cells = row.split("\\|");
      commands = cells[1].isBlank() ? commands : quoted(cells[1]);
      for (String name : quoted(cells[2])) {
        if (!Main.COMMANDS.contains(name)) {
          entries.add(new Entry(commands, name, cells[3].strip()));
        }
      }
    }
    return entries;
  }

  private static List<String> quoted(String cell) {
    return Pattern.compile("`(.*?)`").matcher(cell).results().map(name -> name.group(1)).toList();
  }

  /** Those that a command prints; for a sweep, also all the others that it could. */
  private static List<Column> columns(String command) {
    List<Column> columns = new ArrayList<>();
    if (command.startsWith("sweep")) {
      Stream.concat(
              Arrays.stream(Parameter.values()).map(Column::of),
              Output.declared().stream().map(Column::of))
          .forEach(columns::add);
    }
    Printer printer =
        (style, printed) -> {
          columns.addAll(printed);
          return new Table();
        };
    PrintStream nowhere =
        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
    Console console =
        new Console(nowhere, nowhere, false, printer, Progress.SILENT, Optional.empty());
    assertThat(Main.run(List.of(command.split(" ")), console)).as(command).isZero();
    return columns;
  }
}
