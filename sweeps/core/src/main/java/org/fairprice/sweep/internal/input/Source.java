package org.fairprice.sweep.internal.input;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.Column;

/** Where a user's table comes from. */
public sealed interface Source {
  /** The name in messages. */
  String name();

  /** A file, a folder of parts or a stream. */
  record Stored(Path path) implements Source {
    @Override
    public String name() {
      return UserFile.name(path);
    }
  }

  /**
   * A caller's table, whose columns of its own need not be asked for to be kept.
   *
   * @param roles by name, of any columns that came from one of our tables
   * @param index the columns that label its rows
   */
  record Lent(String name, Block block, Map<String, Column.Role> roles, Set<String> index)
      implements Source {}
}
