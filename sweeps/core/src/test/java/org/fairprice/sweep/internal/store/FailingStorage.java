package org.fairprice.sweep.internal.store;

import java.io.FilterInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;

/** A local folder on which one access to a file's bytes fails, as a network file system's can. */
final class FailingStorage implements Storage {
  private final Storage local;
  private final int failing;
  private int accesses;

  FailingStorage(Path folder, int failing) {
    local = new LocalStorage(folder);
    this.failing = failing;
  }

  int accesses() {
    return accesses;
  }

  private void access() throws IOException {
    if (accesses++ == failing) {
      throw new IOException("Stale file handle");
    }
  }

  @Override
  public InputFile input(String name) throws IOException {
    InputFile file = local.input(name);
    return new InputFile() {
      @Override
      public long getLength() throws IOException {
        access();
        return file.getLength();
      }

      @Override
      public SeekableInputStream newStream() throws IOException {
        access();
        SeekableInputStream stream = file.newStream();
        return new DelegatingSeekableInputStream(
            new FilterInputStream(stream) {
              @Override
              public int read(byte[] into, int offset, int length) throws IOException {
                access();
                return stream.read(into, offset, length);
              }
            }) {
          @Override
          public long getPos() throws IOException {
            return stream.getPos();
          }

          @Override
          public void seek(long position) throws IOException {
            access();
            stream.seek(position);
          }
        };
      }
    };
  }

  @Override
  public void create() throws IOException {
    local.create();
  }

  @Override
  public List<String> list() throws IOException {
    return local.list();
  }

  @Override
  public Draft draft(String name) throws IOException {
    return local.draft(name);
  }

  @Override
  public void delete(String name) throws IOException {
    local.delete(name);
  }
}
