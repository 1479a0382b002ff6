package org.fairprice.sweep.internal.input;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What the user says about a file that the file cannot say itself.
 *
 * @param exact the names that a column must spell exactly, as it must those of a model file
 */
public record Dialect(
    Optional<Charset> encoding,
    Optional<Character> decimalMark,
    Optional<String> sheet,
    Renaming renaming,
    Set<String> exact) {
  /** The choice that a column's name means, if any. */
  public Optional<String> find(String name, List<String> choices) {
    if (exact.isEmpty()) {
      return Names.find(name, choices);
    }
    String plain = Names.unwrap(name);
    return choices.contains(plain)
        ? Optional.of(plain)
        : Names.find(name, choices.stream().filter(choice -> !exact.contains(choice)).toList());
  }

  public static Charset encoding(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "unknown encoding %s; use a name such as UTF-8, windows-1252 or Shift_JIS"
              .formatted(Names.show(name)),
          e);
    }
  }

  public static char decimalMark(String name) {
    String spelt = name.replace(",", "comma").replace(".", "point");
    return Names.require("decimal mark", spelt, List.of("point", "comma")).equals("comma")
        ? ','
        : '.';
  }
}
