package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which file the flags choose. CI runs the files, and checks their numbers. */
class DynareFormsTest {
  @TempDir Path dir;

  @ParameterizedTest
  @CsvSource({
    "economy --monetary-shock 0.001 --shock-delay 3, e_monetary; periods 4; values 0.001;, xi =",
    "textbook --xi 0.75, xi = 0.75;, theta",
    "economy --stochastic --sigma-wage-markup 0.02, sigma_wage_markup = 0.02;, perfect_foresight",
    "economy --policy commitment --gap-weight 0.25, ramsey_model(, discretionary_policy",
    "textbook --policy discretion --stochastic, discretionary_policy(, ramsey_model(",
    "economy --policy rule, perfect_foresight_solver;, planner_objective"
  })
  void aFileHasOnlyTheFormChosen(String flags, String present, String absent) {
    Cli run = Cli.ok("dynare --model " + flags);
    assertThat(run.out()).contains(present).doesNotContain(absent, "${");
    assertThat(run.err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "economy --stochastic, --initial-inflation, 0.04",
    "economy --stochastic, --monetary-shock, 0.01",
    "economy --stochastic, --gap-weight, 1",
    "economy --policy discretion, --psi, 2",
    "economy, --sigma-monetary, 0.01",
    "economy, --xi, 0.5",
    "textbook, --theta, 5",
    "firm, --psi-gap, 0.1"
  })
  void anInputThatTheFormIgnoresGetsAWarning(String form, String flag, String value) {
    assertThat(Cli.ok(String.join(" ", "dynare --model", form, flag, value)).err())
        .contains(flag + " has no effect");
  }

  @ParameterizedTest
  @CsvSource({
    "firm --stochastic, 2",
    "firm --policy commitment, 2",
    "economy --stochastic --psi 0.9, 3",
    "textbook --stochastic --psi 0.9, 3",
    "textbook --psi 0.9, 3"
  })
  void noFileIsWrittenWhereThereIsNothingToSolve(String flags, int status) {
    Cli run = Cli.run("dynare --model " + flags);
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void onlyATransitionTakesForeseenShocks() throws IOException {
    Path shocks = Files.writeString(dir.resolve("shocks.csv"), "technology\n0.01\n0.02\n");
    assertThat(Cli.ok("dynare --model textbook --shocks {}", shocks).out())
        .contains("[0.01, 0.02]", "e_technology; periods 1:3;");
    assertThat(Cli.run("dynare --model economy --stochastic --shocks {}", shocks).status())
        .isEqualTo(2);
  }
}
