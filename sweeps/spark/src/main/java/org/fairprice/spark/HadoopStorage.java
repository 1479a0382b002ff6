package org.fairprice.spark;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.fairprice.sweep.internal.store.Draft;
import org.fairprice.sweep.internal.store.LocalStorage;
import org.fairprice.sweep.internal.store.Manifest;
import org.fairprice.sweep.internal.store.Storage;

/** A folder on any storage that Hadoop's file-system API can reach. */
final class HadoopStorage implements Storage {
  private final FileSystem files;
  private final Path folder;

  private HadoopStorage(FileSystem files, Path folder) {
    this.files = files;
    this.folder = folder;
  }

  /**
   * A {@code file:} URL bypasses Hadoop, whose local checksum files would go stale when a run
   * outside Spark rewrites a part, and whose local rename falls back on copying.
   */
  static Storage at(String url, Configuration configuration) throws IOException {
    Path path = new Path(url);
    FileSystem files = path.getFileSystem(configuration);
    if (files instanceof LocalFileSystem local) {
      return new LocalStorage(local.pathToFile(path).toPath(), true);
    }
    return new HadoopStorage(files, files.makeQualified(path));
  }

  /** The same folder, named so that a process with another working folder finds it. */
  static String qualified(String url, Configuration configuration) throws IOException {
    Path path = new Path(url);
    return path.getFileSystem(configuration).makeQualified(path).toString();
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
    Path target = new Path(folder, name);
    Path model = files.exists(target) ? target : new Path(folder, Manifest.NAME);
    Draft draft = new HadoopDraft(files.create(hidden, false), hidden, target);
    try {
      files.setPermission(hidden, files.getFileStatus(model).getPermission());
    } catch (IOException | UnsupportedOperationException none) {
      // A new folder has no file to take permissions from, and some stores have none to set.
    }
    return draft;
  }

  @Override
  public void delete(String name) throws IOException {
    files.delete(new Path(folder, name), false);
  }

  @Override
  public String toString() {
    return folder.toString();
  }

  private final class HadoopDraft implements Draft {
    private final FSDataOutputStream stream;
    private final Path hidden;
    private final Path target;
    private boolean written;

    HadoopDraft(FSDataOutputStream stream, Path hidden, Path target) {
      this.stream = stream;
      this.hidden = hidden;
      this.target = target;
    }

    @Override
    public OutputStream stream() {
      return stream;
    }

    @Override
    public void finish() throws IOException {
      if (!written && stream.hasCapability(StreamCapabilities.HSYNC)) {
        stream.hsync();
      }
      stream.close();
      written = true;
    }

    @Override
    public void publish(boolean replace) throws IOException {
      finish();
      if (replace && files instanceof DistributedFileSystem hdfs) {
        hdfs.rename(hidden, target, Options.Rename.OVERWRITE);
        return;
      }
      // Other stores cannot replace a file in one step. The old one goes once the new one is whole.
      if (replace && files.exists(hidden)) {
        files.delete(target, false);
      }
      if (files.exists(target) || !rename()) {
        throw files.exists(target)
            ? new FileAlreadyExistsException(target.toString())
            : new IOException("cannot rename " + hidden);
      }
    }

    /** Where the name is taken, HDFS returns false, and S3A throws an exception of Hadoop's own. */
    private boolean rename() throws IOException {
      try {
        return files.rename(hidden, target);
      } catch (org.apache.hadoop.fs.FileAlreadyExistsException taken) {
        return false;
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
