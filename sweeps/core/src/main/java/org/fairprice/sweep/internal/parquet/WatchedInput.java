package org.fairprice.sweep.internal.parquet;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.fairprice.sweep.internal.system.Reasons;
import org.jspecify.annotations.Nullable;

/** Remembers whether the storage failed, which Parquet-MR reports just as it does a bad file. */
final class WatchedInput implements InputFile {
  private final String name;
  private final InputFile file;
  private @Nullable IOException failure;

  private interface Access<T> {
    T run() throws IOException;
  }

  WatchedInput(String name, InputFile file) {
    this.name = name;
    this.file = file;
  }

  /** The storage's own failure if there was one, and otherwise this evidence of damage. */
  IOException blame(String evidence) {
    return failure == null ? new DamagedFileException(name, evidence) : failure;
  }

  private <T> T watch(Access<T> access) throws IOException {
    try {
      return access.run();
    } catch (IOException e) {
      failure = new IOException("cannot read " + name + ": " + Reasons.of(e), e);
      throw failure;
    }
  }

  @Override
  public long getLength() throws IOException {
    return watch(file::getLength);
  }

  @Override
  public SeekableInputStream newStream() throws IOException {
    SeekableInputStream in = watch(file::newStream);
    InputStream watched =
        new FilterInputStream(in) {
          @Override
          public int read() throws IOException {
            return watch(in::read);
          }

          @Override
          public int read(byte[] into, int offset, int length) throws IOException {
            return watch(() -> in.read(into, offset, length));
          }
        };
    return new DelegatingSeekableInputStream(watched) {
      @Override
      public long getPos() throws IOException {
        return watch(in::getPos);
      }

      @Override
      public void seek(long position) throws IOException {
        watch(
            () -> {
              in.seek(position);
              return position;
            });
      }
    };
  }
}
