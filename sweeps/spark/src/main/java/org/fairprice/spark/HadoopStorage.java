package org.fairprice.spark;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.fairprice.sweep.internal.store.Draft;
import org.fairprice.sweep.internal.store.Storage;

/** A folder on any storage that Hadoop's file-system API can reach. */
final class HadoopStorage implements Storage {
  private final FileSystem files;
  private final Path folder;

  HadoopStorage(String url, Configuration configuration) throws IOException {
    Path path = new Path(url);
    FileSystem found = path.getFileSystem(configuration);
    // Hadoop's local checksum files would go stale when a run outside Spark rewrites a part.
    files = found instanceof LocalFileSystem local ? local.getRawFileSystem() : found;
    folder = files.makeQualified(path);
  }

  @Override
  public void create() {
    try {
      if (!files.mkdirs(folder)) {
        throw new IOException("its parent is not writable");
      }
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "cannot make the folder " + folder + ": " + e.getMessage(), e);
    }
  }

  @Override
  public List<String> list() throws IOException {
    return files.exists(folder)
        ? Arrays.stream(files.listStatus(folder)).map(status -> status.getPath().getName()).toList()
        : List.of();
  }

  @Override
  public InputFile input(String name) {
    Path file = new Path(folder, name);
    return new InputFile() {
      @Override
      public long getLength() throws IOException {
        return files.getFileStatus(file).getLen();
      }

      @Override
      public SeekableInputStream newStream() throws IOException {
        FSDataInputStream in = files.open(file);
        return new DelegatingSeekableInputStream(in) {
          @Override
          public long getPos() throws IOException {
            return in.getPos();
          }

          @Override
          public void seek(long position) throws IOException {
            in.seek(position);
          }
        };
      }
    };
  }

  @Override
  public Draft draft(String name) throws IOException {
    Path hidden = new Path(folder, Draft.hiddenName(name));
    return new HadoopDraft(files, files.create(hidden, false), hidden, new Path(folder, name));
  }

  @Override
  public void delete(String name) throws IOException {
    files.delete(new Path(folder, name), false);
  }

  @Override
  public String toString() {
    return folder.toString();
  }

  /** Most cluster storage cannot replace a file in one step, so this draft never replaces one. */
  private record HadoopDraft(FileSystem files, FSDataOutputStream stream, Path hidden, Path target)
      implements Draft {
    @Override
    public void publish(boolean replace) throws IOException {
      if (stream.hasCapability(StreamCapabilities.HSYNC)) {
        stream.hsync();
      }
      stream.close();
      if (files.exists(target) || !files.rename(hidden, target)) {
        throw files.exists(target)
            ? new FileAlreadyExistsException(target.toString())
            : new IOException("cannot rename " + hidden);
      }
    }

    @Override
    public void close() throws IOException {
      try {
        stream.close();
      } finally {
        files.delete(hidden, false);
      }
    }
  }
}
