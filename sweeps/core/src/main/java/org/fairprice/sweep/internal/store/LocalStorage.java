package org.fairprice.sweep.internal.store;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.io.InputFile;
import org.fairprice.sweep.internal.parquet.LocalInput;

/**
 * A folder on a local or mounted file system.
 *
 * @param makesParents whether missing folders above it are made too, as on a cluster's storage
 */
public record LocalStorage(Path folder, boolean makesParents) implements Storage {
  public LocalStorage(Path folder) {
    this(folder, false);
  }

  @Override
  public void create() {
    try {
      if (makesParents) {
        Files.createDirectories(folder);
      } else if (!Files.isDirectory(folder)) {
        Files.createDirectory(folder);
      }
    } catch (IOException e) {
      // Another shard may have made it a moment ago.
      if (!Files.isDirectory(folder)) {
        String reason =
            e instanceof FileAlreadyExistsException
                ? "a file has that name"
                : "its parent folder is missing or not writable";
        throw new IllegalArgumentException("cannot make the folder " + folder + ": " + reason, e);
      }
    }
    if (!Files.isWritable(folder)) {
      throw new IllegalArgumentException("cannot write in the folder " + folder);
    }
  }

  @Override
  public List<String> list() throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }

  @Override
  public InputFile input(String name) {
    return new LocalInput(folder.resolve(name));
  }

  @Override
  public Draft draft(String name) throws IOException {
    // A link in a part's place is replaced, not followed: it may lead into another sweep.
    Path target = folder.resolve(name);
    return new LocalDraft(target, Files.exists(target) ? target : folder.resolve(Manifest.NAME));
  }

  @Override
  public void delete(String name) throws IOException {
    Files.deleteIfExists(folder.resolve(name));
  }

  @Override
  public String toString() {
    return folder.toString();
  }
}
