package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher's archive of classes, with a stand-in for Java that can be caught half way. */
@Timeout(60)
class FirstRunIT {
  /** Writes half an archive, and the rest when the file "go" appears. */
  private static final String JAVA =
      """
      #!/bin/sh
      case $1 in -XX:ArchiveClassesAtExit=*) ;; *) echo "$1" && exit ;; esac
      [ -e unable ] || printf half >"${1#*=}"
      echo attempt >>attempts
      [ ! -e unable ] || exit 1
      for _ in $(seq 1000); do [ -e go ] || sleep 0.05; done
      printf ' and half' >>"${1#*=}"
      """;

  @TempDir Path dir;
  private Path cache;
  private final List<ProcessHandle> started = new ArrayList<>();

  @BeforeEach
  void install() throws IOException {
    Path bin = Files.createDirectory(dir.resolve("bin"));
    Files.copy(Path.of("src/dist/bin/fairprice"), bin.resolve("fairprice"));
    assertThat(Files.writeString(bin.resolve("java"), JAVA).toFile().setExecutable(true)).isTrue();
    Files.createFile(Files.createDirectory(dir.resolve("lib")).resolve("fairprice-cli-0.jar"));
    cache = Files.createDirectory(dir.resolve("my cache"));
  }

  @AfterEach
  void endWhatIsStillRunning() {
    started.forEach(ProcessHandle::destroyForcibly);
  }

  private Process start() throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder("sh", "bin/fairprice", "solve")
            .directory(dir.toFile())
            .redirectErrorStream(true);
    builder.environment().put("JAVA_HOME", dir.toString());
    builder.environment().put("FAIRPRICE_CACHE", cache.toString());
    Process process = builder.start();
    started.add(process.toHandle());
    return process;
  }

  /** The launcher and all that it has started, once half the archive is written. */
  private List<ProcessHandle> startAndCatchHalfWay() throws Exception {
    Process launcher = start();
    while (!Files.exists(dir.resolve("attempts"))) {
      Thread.sleep(10);
    }
    launcher.descendants().forEach(started::add);
    return List.copyOf(started);
  }

  private boolean aRunUsesAnArchive() throws Exception {
    Process launcher = start();
    String firstOption = launcher.inputReader().readLine();
    assertThat(launcher.waitFor()).isZero();
    return firstOption.startsWith("-XX:SharedArchiveFile=");
  }

  private void assertOnlyAWholeArchiveIsLeft() {
    assertThat(cache.toFile().listFiles())
        .singleElement()
        .satisfies(file -> assertThat(file).hasExtension("jsa").hasContent("half and half"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theRunAfterAKilledOneTidiesUpAndMakesTheArchive(boolean outright) throws Exception {
    List<ProcessHandle> job = startAndCatchHalfWay();
    job.forEach(outright ? ProcessHandle::destroyForcibly : ProcessHandle::destroy);
    job.get(0).onExit().join();
    Files.createFile(dir.resolve("go"));
    assertThat(aRunUsesAnArchive()).isTrue();
    assertOnlyAWholeArchiveIsLeft();
  }

  @Test
  void theArchiveIsFinishedIfOnlyTheLauncherIsKilled() throws Exception {
    ProcessHandle launcher = startAndCatchHalfWay().get(0);
    launcher.destroyForcibly();
    launcher.onExit().join();
    Files.createFile(dir.resolve("go"));
    while (!Stream.of(cache.toFile().list()).allMatch(name -> name.endsWith(".jsa"))) {
      Thread.sleep(10);
    }
    assertOnlyAWholeArchiveIsLeft();
  }

  @Test
  void aSecondRunNeitherWaitsNorInterferes() throws Exception {
    ProcessHandle first = startAndCatchHalfWay().get(0);
    assertThat(aRunUsesAnArchive()).isFalse();
    Files.createFile(dir.resolve("go"));
    first.onExit().join();
    assertOnlyAWholeArchiveIsLeft();
  }

  @Test
  void anotherHostsAttemptIsRemovedOnlyWhenItIsOld() throws Exception {
    Files.createFile(dir.resolve("go"));
    Path theirs = Files.createDirectory(cache.resolve("classes-1.jsa.4242.node17.example"));
    assertThat(aRunUsesAnArchive()).isTrue();
    Files.setLastModifiedTime(theirs, FileTime.fromMillis(0));
    assertThat(aRunUsesAnArchive()).isTrue();
    assertOnlyAWholeArchiveIsLeft();
  }

  @Test
  void aJavaThatCannotMakeAnArchiveIsAskedOnce() throws Exception {
    Files.createFile(dir.resolve("unable"));
    assertThat(aRunUsesAnArchive()).isFalse();
    assertThat(aRunUsesAnArchive()).isFalse();
    assertThat(dir.resolve("attempts")).hasContent("attempt");
  }
}
