package org.fairprice.sweep.internal.spec;

import java.io.File;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fairprice.sweep.internal.input.Names;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Turns settings into picocli options and back, for the command line and for Spark alike. */
public final class SettingFlags {
  private SettingFlags() {}

  public static void declare(CommandSpec command, List<Setting> settings) {
    for (Setting setting : settings) {
      OptionSpec.Builder option =
          OptionSpec.builder(setting.flag()).description(setting.description().replace("%", "%%"));
      if (setting.isSwitch()) {
        option.type(boolean.class);
      } else if (setting.repeatable()) {
        option.type(List.class).auxiliaryTypes(String.class).paramLabel(setting.label());
      } else {
        // The type tells shell completion to offer file names.
        option
            .type(
                List.of("FILE", "PATH", "DIR").contains(setting.label())
                    ? File.class
                    : String.class)
            .paramLabel(setting.label());
      }
      if (setting.label().contains("|")) {
        option.completionCandidates(List.of(setting.label().split("\\|", -1)));
      }
      command.addOption(option.build());
    }
  }

  /** Adds {@code --help} and its text. */
  public static void describe(CommandSpec command, String summary, String example, String notes) {
    command.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    command
        .usageMessage()
        .description(summary)
        .abbreviateSynopsis(true)
        .sortOptions(false)
        .width(100)
        .longOptionsMaxWidth(30)
        .footer("", notes.replace("%", "%%"), "", "Example:", "  " + example);
  }

  /** Parses, with mistakes reported like any other bad input. */
  public static CommandLine.ParseResult parse(CommandLine command, List<String> args) {
    try {
      return command
          .setExpandAtFiles(false)
          .setPosixClusteredShortOptionsAllowed(false)
          .parseArgs(args.toArray(String[]::new));
    } catch (CommandLine.ParameterException e) {
      throw new IllegalArgumentException(explain(e), e);
    }
  }

  /** The flags that were given, by key. */
  public static Map<String, String> given(CommandSpec command, List<Setting> settings) {
    Map<String, String> given = new LinkedHashMap<>();
    for (Setting setting : settings) {
      OptionSpec option = command.commandLine().getParseResult().matchedOption(setting.flag());
      if (option != null) {
        given.put(
            setting.name(),
            setting.isSwitch()
                ? String.valueOf(option.<Boolean>getValue())
                : String.join("\n", option.originalStringValues()));
      }
    }
    return given;
  }

  /** Picocli's complaint, with a suggestion for a misspelt flag or command. */
  private static String explain(CommandLine.ParameterException e) {
    if (!(e instanceof CommandLine.UnmatchedArgumentException unmatched)
        || unmatched.getUnmatched().isEmpty()) {
      return String.valueOf(e.getMessage());
    }
    CommandSpec command = e.getCommandLine().getCommandSpec();
    String word = unmatched.getUnmatched().get(0);
    if (word.startsWith("-")) {
      return Names.unknown(
          "flag",
          word.split("=", -1)[0],
          command.options().stream()
              .filter(option -> !option.hidden())
              .map(OptionSpec::longestName)
              .toList());
    }
    return command.subcommands().isEmpty()
        ? "unexpected argument "
            + Names.show(word)
            + ". A list of values has commas and no spaces, as in 2,5,9."
        : Names.unknown("command", word, command.subcommands().keySet());
  }
}
