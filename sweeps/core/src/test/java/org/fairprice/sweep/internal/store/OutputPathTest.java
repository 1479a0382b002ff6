package org.fairprice.sweep.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import org.fairprice.sweep.DuckDb;
import org.fairprice.sweep.Sweep;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputPathTest {
  private static final Sweep FORCED =
      Sweep.create().with("outputs", "markup").with("force", "true");

  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void writesThroughAChainOfLinks(boolean targetExists) throws IOException {
    Path target = Files.createDirectory(dir.resolve("data")).resolve("real.csv");
    if (targetExists) {
      Files.writeString(target, "stale");
    }
    Files.createSymbolicLink(dir.resolve("data/middle"), Path.of("real.csv"));
    Path link = Files.createSymbolicLink(dir.resolve("link.csv"), Path.of("data/middle"));
    FORCED.writeTo(link);
    assertThat(link).isSymbolicLink();
    assertThat(target).content().startsWith("markup,status\n1.4995");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rw-------", "rw-rw-rw-", "r--r-----"})
  void keepsPermissions(String mode) throws IOException {
    Path file = Files.writeString(dir.resolve("out.parquet"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode));
    FORCED.writeTo(file);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file))).isEqualTo(mode);
    assertThat(DuckDb.rows(file)).hasSize(1);
  }

  @Test
  void neverReplacesAPipeEvenOneMadeMeanwhile() throws Exception {
    Path pipe = dir.resolve("pipe.csv");
    try (Draft draft = LocalDraft.forOutput(pipe, true)) {
      assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
      assertThatThrownBy(() -> draft.publish(true)).hasMessageContaining("ordinary file");
    }
    Path link = Files.createSymbolicLink(dir.resolve("link.csv"), pipe);
    assertThatThrownBy(() -> FORCED.writeTo(link)).hasMessageContaining("not an ordinary file");
    assertThat(Files.readAttributes(pipe, BasicFileAttributes.class).isOther()).isTrue();
  }

  @Test
  void refusesLinksInACircle() throws IOException {
    Path link = Files.createSymbolicLink(dir.resolve("a.csv"), Path.of("a.csv"));
    assertThatThrownBy(() -> FORCED.writeTo(link)).hasMessageContaining("in a circle");
  }
}
