package org.fairprice.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class RevisionTest {
  /** Only the benchmarks that both revisions list are compared. */
  @Test
  void theHelpListsEveryBenchmark() {
    ByteArrayOutputStream help = new ByteArrayOutputStream();
    PrintStream out = new PrintStream(help, true, StandardCharsets.UTF_8);
    new Tracker(Path.of(""), out, out).run(List.of("--help"));
    assertThat(Revision.listedIn(help.toString(StandardCharsets.UTF_8))).isEqualTo(Suite.names(""));
  }
}
