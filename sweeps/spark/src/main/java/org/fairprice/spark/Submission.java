package org.fairprice.spark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.fairprice.sweep.internal.store.Build;
import org.fairprice.sweep.internal.store.FolderClaim;
import org.fairprice.sweep.internal.store.Manifest;
import org.fairprice.sweep.internal.store.SweepFolder;

/**
 * One use of {@code spark-submit}, told apart from a restart of its driver. A cluster manager
 * restarts a driver with the same flags, and {@code --force} must not clear the folder again.
 *
 * @param id the same for every attempt that the cluster manager makes
 * @param command the same for every submission of these flags to this version of the program
 */
record Submission(String id, String command) {
  /** Set before the driver starts by YARN, by Kubernetes, and by {@code spark-submit} itself. */
  private static final List<String> ID_KEYS =
      List.of("spark.yarn.app.id", "spark.app.id", "spark.app.submitTime");

  static Submission of(SparkConf conf, List<String> flags) {
    String id =
        ID_KEYS.stream()
            .filter(conf::contains)
            .map(conf::get)
            .findFirst()
            .orElseGet(() -> UUID.randomUUID().toString());
    return new Submission(digest(id), digest(Build.describe() + flags));
  }

  private static String digest(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
  }

  /** Replaces the folder's sweep, unless an earlier attempt already has. */
  SweepFolder forceOnce(FolderClaim claim, Consumer<String> notes) throws IOException {
    List<String> marks = claim.current().map(Manifest::forcedBy).orElse(List.of());
    if (marks.stream().anyMatch(mark -> mark.startsWith(id)) || isRetry(claim, marks)) {
      notes.accept("An earlier attempt has applied --force already, so this one resumes.");
      return claim.join();
    }
    return claim.replace(Optional.of(id + "/" + command));
  }

  /** A workflow tool retries by submitting anew, and finds its own sweep unfinished. */
  private boolean isRetry(FolderClaim claim, List<String> marks) throws IOException {
    if (marks.isEmpty() || !marks.get(marks.size() - 1).endsWith(command)) {
      return false;
    }
    try {
      Optional<SweepFolder> begun = claim.find();
      return begun.isPresent()
          && begun.get().present().cardinality() < begun.get().manifest().parts();
    } catch (IllegalArgumentException anotherSweep) {
      return false;
    }
  }
}
