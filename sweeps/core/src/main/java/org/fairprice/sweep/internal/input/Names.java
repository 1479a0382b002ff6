package org.fairprice.sweep.internal.input;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.sweep.internal.table.TextFormat;

/** Matches names however they are typed, and suggests one for a misspelling. */
public final class Names {
  private static final Map<Character, String> GREEK =
      Map.of(
          'θ', "theta", 'γ', "gamma", 'ε', "epsilon", 'χ', "chi", 'δ', "delta", 'η', "eta", 'α',
          "alpha", 'ψ', "psi", 'ξ', "xi", 'ρ', "rho");

  private static final int MAX_LISTED = 100;
  private static final int FEW_CHOICES = 24;
  private static final int FEW = 6;

  private Names() {}

  /**
   * The name without case, spaces, dashes, dots or underscores, and with Greek letters spelt out.
   */
  public static String key(String name) {
    StringBuilder key = new StringBuilder();
    String plain =
        Normalizer.normalize(unwrap(name), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    for (int i = 0; i < plain.length(); i++) {
      char c = plain.charAt(i);
      if (c != '_' && c != '-' && c != '.' && !isBlank(c)) {
        key.append(c == 'π' ? "inflation" : GREEK.getOrDefault(c, String.valueOf(c)));
      }
    }
    return key.toString();
  }

  /** Whether a character shows as nothing: any space, a byte-order mark, or DOS's end of file. */
  public static boolean isBlank(char c) {
    if (c > ' ' && c < 0x7f) {
      return false;
    }
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || Character.getType(c) == Character.FORMAT
        || c == 0x1a;
  }

  /** The text without blank characters at either end. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isBlank(text.charAt(start))) {
      start++;
    }
    while (end > start && isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  /** The trimmed text, without the ="..." by which a program makes a spreadsheet show it as is. */
  public static String unwrap(String cell) {
    String text = trim(cell);
    boolean wrapped = text.startsWith("=\"") && text.indexOf('"', 2) == text.length() - 1;
    return wrapped ? trim(text.substring(2, text.length() - 1)) : text;
  }

  /** A test of whether a name means one of the choices, for use on many names. */
  public static Predicate<String> among(Collection<String> choices) {
    Set<String> keys = choices.stream().map(Names::key).collect(Collectors.toSet());
    return name -> keys.contains(key(name));
  }

  /** The choice that the name means, if any. */
  public static Optional<String> find(String name, Collection<String> choices) {
    String key = key(name);
    return choices.contains(name)
        ? Optional.of(name)
        : choices.stream().filter(choice -> key(choice).equals(key)).findFirst();
  }

  /**
   * The choice that the name means.
   *
   * @param kind what is being named, such as "column"
   */
  public static String require(String kind, String name, Collection<String> choices) {
    return find(name, choices)
        .orElseThrow(() -> new IllegalArgumentException(unknown(kind, name, choices)));
  }

  /** The constant that the name means. */
  public static <E extends Enum<E>> E require(String kind, String name, Class<E> type) {
    List<String> labels =
        Arrays.stream(type.getEnumConstants()).map(e -> e.name().toLowerCase(Locale.ROOT)).toList();
    return type.getEnumConstants()[labels.indexOf(require(kind, name, labels))];
  }

  /**
   * The message for a name that is no choice. Of a long list of choices it gives only the nearest,
   * and their count.
   */
  public static String unknown(String kind, String name, Collection<String> choices) {
    String allowed =
        choices.size() <= FEW_CHOICES
            ? "Allowed: " + list(choices)
            : "Of the %s allowed, the nearest are %s"
                .formatted(choices.size(), list(byDistance(name, choices).limit(5).toList()));
    return "unknown %s %s.%s %s".formatted(kind, show(name), suggestion(name, choices), allowed);
  }

  private static Stream<String> byDistance(String name, Collection<String> choices) {
    String key = key(name.substring(0, Math.min(name.length(), 100)));
    return choices.stream()
        .filter(choice -> choice.length() <= 100)
        .limit(10 * MAX_LISTED)
        .map(choice -> Map.entry(choice, editDistance(key, key(choice))))
        .sorted(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey);
  }

  /** The names between commas, and then a full stop. */
  public static String list(Collection<String> names) {
    return names.stream().limit(MAX_LISTED).map(Names::cut).collect(Collectors.joining(", "))
        + (names.size() > MAX_LISTED ? ", and more." : ".");
  }

  /** The first few items, and a count of the rest. */
  public static String few(List<String> items) {
    int shown = items.size() > FEW + 1 ? FEW : items.size();
    return String.join(", ", items.subList(0, shown))
        + (shown < items.size() ? " and " + (items.size() - shown) + " more" : "");
  }

  /** "Did you mean" and the nearest choice, after a space; or nothing, if no choice is near. */
  public static String suggestion(String name, Collection<String> choices) {
    String key = key(name.substring(0, Math.min(name.length(), 100)));
    return byDistance(name, choices)
        .findFirst()
        .filter(
            choice ->
                editDistance(key, key(choice)) <= Math.max(2, key.length() / 3)
                    || (key.length() > 2 && key(choice).startsWith(key)))
        .map(choice -> " Did you mean '" + TextFormat.printable(choice) + "'?")
        .orElse("");
  }

  /** Whether a name differs from some choice by one letter at most, or by two if it is long. */
  public static boolean couldBeAmong(String name, Collection<String> choices) {
    String key = key(name.substring(0, Math.min(name.length(), 100)));
    return choices.stream()
        .anyMatch(choice -> editDistance(key, key(choice)) <= (key.length() < 5 ? 1 : 2));
  }

  /** A user's text, quoted and cut to fit in a message. */
  public static String show(String text) {
    return "'" + cut(text) + "'";
  }

  private static String cut(String text) {
    return TextFormat.printable(text.length() > 60 ? text.substring(0, 57) + "..." : text);
  }

  private static int editDistance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j <= b.length(); j++) {
        int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
