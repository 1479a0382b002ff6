package org.fairprice.sweep.internal.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.fairprice.engine.NoSolutionException;

/**
 * What the cases of a run had to say, as far as anyone would read it. Immutable.
 *
 * @param lines the first few, with warnings ahead of the rest once there are too many
 * @param count how many there were
 * @param failed the cases that have no solution
 * @param failure that of the first such case, or why a lone case lacks some values
 */
public record Remarks(
    List<String> lines, long count, long failed, Optional<NoSolutionException> failure) {
  public static final Remarks NONE = new Remarks(List.of(), 0, 0, Optional.empty());
  static final String WARNING = "Warning: ";
  private static final int MOST = 24;
  private static final int FEW = 3;

  public Remarks plus(Remarks later) {
    List<String> all = new ArrayList<>(lines);
    all.addAll(later.lines);
    if (count + later.count > MOST) {
      all.sort(Comparator.comparing(line -> !line.startsWith(WARNING)));
    }
    return new Remarks(
        all.stream().limit(MOST).toList(),
        count + later.count,
        failed + later.failed,
        failure.or(later::failure));
  }

  boolean hasRoomFor(String line) {
    return lines.size() < MOST
        || (line.startsWith(WARNING) && !lines.stream().allMatch(kept -> kept.startsWith(WARNING)));
  }

  /** A line with the name of its case. */
  static String about(String name, String line) {
    int start = line.startsWith(WARNING) ? WARNING.length() : 0;
    return line.substring(0, start) + name + ": " + line.substring(start);
  }

  /** Tells only a few warnings, for when the cases matter together and not one by one. */
  public void tellBriefly(Consumer<String> notes) {
    List<String> told = lines.stream().filter(line -> line.startsWith(WARNING)).limit(FEW).toList();
    told.forEach(notes);
    if (!told.isEmpty() && count > told.size()) {
      notes.accept((count - told.size()) + " more remarks are left out.");
    }
  }

  public void tell(Consumer<String> notes) {
    lines.forEach(notes);
    if (count > lines.size()) {
      notes.accept((count - lines.size()) + " more remarks are left out.");
    }
  }
}
