package org.fairprice.sweep.internal.store;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.io.InputFile;
import org.fairprice.sweep.internal.parquet.LocalInput;

/** A folder on a local or mounted file system. */
public record LocalStorage(Path folder) implements Storage {
  @Override
  public void create() {
    try {
      if (!Files.isDirectory(folder)) {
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
    return new LocalDraft(folder.resolve(name));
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
