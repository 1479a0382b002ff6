package org.fairprice.cli.internal.python;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fairprice.cli.internal.model.DynareCommand;
import org.fairprice.cli.internal.model.MonopolyCommand;
import org.fairprice.cli.internal.model.SensitivityCommand;
import org.fairprice.cli.internal.paper.ReproduceCommand;
import org.fairprice.cli.internal.result.PlotCommand;
import org.fairprice.engine.Parameter;
import org.fairprice.sweep.internal.experiment.ModelCommands;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Usage;

/**
 * Writes the Python package's functions when it is built, and words our messages for their callers.
 */
public final class PythonSource {
  private static final Map<String, Usage> FUNCTIONS = functions();

  /** Those that Python has no use for, since a table comes back as numbers. */
  private static final List<String> LEFT_OUT =
      List.of(Setting.DRY_RUN.name(), Setting.FORMAT.name(), Setting.DIGITS.name());

  /**
   * A flag, and what may be its value. A shell command on a line of its own, or a user's quoted
   * text, comes first and is left as it is.
   */
  private static final Pattern FLAG =
      Pattern.compile(
          "(?m)^ +fairprice .*|fairprice [a-z]+ --[a-z]+|(?<![\\w'])'[^'\\n]*'|(?<![\\w-])--([a-z][a-z-]*+)(?: ('[^'\\n]*'|[\\w.:,=/-]*[\\w/]))?");

  private static final Pattern NUMBER = Pattern.compile("-?[0-9]+(\\.[0-9]+)?");
  private static final Pattern DEFAULT = Pattern.compile("Default: ([\\w.-]+)\\.$");

  private PythonSource() {}

  private static Map<String, Usage> functions() {
    Map<String, Usage> all = new LinkedHashMap<>();
    all.put(
        "solve",
        new Usage(
            "Outputs at one point or many, a row for each.",
            "--theta 12 --inflation 0.02",
            "Parameters are numbers or arrays, which broadcast as in NumPy and are then flattened, or the columns of points, whose index and other columns stay. The result has the parameters that vary, the outputs, and status. If it comes back as points, give the fixed ones again.",
            Setting.withParameters(
                Setting.OUTPUTS,
                Setting.COSTS,
                Setting.KEEP,
                Setting.RENAME,
                Setting.THREADS,
                Setting.KERNEL)));
    ModelCommands.ALL.forEach(command -> all.put(command.name(), command.usage()));
    all.put("monopoly", new MonopolyCommand().usage());
    all.put("sensitivity", new SensitivityCommand().usage());
    all.put("dynare", new DynareCommand().usage());
    all.put("plot", new PlotCommand().usage());
    all.put("reproduce", new ReproduceCommand().usage());
    return all;
  }

  /** Writes the module to the file that is named. */
  public static void main(String[] args) throws IOException {
    StringBuilder module =
        new StringBuilder(
            """
        \"""Written by the build, from the commands' declarations. Do not edit.\"""
        # flake8: noqa
        # mypy: disable-error-code="empty-body"
        from __future__ import annotations

        import pandas as pd

        from fairprice._commands import File, Table, Value, command

        __all__ = [%s]
        """
                .formatted(
                    FUNCTIONS.keySet().stream()
                        .map(name -> quoted(name.replace('-', '_')))
                        .collect(Collectors.joining(", "))));
    FUNCTIONS.forEach((name, usage) -> module.append(function(name, usage)));
    Files.writeString(Path.of(args[0]), module);
  }

  private static String function(String name, Usage usage) {
    List<Setting> settings =
        usage.settings().stream()
            .filter(
                setting ->
                    !LEFT_OUT.contains(setting.name())
                        || (usage.settings().contains(Setting.OUT)
                            && !setting.equals(Setting.DRY_RUN)))
            .toList();
    String first =
        switch (name) {
          case "solve" -> "points: pd.DataFrame | None = None, ";
          case "plot" -> "result: File, ";
          default -> "";
        };
    String returned =
        switch (name) {
          case "dynare" -> "str";
          case "plot" -> "None";
          default -> "pd.DataFrame";
        };
    String help =
        usage.summary()
            + "\n\n"
            + inArguments(usage.notes())
            + (settings.contains(Setting.OUT)
                ? "\n\nWith out, the table goes to that file or folder, and None is returned."
                : "")
            + "\n\nParameters\n----------\n"
            + settings.stream()
                .map(
                    setting ->
                        setting.name()
                            + "\n    "
                            + inArguments(setting.description())
                            + (setting.label().contains("|")
                                ? " One of: " + setting.label().replace("|", ", ") + "."
                                : "")
                            + "\n")
                .collect(Collectors.joining())
            + "progress\n    Whether a long call shows how far it is.";
    return "\n\n@command(%s)\ndef %s(%s*,\n%s    progress: bool = True,\n) -> %s:\n    r\"\"\"%s\n    \"\"\"\n"
        .formatted(
            quoted(name),
            name.replace('-', '_'),
            first,
            settings.stream()
                .map(
                    setting ->
                        "    "
                            + setting.name()
                            + ": "
                            + type(setting)
                            + " = "
                            + usual(setting)
                            + ",\n")
                .collect(Collectors.joining()),
            returned,
            help.indent(4).strip());
  }

  private static String type(Setting setting) {
    if (setting.isSwitch()) {
      return "bool";
    }
    if (Setting.TABLES.contains(setting)) {
      return "Table | None";
    }
    if (setting.isPath()) {
      return setting.equals(Setting.PLOT) ? "File | bool | None" : "File | None";
    }
    return setting.label().equals("TEXT") ? "str | None" : "Value";
  }

  private static String usual(Setting setting) {
    Matcher stated = DEFAULT.matcher(setting.description());
    if (setting.isSwitch() || !stated.find() || stated.group(1).equals(Parameter.NONE)) {
      return setting.isSwitch() ? "False" : "None";
    }
    return literal(stated.group(1));
  }

  private static String literal(String value) {
    return NUMBER.matcher(value).matches() || value.startsWith("'") ? value : quoted(value);
  }

  private static String quoted(String text) {
    return "'" + text + "'";
  }

  /**
   * A message with each flag as the argument that Python has for it: {@code --theta 9} becomes
   * {@code theta=9}.
   */
  public static String inArguments(String message) {
    return FLAG.matcher(message)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(found.group(1) == null ? found.group() : argument(found)));
  }

  private static String argument(MatchResult flag) {
    String name = flag.group(1).replace('-', '_');
    List<Setting> settings =
        FUNCTIONS.values().stream()
            .flatMap(usage -> usage.accepted().stream())
            .filter(setting -> setting.name().equals(name))
            .toList();
    String next = flag.group(2);
    if (settings.isEmpty() && !name.equals("where")) {
      return flag.group();
    }
    if (settings.stream().anyMatch(Setting::isSwitch)) {
      return name + "=True" + (next == null ? "" : " " + next);
    }
    // A word after a flag is its value only if it is one of the choices; if not, the sentence goes
    // on.
    boolean isValue =
        next != null
            && (!next.matches("[a-zA-Z]+")
                || settings.stream()
                    .anyMatch(
                        setting ->
                            List.of(setting.label().split("\\|", -1)).contains(next)
                                && setting.label().contains("|")));
    if (next == null || next.matches("[A-Z]+")) {
      return name;
    }
    return isValue ? name + "=" + literal(next) : name + " " + next;
  }
}
