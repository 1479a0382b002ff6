package org.fairprice.sweep.internal.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.fairprice.sweep.internal.input.UserFile;
import org.fairprice.sweep.internal.system.Reasons;

/** The checks on a file that the user named for output. */
public final class OutputPath {
  private static final int MAX_LINKS = 40;

  private OutputPath() {}

  /**
   * Returns the file to write, which is where any links lead. Refuses one that would replace
   * another without leave, that is a device or pipe, or that has no folder to go in.
   */
  public static Path requireFree(Path name, boolean force) {
    Path target = follow(name);
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw notAFile(name);
    }
    if (!force && Files.exists(name, LinkOption.NOFOLLOW_LINKS)) {
      throw new IllegalArgumentException(name + " already exists. Add --force to replace it.");
    }
    Path folder = target.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw new IllegalArgumentException(
          "cannot write " + name + ": there is no folder " + target.getParent());
    }
    return target;
  }

  /** Refuses to write over a file that the same command reads, even with {@code --force}. */
  public static void requireNot(Path input, Path name) throws IOException {
    Path read = UserFile.identity(input);
    if (Files.exists(read) && Files.exists(name) && Files.isSameFile(read, name)) {
      throw new IllegalArgumentException(
          name + " is this command's own input; choose another name for the output");
    }
  }

  /** The name at the end of a chain of links, whether or not a file has it. */
  static Path follow(Path name) {
    Path target = name;
    try {
      for (int links = 0; Files.isSymbolicLink(target); links++) {
        if (links == MAX_LINKS) {
          throw new IOException("its links lead in a circle");
        }
        // Such as /dev/stdout, which stands for a stream that is already open, even on a file.
        if (target.toAbsolutePath().resolveSibling(".").toRealPath().startsWith("/proc")) {
          throw notAFile(name);
        }
        target = target.resolveSibling(Files.readSymbolicLink(target));
      }
      return target;
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot write " + name + ": " + Reasons.of(e), e);
    }
  }

  /** Drafts of this file that other runs began. A run that is killed outright leaves its draft. */
  public static List<Path> leftovers(Path name) {
    Path target = follow(name);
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

  private static IllegalArgumentException notAFile(Path name) {
    return new IllegalArgumentException(
        name + " exists and is not an ordinary file; choose another name");
  }
}
