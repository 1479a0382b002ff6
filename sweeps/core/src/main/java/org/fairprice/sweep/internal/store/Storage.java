package org.fairprice.sweep.internal.store;

import java.io.IOException;
import java.util.List;
import org.apache.parquet.io.InputFile;

/**
 * One folder, on a disk or on a cluster's storage. Its {@code toString} is its name in messages.
 */
public interface Storage {
  /** Makes the folder if it is not there. */
  void create() throws IOException;

  /** The names in the folder; none if it does not exist. */
  List<String> list() throws IOException;

  InputFile input(String name) throws IOException;

  /**
   * Starts a file, with the permissions of the one that it will replace, or else the manifest's.
   */
  Draft draft(String name) throws IOException;

  /** Does nothing if there is no such file. */
  void delete(String name) throws IOException;
}
