package org.fairprice.sweep.internal.request;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fairprice.sweep.internal.input.Names;

/**
 * A command's words, sorted into settings and operands. Every setting is text or a switch, so this
 * is short; a parsing library would add a third to the time of a one-point command.
 *
 * @param settings by key; the values of a repeated flag are on separate lines
 */
public record CommandArguments(Map<String, String> settings, List<String> operands) {
  public static boolean asksForHelp(List<String> words) {
    return words.contains("--help") || words.contains("-h");
  }

  /** Reads {@code --flag value} and {@code --flag=value}. A value may start with one dash. */
  public static CommandArguments parse(List<String> words, List<Setting> allowed, int maxOperands) {
    Map<String, Setting> byFlag = new LinkedHashMap<>();
    allowed.forEach(setting -> byFlag.put(setting.flag(), setting));
    CommandArguments parsed = new CommandArguments(new LinkedHashMap<>(), new ArrayList<>());
    Deque<String> rest = new ArrayDeque<>(words);
    while (!rest.isEmpty()) {
      String word = rest.pop();
      if (word.startsWith("-") && word.length() > 1) {
        String[] parts = word.split("=", 2);
        Setting setting = byFlag.get(parts[0]);
        if (setting == null) {
          throw new IllegalArgumentException(
              "unknown flag %s.%s This command takes %s flags; see --help."
                  .formatted(
                      Names.show(parts[0]),
                      Names.suggestion(parts[0], byFlag.keySet()),
                      byFlag.size()));
        }
        parsed.put(setting, parts.length == 2 ? parts[1] : nextValue(setting, rest));
      } else if (parsed.operands.size() < maxOperands) {
        parsed.operands.add(word);
      } else {
        throw new IllegalArgumentException(
            "unexpected argument %s. A list of values has commas and no spaces, as in 2,5,9."
                .formatted(Names.show(word)));
      }
    }
    return parsed;
  }

  private static String nextValue(Setting setting, Deque<String> rest) {
    if (setting.isSwitch()) {
      return "true";
    }
    if (rest.isEmpty() || rest.getFirst().startsWith("--")) {
      throw new IllegalArgumentException(
          setting.flag() + " needs a value, " + setting.label() + ". " + setting.description());
    }
    return rest.pop();
  }

  private void put(Setting setting, String value) {
    if (settings.containsKey(setting.name()) && !setting.repeatable()) {
      throw new IllegalArgumentException(
          setting.flag() + " is given twice; a list of values has commas, as in 2,5,9");
    }
    settings.merge(setting.name(), value, (earlier, later) -> earlier + "\n" + later);
  }
}
