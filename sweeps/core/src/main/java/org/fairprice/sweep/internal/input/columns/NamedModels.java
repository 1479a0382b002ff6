package org.fairprice.sweep.internal.input.columns;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fairprice.sweep.internal.input.Names;

/** Watches the column in which a posterior's draws name their model, as a table is read. */
public final class NamedModels {
  public static final String COLUMN = "model";
  public static final String FAIRNESS = "fairness";
  public static final String TEXTBOOK = "textbook";
  public static final List<String> ALL = List.of(FAIRNESS, TEXTBOOK);

  private final Set<String> seen = new HashSet<>();
  private int position = -1;

  public void findIn(List<String> header) {
    position = header.stream().map(Names::key).toList().indexOf(COLUMN);
  }

  /** Whether the table has such a column. */
  public boolean isPresent() {
    return position >= 0;
  }

  /** Takes note of the reader's current row. */
  public void see(RowReader reader) {
    if (isPresent() && seen.size() <= ALL.size()) {
      seen.add(reader.text(position));
    }
  }

  /** The models that the rows name; none if the column holds a user's own text. */
  public List<String> all() {
    List<String> named = ALL.stream().filter(seen::contains).toList();
    return named.size() == seen.size() ? named : List.of();
  }
}
