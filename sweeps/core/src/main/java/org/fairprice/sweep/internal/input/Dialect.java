package org.fairprice.sweep.internal.input;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;

/** What the user says about a file that the file cannot say itself. */
public record Dialect(
    Optional<Charset> encoding,
    Optional<Character> decimalMark,
    Optional<String> sheet,
    Renaming renaming) {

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
