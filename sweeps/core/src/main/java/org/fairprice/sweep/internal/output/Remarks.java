package org.fairprice.sweep.internal.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.internal.Lists;

/**
 * What the cases of a run had to say. Remarks that differ only in their numbers are of one kind,
 * which is told once, with a count. Immutable.
 *
 * @param kinds by their words, in the order in which they came
 * @param failed the cases that have no solution
 * @param failure that of the first such case, or why a lone case lacks some values
 */
public record Remarks(Map<String, Kind> kinds, long failed, Optional<NoSolutionException> failure) {
  public static final Remarks NONE = new Remarks(Map.of(), 0, Optional.empty());
  static final String WARNING = "Warning: ";

  /** Up to so many cases, each one's figures are worth a line of their own. */
  private static final int FEW = 8;

  /** A remark, and the name of its case, which is empty if that is the only one. */
  public record Line(String name, String text) {
    @Override
    public String toString() {
      int start = text.startsWith(WARNING) ? WARNING.length() : 0;
      return name.isEmpty() ? text : text.substring(0, start) + name + ": " + text.substring(start);
    }
  }

  /** The first few remarks of a kind, and how many there were. */
  public record Kind(List<Line> lines, long count) {
    Kind plus(Kind later) {
      return new Kind(
          lines.size() == FEW ? lines : Lists.join(lines, later.lines).stream().limit(FEW).toList(),
          count + later.count);
    }
  }

  public Remarks plus(Remarks later) {
    Map<String, Kind> all = new LinkedHashMap<>(kinds);
    later.kinds.forEach((words, kind) -> all.merge(words, kind, Kind::plus));
    return new Remarks(all, failed + later.failed, failure.or(later::failure));
  }

  /** Adds a case's remark. Naming a case is slow, so that is spared where no line is kept. */
  Remarks plus(String text, Supplier<String> name) {
    String words = words(text);
    boolean full = kinds.containsKey(words) && kinds.get(words).lines.size() == FEW;
    Kind one = new Kind(full ? List.of() : List.of(new Line(name.get(), text)), 1);
    return plus(new Remarks(Map.of(words, one), 0, Optional.empty()));
  }

  /** The third to fifth letter of each word, which leaves out numbers, symbols and most plurals. */
  private static String words(String text) {
    StringBuilder words = new StringBuilder();
    int letters = 0;
    for (int i = 0; i < text.length(); i++) {
      letters = Character.isLetter(text.charAt(i)) ? letters + 1 : 0;
      if (letters >= 3 && letters <= 5) {
        words.append(text.charAt(i));
      }
    }
    return words.toString();
  }

  /** With {@code onlyWarnings}, the cases matter together and not one by one, as in bands. */
  public void tell(boolean onlyWarnings, Consumer<String> notes) {
    for (Kind kind : kinds.values()) {
      Line first = kind.lines.get(0);
      boolean warns = first.text.startsWith(WARNING);
      boolean same = kind.lines.stream().allMatch(line -> line.text.equals(first.text));
      if (onlyWarnings && !warns) {
        continue;
      }
      if (kind.count == 1 || (kind.count <= FEW && !warns && !same)) {
        kind.lines.forEach(line -> notes.accept(line.toString()));
      } else {
        notes.accept(
            String.format(Locale.ROOT, "%s (The first of %,d such cases.)", first, kind.count));
      }
    }
  }
}
