package org.fairprice.sweep.internal.input;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The new names that {@code --rename} gives to a file's columns, by their old names. */
public record Renaming(Map<String, String> names) {
  public static final Renaming NONE = new Renaming(Map.of());

  /** Only a comma after a new name ends a pair, so an old name may have commas of its own. */
  private static final Pattern PAIR = Pattern.compile("(.*?)=([^=,]++)(?:,|$)");

  /** Reads pairs OLD=NEW, between commas or on lines of their own. */
  public static Renaming parse(String text) {
    Map<String, String> names = new LinkedHashMap<>();
    for (String line : text.split("\r?\n", -1)) {
      Matcher pair = PAIR.matcher(line);
      do {
        if (!pair.lookingAt() || pair.group(2).isBlank()) {
          throw new IllegalArgumentException("write OLD=NEW, as in SERIES1=cost");
        }
        if (names.put(Names.trim(pair.group(1)), Names.trim(pair.group(2))) != null) {
          throw new IllegalArgumentException(Names.show(pair.group(1)) + " is renamed twice");
        }
      } while (pair.region(pair.end(), line.length()).regionStart() < line.length());
    }
    return new Renaming(names);
  }

  /** The pairs whose new name passes a test. */
  public Renaming onlyTo(Predicate<String> newName) {
    Map<String, String> chosen = new LinkedHashMap<>(names);
    chosen.values().removeIf(newName.negate());
    return new Renaming(chosen);
  }

  /** The new name of a column, or else its own. */
  public String of(String name) {
    return Names.find(name, names.keySet()).map(names::get).orElse(name);
  }

  /** A table's header with the new names. All change at once, so two columns can swap. */
  public List<String> header(RawTable table) {
    List<String> header = table.header().stream().map(Names::trim).toList();
    Map<String, String> found = new LinkedHashMap<>();
    for (String old : names.keySet()) {
      String column = Names.find(old, header).orElse(null);
      if (column == null || found.put(column, names.get(old)) != null) {
        String which = column == null ? "column" : "second column";
        throw new IllegalArgumentException(
            "%s: --rename finds no %s %s. The columns are: %s"
                .formatted(table.headerPlace(), which, Names.show(old), Names.list(header)));
      }
    }
    return header.stream().map(name -> found.getOrDefault(name, name)).toList();
  }

  /**
   * The flag to suggest in a message. It has the old name if there is just one, and a shell would
   * take it unquoted.
   */
  public static String flag(Collection<String> old, String name) {
    String first = old.size() == 1 ? old.iterator().next() : "";
    return "--rename " + (first.matches("\\w[\\w.-]{0,59}") ? first : "OLD") + "=" + name;
  }
}
