package org.fairprice.sweep.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.util.Random;

/** A file being written under a hidden name. Closing it unpublished deletes it. */
public interface Draft extends Closeable {
  OutputStream stream();

  /**
   * Stores every byte under the hidden name. Until then an object store shows no such file, so no
   * other process can delete it. Does nothing the second time.
   */
  void finish() throws IOException;

  /**
   * Finishes the file and gives it its real name. That is one step on a file system; an object
   * store tests the name, then copies the file, then deletes the draft.
   *
   * @throws FileAlreadyExistsException if that name is taken and {@code replace} is false; the
   *     draft may then be published again
   */
  void publish(boolean replace) throws IOException;

  /** A name that no reader of Parquet folders picks up, and no other process chooses. */
  static String hiddenName(String name) {
    String stem = name.length() > 60 ? name.substring(0, name.offsetByCodePoints(0, 30)) : name;
    long unique = new Random().nextLong() ^ ProcessHandle.current().pid();
    return "." + stem + "." + Long.toHexString(unique) + ".tmp";
  }
}
