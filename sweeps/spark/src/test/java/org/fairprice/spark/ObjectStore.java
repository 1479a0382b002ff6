package org.fairprice.spark;

import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/**
 * One folder in memory that behaves as S3A does. An object appears only when its stream is closed.
 * A rename throws if the name is taken; otherwise it copies and then deletes, and the copy
 * overwrites whatever took the name meanwhile.
 */
final class ObjectStore extends FileSystem {
  static final String FOLDER = "objects://bucket/sweep";

  /** Something that a process does with the store. */
  interface Step {
    void run() throws IOException;
  }

  private final Map<String, byte[]> objects = new ConcurrentSkipListMap<>();
  private Step interruption = () -> {};
  private Step upload = () -> {};
  private final Set<String> everStored = ConcurrentHashMap.newKeySet();
  private int requestsLeft = -1;

  /** Lets so many requests pass, and then interrupts once. */
  void after(int requests, Step other) {
    requestsLeft = requests;
    interruption = other;
  }

  /** Interrupts the next upload, whose object is not there yet. */
  void duringUpload(Step other) {
    upload = other;
  }

  Set<String> everStored() {
    return everStored;
  }

  boolean wasInterrupted() {
    return requestsLeft < 0;
  }

  private void request() throws IOException {
    if (requestsLeft-- == 0) {
      interruption.run();
    }
  }

  private byte[] get(Path path) throws IOException {
    request();
    byte[] bytes = objects.get(path.getName());
    if (bytes == null) {
      throw new FileNotFoundException(path.toString());
    }
    return bytes;
  }

  private void put(Path path, byte[] bytes) throws IOException {
    request();
    everStored.add(path.getName());
    objects.put(path.getName(), bytes);
  }

  private void requireFree(Path path) throws IOException {
    if (exists(path)) {
      throw new FileAlreadyExistsException(path.toString());
    }
  }

  @Override
  public FSDataOutputStream create(
      Path path,
      FsPermission permission,
      boolean overwrite,
      int buffer,
      short copies,
      long block,
      Progressable progress)
      throws IOException {
    if (!overwrite) {
      requireFree(path);
    }
    return new FSDataOutputStream(
        new ByteArrayOutputStream() {
          private boolean closed;

          @Override
          public void close() throws IOException {
            if (!closed) {
              closed = true;
              Step other = upload;
              upload = () -> {};
              other.run();
              put(path, toByteArray());
            }
          }
        },
        null);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    requireFree(to);
    put(to, get(from));
    delete(from, false);
    return true;
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    request();
    return objects.remove(path.getName()) != null;
  }

  @Override
  public FSDataInputStream open(Path path, int buffer) throws IOException {
    byte[] bytes = get(path);
    return new FSDataInputStream(
        new FSInputStream() {
          private int position;

          @Override
          public int read() {
            return position < bytes.length ? bytes[position++] & 0xff : -1;
          }

          @Override
          public void seek(long to) {
            position = (int) to;
          }

          @Override
          public long getPos() {
            return position;
          }

          @Override
          public boolean seekToNewSource(long to) {
            return false;
          }
        });
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    boolean folder = path.toString().equals(FOLDER);
    return new FileStatus(folder ? 0 : get(path).length, folder, 1, 1, 0, path);
  }

  @Override
  public FileStatus[] listStatus(Path folder) throws IOException {
    request();
    return objects.entrySet().stream()
        .map(o -> new FileStatus(o.getValue().length, false, 1, 1, 0, new Path(folder, o.getKey())))
        .toArray(FileStatus[]::new);
  }

  @Override
  public FSDataOutputStream append(Path path, int buffer, Progressable progress) {
    throw new UnsupportedOperationException("objects cannot grow");
  }

  @Override
  public boolean mkdirs(Path folder, FsPermission permission) {
    return true;
  }

  @Override
  public URI getUri() {
    return URI.create("objects://bucket");
  }

  @Override
  public Path getWorkingDirectory() {
    return new Path(FOLDER);
  }

  @Override
  public void setWorkingDirectory(Path folder) {
    throw new UnsupportedOperationException("there is one folder");
  }
}
