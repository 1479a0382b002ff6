package org.fairprice.sweep.internal.input;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.Column;

/** Where a user's table comes from. */
public sealed interface TableSource {
  /** What messages call the table. */
  String name();

  /** A file, a folder of parts or a stream. */
  record Stored(Path path) implements TableSource {
    @Override
    public String name() {
      return UserFile.name(path);
    }
  }

  /**
   * A table in a calling program's memory, such as a DataFrame. Its unknown columns are kept
   * without --keep.
   *
   * @param roles the role of each column that came from one of our tables, by its name
   * @param index the columns that label its rows
   * @param model the one from whose posterior its rows were drawn
   */
  record Lent(
      String name,
      Block block,
      Map<String, Column.Role> roles,
      Set<String> index,
      Optional<String> model)
      implements TableSource {}
}
