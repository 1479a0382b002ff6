package org.fairprice.cli;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.spec.SettingFlags;
import org.fairprice.sweep.internal.spec.Settings;
import org.fairprice.sweep.internal.store.Build;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The {@code fairprice} command. */
public final class Main {
  private static final String ROOT_EXAMPLE =
      "fairprice sweep --theta 1..20x100 --gamma 0.1..0.95x100 --out grid.parquet";
  private static final List<String> COMMANDS =
      List.of(
          "sweep",
          "solve",
          "path",
          "irf",
          "monopoly",
          "long-run",
          "calibrate",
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

  private static Subcommand create(String name) {
    return switch (name) {
      case "sweep" -> new SweepCommand();
      case "solve" -> new SolveCommand();
      case "path" -> new PathCommand();
      case "irf" -> new IrfCommand();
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
    // Declaring only the command that was named saves most of picocli's start-up time.
    CommandLine root =
        !args.isEmpty() && COMMANDS.contains(args.get(0)) ? parser(args.subList(0, 1)) : parser();
    CommandLine.ParseResult parsed = SettingFlags.parse(root, args);
    if (parsed.isVersionHelpRequested()) {
      console.print("fairprice " + Build.describe() + "\n");
      return ExitStatus.DONE;
    }
    CommandSpec named = (parsed.hasSubcommand() ? parsed.subcommand() : parsed).commandSpec();
    if (parsed.isUsageHelpRequested() || named.commandLine().isUsageHelpRequested()) {
      console.print(named.commandLine().getUsageMessage(CommandLine.Help.Ansi.OFF));
      return ExitStatus.DONE;
    }
    if (!(named.userObject() instanceof Subcommand command)) {
      console.err().print(root.getUsageMessage(CommandLine.Help.Ansi.OFF));
      return ExitStatus.BAD_INPUT;
    }
    Map<String, String> given = SettingFlags.given(named, command.usage().settings());
    named
        .positionalParameters()
        .forEach(result -> given.put(Flags.RESULT.name(), result.originalStringValues().get(0)));
    return command.run(Settings.of(given), console);
  }

  /** The whole command line. */
  static CommandLine parser() {
    return parser(COMMANDS);
  }

  private static CommandLine parser(List<String> names) {
    CommandSpec root = CommandSpec.create().name("fairprice");
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Print the version and commit.")
            .build());
    SettingFlags.describe(
        root,
        "Cost passthrough and Phillips curves in the model of \"Pricing under Fairness Concerns\".",
        ROOT_EXAMPLE,
        "Each command has its own --help. Exit status: 0 done, 1 run-time failure, 2 bad usage or input, 3 no solution.");
    for (String name : names) {
      Subcommand command = create(name);
      Subcommand.Usage usage = command.usage();
      CommandSpec spec = CommandSpec.wrapWithoutInspection(command).name(name);
      SettingFlags.declare(spec, usage.settings());
      SettingFlags.describe(
          spec, usage.summary(), "fairprice " + name + " " + usage.example(), usage.notes());
      if (command.readsResult()) {
        spec.addPositional(
            CommandLine.Model.PositionalParamSpec.builder()
                .index("0")
                .arity("1")
                .required(true)
                .type(File.class)
                .paramLabel(Flags.RESULT.label())
                .description(Flags.RESULT.description())
                .build());
      }
      root.addSubcommand(name, spec);
    }
    return new CommandLine(root);
  }
}
