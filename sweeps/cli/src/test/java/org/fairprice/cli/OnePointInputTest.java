package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands of one point read specs and series as the others do. */
class OnePointInputTest {
  @TempDir Path dir;

  @Test
  void aSpecAndAFileWithNoHeaderGiveTheSameResult() throws IOException {
    Path named = Files.writeString(dir.resolve("named.csv"), "cost\n1.05\n1.02\n");
    Files.writeString(dir.resolve("bare.csv"), "1,05\n1,02\n");
    Path spec =
        Files.writeString(
            dir.resolve("s.toml"),
            "theta = 5\ncosts = 'bare.csv'\ncolumns = 'cost'\ndecimal = 'comma'");
    for (String command : new String[] {"dynare --model firm", "solve --outputs price_q1"}) {
      assertThat(Cli.ok(command + " --spec {}", spec).out())
          .isEqualTo(Cli.ok(command + " --theta 5 --costs {}", named).out());
      assertThat(Cli.run(command + " --costs {} --sheet 2", named).err())
          .contains("applies to an .xlsx");
    }
  }
}
