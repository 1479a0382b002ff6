package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Transitions, welfare and the files for Dynare, as a user meets them. CI runs those files. */
class EconomyCommandsTest {
  @TempDir Path dir;

  @Test
  void aTransitionSaysWhenItsRateGoesBelowZero() {
    Cli free = Cli.ok("transition --natural-rate-shock -0.02 --format csv");
    assertThat(free.out())
        .startsWith(
            "quarter,inflation,interest_rate,markup,perceived_markup,fairness,employment,output\n");
    assertThat(free.err()).contains("below zero", "--rate-floor 0");
    Cli bound = Cli.ok("transition --natural-rate-shock -0.02 --rate-floor 0 --format csv");
    assertThat(bound.number("interest_rate", 0)).isZero();
    assertThat(bound.err()).contains("binds for 1 quarter.").doesNotContain("below zero");
    assertThat(Cli.ok("transition --monetary-shock -0.0025").err())
        .contains("-0.159%")
        .doesNotContain("below zero");
  }

  @Test
  void casesAreListedAndDrawnTogether() {
    Path picture = dir.resolve("trap.svg");
    Cli both =
        Cli.ok(
            "transition --natural-rate-shock -0.02 --rate-floor none,0 --quarters 2 --format csv --plot {}",
            picture);
    assertThat(both.column("rate_floor")).containsExactly("", "", "0.0", "0.0");
    assertThat(picture).isNotEmptyFile();
    assertThat(Cli.run("transition --plot {}", picture).status()).isEqualTo(2);
    Cli partly = Cli.ok("transition --psi 1.5,0.9 --quarters 1 --format csv");
    assertThat(partly.err()).contains("Warning: ψ = 0.9: The equilibrium is indeterminate");
    assertThat(partly.out()).endsWith(",ok\n0.9,0,,,,,,,,no_saddle_path\n");
    Cli failed = Cli.run("transition --psi 0.5,0.9");
    assertThat(failed.status()).isEqualTo(3);
    assertThat(failed.out()).isEmpty();
  }

  @Test
  void theNewOutputsShardResumeAndPlot() {
    String sweep =
        "sweep --psi 0.9,1.5,2 --natural-rate-shock -0.02,-0.01 --rate-floor none,0,0.05 --outputs transition_output_q0,quarters_at_floor,transition_welfare,welfare_gain,monetary_output_q4";
    Path folder = dir.resolve("folder");
    Cli.ok(sweep + " --part-rows 5 --shard 1/2 --out {}", folder);
    assertThat(Cli.run(sweep + " --nu 5 --out {}", folder).err())
        .contains("nu is not set there and 5 here");
    Cli.ok(sweep.replace("none,0,", "None,0.0,") + " --out {}", folder);
    Cli whole = Cli.ok("export {} --format csv", folder);
    assertThat(whole.out()).isEqualTo(Cli.ok(sweep + " --format csv").out());
    assertThat(whole.column("status").subList(0, 9))
        .containsExactly(
            "no_saddle_path",
            "no_saddle_path",
            "no_steady_state",
            "no_saddle_path",
            "no_saddle_path",
            "no_steady_state",
            "ok",
            "ok",
            "no_steady_state");
    assertThat(whole.column("quarters_at_floor").subList(6, 9)).containsExactly("0", "1", "");
    assertThat(whole.number("transition_output_q0", 7))
        .isEqualTo(
            Cli.ok("transition --natural-rate-shock -0.02 --rate-floor 0 --format csv")
                .number("output", 0));
    assertThat(
            Cli.ok("plot {} --output transition_welfare --out {}", folder, dir.resolve("a.png"))
                .err())
        .contains("rate floor = none");
    assertThat(
            Cli.ok(
                    "plot {} --output quarters_at_floor --x rate_floor --by psi --out {}",
                    folder,
                    dir.resolve("b.png"))
                .err())
        .contains("no finite rate floor are left out");
    Cli.ok(
        "plot {} --output transition_output_q0 --x psi --by rate_floor --out {}",
        folder,
        dir.resolve("c.svg"));
    assertThat(dir.resolve("c.svg")).content().contains("none");
    assertThat(
            Cli.ok("export {} --where rate_floor=none --format csv", folder).column("rate_floor"))
        .hasSize(6)
        .containsOnly("");
  }

  @Test
  void anOptionalParameterIsLeftOutOnlyByName() throws IOException {
    Path points =
        Files.writeString(
            dir.resolve("points.csv"),
            "initial_inflation,inflation\n0.01,0.02\nnone,0.02\n0.02,0.02\n");
    Cli run = Cli.ok("sweep --points {} --outputs transition_inflation_q0 --format csv", points);
    assertThat(run.number("transition_inflation_q0", 0)).isGreaterThan(0.005);
    assertThat(run.column("transition_inflation_q0").subList(1, 3)).containsOnly("0.005");
    Files.writeString(points, "initial_inflation\n0.01\nNaN\n");
    assertThat(Cli.run("sweep --points {}", points).err()).contains("line 3", "or none");
    assertThat(Cli.run("sweep --rate-floor none..0x3").status()).isEqualTo(2);
  }

  @Test
  void sensitivityTakesTransitions() {
    Cli run =
        Cli.ok(
            "sensitivity --psi 1.2..3 --xi 0.5..0.9 --wage-markup-shock 0.02 --outputs Transition_Welfare --samples 64 --format csv");
    assertThat(run.number("st", 0)).isGreaterThan(0.8);
    assertThat(run.number("st", 1)).isZero();
  }

  @Test
  void longRunAddsWelfareOnRequest() {
    assertThat(Cli.ok("long-run").out()).doesNotContain("welfare");
    Cli run = Cli.ok("long-run --inflation 0.02 --outputs welfare_gain --format csv");
    assertThat(run.number("welfare_gain", 0)).isCloseTo(-0.321736, within(1e-6));
    assertThat(run.out()).doesNotContain(",employment,");
  }

  @Test
  void aDynareFileHasTheUsersValuesAndReplacesNothing() throws IOException {
    Path file = dir.resolve("my_model.mod");
    Cli.ok(
        "dynare --model economy --theta 7.5 --rate-floor 0 --natural-rate-shock -0.02 --out {}",
        file);
    String text = Files.readString(file);
    assertThat(text)
        .contains("theta = 7.5;", "has_floor = 1", "dynare my_model.mod")
        .doesNotContain("${", "none");
    assertThat(Cli.run("dynare --model firm --out {}", file).status()).isEqualTo(2);
    assertThat(Cli.run("dynare --model firm --demand derived --force --out {}", file).status())
        .isEqualTo(3);
    assertThat(file).hasContent(text);
    assertThat(Cli.ok("dynare --model firm --cost-delay 3").out())
        .contains("delay = 3;")
        .doesNotContain("${");
    for (String name : List.of("my-model.mod", "check.mod", "model.txt")) {
      assertThat(Cli.run("dynare --model firm --out {}", dir.resolve(name)).err())
          .contains("Dynare");
    }
    assertThat(Cli.run("dynare").err()).contains("--model firm");
  }
}
