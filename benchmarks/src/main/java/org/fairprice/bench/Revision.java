package org.fairprice.bench;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.fairprice.sweep.internal.input.Names;
import org.jspecify.annotations.Nullable;

/** A git revision, checked out apart so that it can be built and timed beside another. */
final class Revision implements Closeable {
  /** How every revision's help begins its list of benchmarks. */
  static final String LIST = "Benchmarks: ";

  /** Stands for the checkout as it is, with its uncommitted changes. */
  private static final String WORKING_TREE = ".";

  private final Path scratch;
  private final Path tree;
  private @Nullable Run run;

  /** The commit that a name means, or "." itself. */
  static String resolve(Path root, String name) throws IOException {
    if (name.equals(WORKING_TREE)) {
      return name;
    }
    try {
      String commit = name + "^{commit}";
      return execute(root, "git rev-parse --verify --quiet --end-of-options", commit).strip();
    } catch (IOException e) {
      throw new IllegalArgumentException(
          Names.show(name) + " is neither a stored run nor a git revision of this checkout", e);
    }
  }

  Revision(Path root, String commit) throws IOException {
    scratch = Files.createTempDirectory("fairprice-bench");
    tree = commit.equals(WORKING_TREE) ? root : scratch.resolve("tree");
    if (!tree.equals(root)) {
      execute(root, "git clone --quiet --no-checkout --", root.toString(), tree.toString());
      execute(tree, "git checkout --quiet --detach", commit);
    }
  }

  /** Adds one round of one benchmark, through this revision's own launcher. */
  void measure(String benchmark, Suite.Effort effort) throws IOException {
    Path file = scratch.resolve("round.json");
    String command =
        "sh fairprice bench --rounds 1 --force"
            + (effort == Suite.Effort.QUICK ? " --quick" : "")
            + (run == null ? "" : " --no-accuracy");
    execute(tree, command, "--only", benchmark, "--out", file.toString());
    Run round = Run.read(file);
    if (run == null) {
      run = round;
    } else {
      round.benchmarks().forEach(run::add);
    }
  }

  /** The benchmarks that this revision has, which an older one may not. The first call builds. */
  List<String> benchmarks() throws IOException {
    return listedIn(execute(tree, "sh fairprice bench --help"));
  }

  static List<String> listedIn(String help) {
    return help.lines()
        .filter(line -> line.startsWith(LIST))
        .flatMap(line -> Stream.of(line.substring(LIST.length()).split(", ", -1)))
        .toList();
  }

  Run run() {
    return Objects.requireNonNull(run);
  }

  /** Runs our own words, which spaces part, followed by arguments that may hold any text. */
  private static String execute(Path folder, String words, String... arguments) throws IOException {
    List<String> command =
        Stream.concat(Stream.of(words.split(" ", -1)), Stream.of(arguments)).toList();
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(String.join(" ", command) + " failed:\n" + output.strip());
    }
    return output;
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(scratch)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
