package org.fairprice.sweep.internal.input;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fairprice.engine.newkeynesian.Model;

/** Watches the column in which a posterior's draws name their model, as a table is read. */
public final class NamedModels {
  public static final String COLUMN = "model";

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
    if (isPresent() && seen.size() <= Model.values().length) {
      seen.add(reader.text(position));
    }
  }

  /** The models that the rows name; none if the column holds a user's own text. */
  public List<Model> all() {
    List<Model> named =
        Arrays.stream(Model.values()).filter(model -> seen.contains(model.label())).toList();
    return named.size() == seen.size() ? named : List.of();
  }
}
