package org.fairprice.cli;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.fairprice.cli.internal.model.DynareCommand;
import org.fairprice.cli.internal.model.EstimateCommand;
import org.fairprice.cli.internal.model.RunCommand;
import org.fairprice.cli.internal.model.SensitivityCommand;
import org.fairprice.cli.internal.model.SolveCommand;
import org.fairprice.cli.internal.paper.ReproduceCommand;
import org.fairprice.cli.internal.result.ExportCommand;
import org.fairprice.cli.internal.result.InfoCommand;
import org.fairprice.cli.internal.result.PlotCommand;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Subcommand;
import org.fairprice.sweep.internal.economy.Economies;
import org.fairprice.sweep.internal.experiment.Estimator;
import org.fairprice.sweep.internal.experiment.ModelCommands;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.request.CommandArguments;
import org.fairprice.sweep.internal.request.RunSettings;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.store.Build;

/** The {@code fairprice} command. */
public final class Main {

  /**
   * By name. Each is made when it is needed, since a command's start would pay for all the others.
   */
  private static final Map<String, Supplier<Subcommand>> ALL = new LinkedHashMap<>();

  static {
    ModelCommands.ALL.forEach(
        (name, command) -> ALL.put(name, () -> new RunCommand(name, command)));
    ALL.put("solve", SolveCommand::new);

    ALL.put("dynare", DynareCommand::new);
    ALL.put("reproduce", ReproduceCommand::new);
    ALL.put("sensitivity", SensitivityCommand::new);
    ALL.put(Estimator.NAME, EstimateCommand::new);
    ALL.put("info", InfoCommand::new);
    ALL.put("export", ExportCommand::new);
    ALL.put("plot", PlotCommand::new);
    ALL.put("bench", BenchCommand::new);
    ALL.put("completion", CompletionCommand::new);
  }

  static final List<String> COMMANDS = List.copyOf(ALL.keySet());

  private Main() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    System.setProperty("java.awt.headless", "true");
    Console console = Console.system();
    System.exit(run(List.of(args), console));
  }

  static int run(List<String> args, Console console) {
    return run(args, Economies.BUILT_IN, console);
  }

  /** Runs a command on these economies, unless it names others. */
  static int run(List<String> args, Economies economies, Console console) {
    try {
      int status = dispatch(args, economies, console);
      console.out().flush();
      return status;
    } catch (IOException | RuntimeException | Error e) {
      return ExitStatus.report(e, console.err());
    }
  }

  private static int dispatch(List<String> args, Economies economies, Console console)
      throws IOException {
    if (args.isEmpty()) {
      console.err().print(Help.overview());
      return ExitStatus.BAD_INPUT;
    }
    String name = args.get(0);
    if (name.equals("--version") || name.equals("-V")) {
      console.print("fairprice " + Build.describe() + "\n");
      return ExitStatus.DONE;
    }
    if (name.equals("help") || CommandArguments.asksForHelp(args)) {
      console.print(
          args.stream()
              .filter(COMMANDS::contains)
              .findFirst()
              .map(Help::of)
              .orElseGet(Help::overview));
      return ExitStatus.DONE;
    }
    Subcommand command = require(name);
    CommandArguments given =
        CommandArguments.parse(
            args.subList(1, args.size()),
            command.usage().accepted(),
            command.readsResult() ? 1 : 0);
    given.operands().forEach(result -> given.settings().put(Setting.RESULT.name(), result));
    return execute(command, Settings.of(given.settings()).about(economies), console);
  }

  static Subcommand require(String name) {
    Supplier<Subcommand> command = ALL.get(name);
    if (command == null) {
      throw new IllegalArgumentException(Names.unknown("command", name, COMMANDS));
    }
    return command.get();
  }

  static int execute(Subcommand command, Settings flags, Console console) throws IOException {
    Settings settings = flags.completed(command.usage().accepted());
    RunSettings.protectFiles(settings);
    return command.run(settings, console);
  }
}
