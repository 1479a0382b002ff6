package org.fairprice.cli.internal.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
  @Test
  void progressIsABarOnATerminalAndRareLinesInALog() {
    for (boolean terminal : new boolean[] {true, false}) {
      ByteArrayOutputStream err = new ByteArrayOutputStream();
      AtomicInteger seconds = new AtomicInteger();
      try (ProgressDisplay progress =
          new ProgressDisplay(
              new Console(
                  OutputStream.nullOutputStream(),
                  new PrintStream(err, true, StandardCharsets.UTF_8),
                  terminal),
              "rows",
              seconds::getAndIncrement)) {
        progress.begin(50_000);
        IntStream.range(0, 50).forEach(i -> progress.advance(1000));
      }
      assertThat(err.toString(StandardCharsets.UTF_8))
          .matches(
              terminal
                  ? "(?s).*\r\\[#{12} {8}\\]  60%  1,000 rows/s  20 s left.*"
                  : "60%  1,000 rows/s  20 s left\n");
    }
  }
}
