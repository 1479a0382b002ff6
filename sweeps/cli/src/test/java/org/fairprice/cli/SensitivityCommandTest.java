package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SensitivityCommandTest {
  @TempDir Path dir;

  @Test
  void anIdleParameterIsZeroAndAConstantOutputGetsAMessage() {
    Path chart = dir.resolve("chart.svg");
    Cli run =
        Cli.ok(
            "sensitivity --theta 1..20 --chi 0..1 --samples 4096 --outputs passthrough_impact,fairness --format csv --plot {}",
            chart);
    assertThat(run.out())
        .startsWith("output,parameter,s1,s1_low,s1_high,st,st_low,st_high\n")
        .contains("passthrough_impact,chi,0.0,0.0,0.0,0.0,0.0,0.0\n", "fairness,theta,,,,,,\n");
    assertThat(run.number("s1", 0)).isCloseTo(1, within(0.01));
    assertThat(run.err()).contains("fairness is constant at 1");
    assertThat(chart).content(StandardCharsets.UTF_8).contains("Share of variance");
  }

  @Test
  void morrisRecoversALinearSlope() {
    // λ1 is proportional to 1 + η, and is 0.27648625406 at η = 1.1.
    Cli run =
        Cli.ok(
            "sensitivity --method morris --eta 0..2.1 --samples 20 --outputs lambda1 --format csv --plot {}",
            dir.resolve("chart.png"));
    assertThat(run.number("mu", 0)).isCloseTo(0.2764862540628, within(1e-12));
    assertThat(run.number("sigma", 0)).isCloseTo(0, within(1e-12));
  }

  @Test
  void groupsComeFromTheProblemFile() throws IOException {
    Path problem =
        Files.writeString(
            dir.resolve("p.txt"), "epsilon 2 5 market\ntheta 1 9 mind\ngamma 0.5 0.9 mind\n");
    assertThat(
            Cli.ok("sensitivity --problem {} --samples 64 --outputs markup --format csv", problem)
                .column("parameter"))
        .containsExactly("market", "mind");
  }

  @Test
  void failedPointsAreRefusedAndLocated() {
    Cli run =
        Cli.run(
            "sensitivity --theta 8..10 --cost-shock 0..0.35 --samples 512 --outputs passthrough_impact");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out()).isEmpty();
    assertThat(run.err())
        .contains("of 2,048 points", "fairness_not_positive")
        .containsPattern("cost_shock from 0\\.2\\d+ to 0\\.3\\d+; 100% in the upper half");
    assertThat(Cli.run("sensitivity --theta 0 --eta 0..1 --samples 16 --outputs lambda1").err())
        .contains("lambda1 is infinite: 48");
  }
}
