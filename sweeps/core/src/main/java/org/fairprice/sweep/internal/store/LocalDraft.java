package org.fairprice.sweep.internal.store;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.regex.Pattern;

/** A {@link Draft} on a local or mounted file system. */
public final class LocalDraft implements Draft {
  private static final long BYTES_BETWEEN_SYNCS = 16 << 20;

  private final Path target;
  private final Path hidden;
  private final FileChannel file;
  private final OutputStream stream = new SyncingStream();
  private CompletableFuture<Void> sync = CompletableFuture.completedFuture(null);

  LocalDraft(Path target) throws IOException {
    this.target = target;
    hidden = target.resolveSibling(Draft.hiddenName(target.getFileName().toString()));
    hidden.toFile().deleteOnExit();
    file = FileChannel.open(hidden, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
  }

  /** Starts a file that the user named, or refuses before any work is done. */
  public static LocalDraft forOutput(Path target, boolean force) {
    requireFree(target, force);
    try {
      return new LocalDraft(target);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "cannot write "
              + target
              + ": its folder is not writable, or the name is not allowed there",
          e);
    }
  }

  /** Drafts of this file that other runs began. A run that is killed outright leaves its draft. */
  public static List<Path> leftovers(Path target) {
    String[] names = target.toAbsolutePath().resolveSibling(".").toFile().list();
    Pattern draft =
        Pattern.compile(Pattern.quote("." + target.getFileName() + ".") + "[0-9a-f]+\\.tmp");
    return names == null
        ? List.of()
        : Arrays.stream(names)
            .filter(draft.asMatchPredicate())
            .map(target::resolveSibling)
            .toList();
  }

  /** Refuses a file that would replace another without leave, or that has no folder to go in. */
  public static void requireFree(Path target, boolean force) {
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new IllegalArgumentException(
          target + " exists and is not an ordinary file; choose another name");
    }
    if (!force && Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      throw new IllegalArgumentException(target + " already exists. Add --force to replace it.");
    }
    Path folder = target.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw new IllegalArgumentException(
          "cannot write " + target + ": there is no folder " + target.getParent());
    }
  }

  @Override
  public OutputStream stream() {
    return stream;
  }

  @Override
  public void publish(boolean replace) throws IOException {
    stream.flush();
    awaitSync();
    file.force(true);
    file.close();
    if (replace) {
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

  /** The system reports a failed write to one sync only, so no result may be dropped. */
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
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 18);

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
