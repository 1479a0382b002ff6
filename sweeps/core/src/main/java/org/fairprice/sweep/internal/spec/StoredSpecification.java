package org.fairprice.sweep.internal.spec;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fairprice.engine.Parameter;
import org.fairprice.sweep.internal.design.Axis;
import org.fairprice.sweep.internal.design.Values;
import org.fairprice.sweep.internal.table.TextFormat;
import org.jspecify.annotations.Nullable;

/** A specification as a stored result holds it: setting names and their text. */
public record StoredSpecification(Map<String, String> entries) {
  private static final List<String> EXACT =
      List.of(
          Setting.DESIGN.name(),
          Setting.SAMPLES.name(),
          Setting.SEED.name(),
          Setting.OUTPUTS.name(),
          Specification.POINTS_FINGERPRINT);
  private static final Pattern SAFE_IN_SHELL = Pattern.compile("[A-Za-z0-9_.,:/+@%-]+");

  public boolean isGrid() {
    return !entries.containsKey(Setting.DESIGN.name())
        && !entries.containsKey(Setting.POINTS.name());
  }

  /** A parameter's value, if it has just one. */
  public OptionalDouble fixedValue(Parameter parameter) {
    String text = entries.get(parameter.label());
    return text != null && Values.parse(parameter, text) instanceof Axis axis && axis.size() == 1
        ? OptionalDouble.of(axis.value(0))
        : OptionalDouble.empty();
  }

  /** What would make the other's table differ from this one's. Spelling and file names do not. */
  public List<String> differences(StoredSpecification other) {
    List<String> differences = new ArrayList<>();
    for (Parameter parameter : Parameter.values()) {
      if (!sameValues(
          parameter, entries.get(parameter.label()), other.entries.get(parameter.label()))) {
        differences.add(difference(parameter.label(), other));
      }
    }
    EXACT.stream()
        .filter(key -> !Objects.equals(entries.get(key), other.entries.get(key)))
        .forEach(key -> differences.add(difference(key, other)));
    return differences;
  }

  private String difference(String key, StoredSpecification other) {
    if (key.equals(Specification.POINTS_FINGERPRINT)) {
      return "the points differ";
    }
    return key
        + " is "
        + TextFormat.printable(entries.getOrDefault(key, "not set"))
        + " there and "
        + TextFormat.printable(other.entries.getOrDefault(key, "not set"))
        + " here";
  }

  private static boolean sameValues(Parameter parameter, @Nullable String a, @Nullable String b) {
    if (a == null || b == null || a.equals(b)) {
      return Objects.equals(a, b);
    }
    Values first = Values.parse(parameter, a);
    Values second = Values.parse(parameter, b);
    return (first instanceof Axis one && second instanceof Axis two)
        ? one.sameAs(two)
        : first.equals(second);
  }

  /** The command that runs this sweep, for a POSIX shell. */
  public String command() {
    List<String> words = new ArrayList<>(List.of("fairprice", "sweep"));
    for (Setting setting : Setting.FOR_SWEEP) {
      entries
          .getOrDefault(setting.name(), "")
          .lines()
          .forEach(text -> words.addAll(List.of(setting.flag(), text)));
    }
    return shellCommand(words);
  }

  /** Words quoted so that a POSIX shell takes each as it stands. */
  public static String shellCommand(List<String> words) {
    return words.stream()
        .map(
            word ->
                SAFE_IN_SHELL.matcher(word).matches()
                    ? word
                    : "'" + TextFormat.printable(word).replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }
}
