package org.fairprice.cli;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.fairprice.cli.internal.model.CalibrateCommand;
import org.fairprice.cli.internal.model.DynareCommand;
import org.fairprice.cli.internal.model.IrfCommand;
import org.fairprice.cli.internal.model.LongRunCommand;
import org.fairprice.cli.internal.model.MonopolyCommand;
import org.fairprice.cli.internal.model.OptimumCommand;
import org.fairprice.cli.internal.model.PathCommand;
import org.fairprice.cli.internal.model.SolveCommand;
import org.fairprice.cli.internal.model.TransitionCommand;
import org.fairprice.cli.internal.paper.ReproduceCommand;
import org.fairprice.cli.internal.result.ExportCommand;
import org.fairprice.cli.internal.result.InfoCommand;
import org.fairprice.cli.internal.result.PlotCommand;
import org.fairprice.cli.internal.sweep.SensitivityCommand;
import org.fairprice.cli.internal.sweep.SweepCommand;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Flags;
import org.fairprice.cli.internal.terminal.Subcommand;
import org.fairprice.engine.Parameter;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.request.CommandArguments;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.store.Build;

/** The {@code fairprice} command. */
public final class Main {

  static final List<String> COMMANDS =
      List.of(
          "sweep",
          "solve",
          "path",
          "optimum",
          "irf",
          "transition",
          "monopoly",
          "long-run",
          "calibrate",
          "dynare",
          "reproduce",
          "sensitivity",
          "info",
          "export",
          "plot",
          "bench",
          "completion");

  private Main() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    System.setProperty("java.awt.headless", "true");
    Console console = Console.system();
    System.exit(run(List.of(args), console));
  }

  static int run(List<String> args, Console console) {
    try {
      int status = dispatch(args, console);
      console.out().flush();
      return status;
    } catch (IOException | RuntimeException | Error e) {
      return ExitStatus.report(e, console.err());
    }
  }

  static Subcommand create(String name) {
    return switch (name) {
      case "sweep" -> new SweepCommand();
      case "solve" -> new SolveCommand();
      case "path" -> new PathCommand();
      case "optimum" -> new OptimumCommand();
      case "irf" -> new IrfCommand();
      case "transition" -> new TransitionCommand();
      case "dynare" -> new DynareCommand();
      case "monopoly" -> new MonopolyCommand();
      case "long-run" -> new LongRunCommand();
      case "calibrate" -> new CalibrateCommand();
      case "reproduce" -> new ReproduceCommand();
      case "sensitivity" -> new SensitivityCommand();
      case "info" -> new InfoCommand();
      case "export" -> new ExportCommand();
      case "plot" -> new PlotCommand();
      case "bench" -> new BenchCommand();
      default -> new CompletionCommand();
    };
  }

  private static int dispatch(List<String> args, Console console) throws IOException {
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
            args.subList(1, args.size()), accepted(command), command.readsResult() ? 1 : 0);
    given.operands().forEach(result -> given.settings().put(Flags.RESULT.name(), result));
    return execute(name, command, Settings.of(given.settings()), console);
  }

  static Subcommand require(String name) {
    if (!COMMANDS.contains(name)) {
      throw new IllegalArgumentException(Names.unknown("command", name, COMMANDS));
    }
    return create(name);
  }

  static List<Setting> accepted(Subcommand command) {
    return Stream.concat(command.usage().settings().stream(), unlisted(command).map(Setting::of))
        .toList();
  }

  private static Stream<Parameter> unlisted(Subcommand command) {
    List<String> listed = command.usage().settings().stream().map(Setting::name).toList();
    return command.tolerated().stream().sorted().filter(p -> !listed.contains(p.label()));
  }

  static int execute(String name, Subcommand command, Settings settings, Console console)
      throws IOException {
    unlisted(command)
        .filter(p -> settings.has(Setting.of(p)) && !command.alsoUses(p, settings))
        .forEach(p -> console.err().println(Setting.of(p).unusedBy(name)));
    command.warn(settings, console);
    return command.run(settings, console);
  }
}
