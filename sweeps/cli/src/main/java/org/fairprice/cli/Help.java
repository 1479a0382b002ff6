package org.fairprice.cli;

import java.io.File;
import java.util.List;
import org.fairprice.cli.internal.terminal.Subcommand;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Usage;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Describes the commands to picocli, which lays out their help and writes the completion script.
 */
final class Help {
  private Help() {}

  static String overview() {
    return new CommandLine(root()).getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  static String of(String name) {
    return root()
        .subcommands()
        .getOrDefault(name, new CommandLine(root()))
        .getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  static String completionScript() {
    return picocli.AutoComplete.bash("fairprice", new CommandLine(root()));
  }

  private static CommandSpec root() {
    CommandSpec root =
        describe(
            "fairprice",
            new Usage(
                "Cost passthrough and Phillips curves in the model of \"Pricing under Fairness Concerns\".",
                "sweep --theta 1..20x100 --gamma 0.1..0.95x100 --out grid.parquet",
                "Each command has its own --help. Exit status: 0 done, 1 run-time failure, 2 bad usage or input, 3 no solution.",
                List.of(new Setting("version", "", "Print the version and commit."))));
    for (String name : Main.COMMANDS) {
      Subcommand command = Main.require(name);
      CommandSpec spec = describe(name, command.usage());
      if (command.readsResult()) {
        spec.addPositional(
            CommandLine.Model.PositionalParamSpec.builder()
                .index("0")
                .arity("1")
                .required(true)
                .type(File.class)
                .paramLabel(Setting.RESULT.label())
                .description(Setting.RESULT.description())
                .build());
      }
      root.addSubcommand(name, spec);
    }
    return root;
  }

  private static CommandSpec describe(String name, Usage usage) {
    CommandSpec command = CommandSpec.create().name(name);
    usage.settings().forEach(setting -> command.addOption(option(setting)));
    command.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    String example =
        "  fairprice " + (name.equals("fairprice") ? "" : name + " ") + usage.example();
    command
        .usageMessage()
        .description(usage.summary())
        .abbreviateSynopsis(true)
        .sortOptions(false)
        .width(100)
        .longOptionsMaxWidth(30)
        .footer("", usage.notes().replace("%", "%%").replace("\n", "%n"), "", "Example:", example);
    return command;
  }

  private static OptionSpec option(Setting setting) {
    OptionSpec.Builder option =
        OptionSpec.builder(setting.flag()).description(setting.description().replace("%", "%%"));
    if (setting.isSwitch()) {
      return option.type(boolean.class).build();
    }
    // The type tells the shell to offer file names.
    option.type(setting.isPath() ? File.class : String.class).paramLabel(setting.label());
    if (setting.label().contains("|")) {
      option.completionCandidates(List.of(setting.label().split("\\|", -1)));
    } else if (setting.name().equals(Setting.OUTPUTS.name())) {
      option.completionCandidates(Output.declared().stream().map(Output::name).toList());
    }
    for (Parameter parameter : Parameter.values()) {
      if (setting.name().equals(parameter.label()) && !parameter.categories().isEmpty()) {
        option.completionCandidates(parameter.categories());
      }
    }
    return option.build();
  }
}
