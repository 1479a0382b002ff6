package org.fairprice.sweep.internal.store;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** A {@link Draft} on a local or mounted file system. */
public final class LocalDraft implements Draft {
  private static final long BYTES_BETWEEN_SYNCS = 16 << 20;

  private final Path target;
  private final Path hidden;
  private final FileChannel file;
  private final OutputStream stream = new SyncingStream();
  private CompletableFuture<Void> sync = CompletableFuture.completedFuture(null);

  /** A draft of {@code target} that takes the permissions and owners of {@code model}, if any. */
  LocalDraft(Path target, Path model) throws IOException {
    this.target = target;
    hidden = target.resolveSibling(Draft.hiddenName(target.getFileName().toString()));
    hidden.toFile().deleteOnExit();
    Set<StandardOpenOption> fresh = Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    PosixFileAttributes access = accessTo(model);
    if (access == null) {
      file = FileChannel.open(hidden, fresh);
    } else {
      // Private data must not be readable even while it is a draft.
      file =
          FileChannel.open(
              hidden, fresh, PosixFilePermissions.asFileAttribute(access.permissions()));
      copyAccess(access);
    }
  }

  private static @Nullable PosixFileAttributes accessTo(Path file) throws IOException {
    try {
      return Files.readAttributes(file, PosixFileAttributes.class);
    } catch (NoSuchFileException | UnsupportedOperationException none) {
      return null;
    }
  }

  private void copyAccess(PosixFileAttributes access) {
    PosixFileAttributeView view = Files.getFileAttributeView(hidden, PosixFileAttributeView.class);
    try {
      view.setPermissions(access.permissions());
      view.setGroup(access.group());
      view.setOwner(access.owner());
    } catch (IOException notAllowed) {
      // Only root may give a file away, and some file systems have no permissions to set.
    }
  }

  /** Starts a file that the user named, or refuses before any work is done. */
  public static LocalDraft forOutput(Path name, boolean force) {
    Path target = OutputPath.requireFree(name, force);
    try {
      return new LocalDraft(target, target);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "cannot write %s: its folder is not writable, or the name is not allowed there"
              .formatted(target),
          e);
    }
  }

  /** What fills a file. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes a file that the user named, whole or not at all. */
  public static void write(Path name, boolean force, Content content) throws IOException {
    try (Draft draft = forOutput(name, force)) {
      content.writeTo(draft.stream());
      draft.publish(force);
    }
  }

  @Override
  public OutputStream stream() {
    return stream;
  }

  @Override
  public void finish() throws IOException {
    if (file.isOpen()) {
      stream.flush();
      awaitSync();
      file.force(true);
      file.close();
    }
  }

  @Override
  public void publish(boolean replace) throws IOException {
    finish();
    if (replace) {
      if (Files.exists(target) && !Files.isRegularFile(target)) {
        throw new IOException("cannot write " + target + ": it is no longer an ordinary file");
      }
      Files.move(hidden, target, StandardCopyOption.ATOMIC_MOVE);
    } else {
      claimName();
    }
    try (FileChannel folder = FileChannel.open(target.toAbsolutePath().getParent())) {
      folder.force(true);
    } catch (IOException unsupported) {
      // Not every system can sync a folder. The file's own bytes are safe either way.
    }
  }

  /** A link fails if the name is taken, with no gap between the test and the act. */
  private void claimName() throws IOException {
    try {
      Files.createLink(target, hidden);
    } catch (FileAlreadyExistsException e) {
      throw e;
    } catch (UnsupportedOperationException | IOException noHardLinks) {
      Files.move(hidden, target);
    }
  }

  /** The system reports a failed write only to the next sync, so every sync is checked. */
  private void awaitSync() throws IOException {
    try {
      sync.join();
    } catch (CompletionException e) {
      throw new IOException("cannot write " + target + ": the disk did not accept the data", e);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
    Files.deleteIfExists(hidden);
  }

  /** Syncs in the background as the file grows, so that the last sync has little to wait for. */
  private final class SyncingStream extends OutputStream {
    /** Whole, aligned pieces of this size stay in cache and suit the system's own pages. */
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 18);

    private long unsynced;

    @Override
    public void write(int b) throws IOException {
      buffer.put((byte) b);
      if (!buffer.hasRemaining()) {
        flush();
      }
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      int done = 0;
      while (done < length) {
        int count = Math.min(length - done, buffer.remaining());
        buffer.put(bytes, offset + done, count);
        done += count;
        if (!buffer.hasRemaining()) {
          flush();
        }
      }
    }

    @Override
    public void flush() throws IOException {
      unsynced += buffer.flip().limit();
      try {
        while (buffer.hasRemaining()) {
          file.write(buffer);
        }
      } catch (IOException e) {
        throw new IOException("cannot write " + target + ": " + e.getMessage(), e);
      }
      buffer.clear();
      if (unsynced >= BYTES_BETWEEN_SYNCS && sync.isDone()) {
        awaitSync();
        unsynced = 0;
        sync = CompletableFuture.runAsync(this::syncNow);
      }
    }

    private void syncNow() {
      try {
        file.force(false);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
