package org.fairprice.internal.modelfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.fairprice.engine.Allocation;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.Reference;
import org.fairprice.engine.internal.numerics.Likelihoods;
import org.fairprice.engine.internal.numerics.LinearSolver;
import org.fairprice.engine.internal.numerics.StateSpace;
import org.fairprice.internal.economy.Endogenous;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files against Dynare and against closed forms. */
class EconomyTest {
  private static final String HABIT = "../docs/examples/habit.mod";

  private static final String GROWTH =
      """
      var c k y log_y; varexo e; parameters a b;
      a = 0.3; b = 0.95;
      model;
        1/c = b*a*y(+1)/k/c(+1);
        k = y - c;
        y = exp(e)*k(-1)^a;
        log_y = log(y);
      end;
      shocks; var e = 1; end;
      """;

  private static final double CAPITAL = Math.pow(0.3 * 0.95, 1 / 0.7);

  @ParameterizedTest
  @CsvSource({HABIT + ", habit.csv", "src/test/resources/reference/timing.mod, timing.csv"})
  void agreesWithDynare(Path file, String table) throws IOException {
    Map<String, Double> outputs = new Solved(Files.readString(file)).outputs();
    assertThat(Reference.rows(table))
        .hasSizeGreaterThan(50)
        .allSatisfy(
            row ->
                assertThat(outputs.get(row.text("output")))
                    .as(row.text("output"))
                    .isCloseTo(row.number("value"), within(1e-9)));
  }

  @Test
  void theSearchFindsWhatTheBlockGives() throws IOException {
    String text = Files.readString(Path.of(HABIT));
    Solved given = new Solved(text);
    Solved found =
        new Solved(
            text.replaceAll(
                "(?s)steady_state_model;.*?end;", "initval; perceived_markup = 0.5; end;"),
            "steady_hours",
            given.steady("hours"));
    for (Endogenous variable : given.file.variables()) {
      assertThat(found.steady(variable.name()))
          .isCloseTo(given.steady(variable.name()), within(1e-12));
    }
  }

  @Test
  void theSearchForgivesRoughGuessesAndEndsAtRounding() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      double[] guess = random.doubles(3, 0.02, 3).toArray();
      Solved solved =
          new Solved(
              GROWTH
                  + "initval; c = %s; k = %s; y = %s; end;"
                      .formatted(guess[0], guess[1], guess[2]));
      assertThat(solved.steady("k")).isCloseTo(CAPITAL, within(1e-14));
      assertThat(solved.response("log_y", "e", 2)).isCloseTo(0.09, within(1e-12));
    }
  }

  @Test
  void withNoValueAtZeroTheSearchStartsElsewhere() {
    assertThat(new Solved(GROWTH).steady("k")).isCloseTo(CAPITAL, within(1e-14));
  }

  @Test
  void aUnitRootLeavesItsLevelWhereTheGuessHasIt() {
    Solved solved =
        new Solved(
            """
            var lambda r p; varexo e; parameters b; b = 0.97;
            model; lambda = b*(1/b)*lambda(+1)*exp(r); r = e; p = p(-1)*exp(r); end;
            initval; lambda = 3; p = 2; r = 0.1; end;
            """);
    assertThat(solved.steady("lambda")).isEqualTo(3);
    assertThat(solved.steady("p")).isEqualTo(2);
  }

  @Test
  void aSingularLinearModelGetsTheSmallestSteadyState() {
    Solved solved =
        new Solved("var p w; varexo e; model(linear); p = p(-1) + e; w = 2*p + 5; end;");
    assertThat(solved.steady("p")).isCloseTo(-2, within(1e-12));
    assertThat(solved.steady("w")).isCloseTo(1, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          [name='drift'] x = x(-1) + 0.25 + e; end;  | NO_STEADY_STATE | equation 1 ('drift', line 1), whose residual is -0.25
          exp(x) = e; end;                           | NO_STEADY_STATE | could not meet equation 1
          x^2 + 1 = e; end;                          | NO_STEADY_STATE | could not meet equation 1
          1/x = e; end; initval; x = 1; end;         | NO_STEADY_STATE | could not meet equation 1
          x = 1 + e; end; steady_state_model; x = 1.5; end;     | NO_STEADY_STATE | does not meet equation 1 (line 1), whose residual is 0.5
          x = 1 + e; end; steady_state_model; x = log(-1); end; | NO_STEADY_STATE | of x is not a finite real number
          [static] x = 1; [dynamic] x = 2 + e; end;  | NO_STEADY_STATE | equation 2
          x = a + e; end;                            | NO_STEADY_STATE | the parameter a has no value
          x = sqrt(e); end;                          | OVERFLOW        | equation 1 (line 1) has no finite derivative
          """)
  void aFailureIsExplained(String rest, Reason reason, String words) {
    Solved solved = new Solved("var x; varexo e; parameters a; model; " + rest);
    assertThat(solved.reason).isEqualTo(reason);
    assertThat(solved.why()).contains(words);
  }

  @Test
  void aRoundedSteadyStateIsTakenAsDynareTakesIt() {
    String text =
        "var x; varexo e; model; 3*x = 1 + e; end; steady_state_model; x = 0.333333; end;";
    assertThat(new Solved(text).steady("x")).isEqualTo(0.333333);
  }

  @Test
  void shocksBlocksAddUpUnlessOneOverwrites() {
    String text =
        """
        var x; varexo e u; parameters s; s = 3; model; x = e + u; end;
        shocks; var e; stderr -2; var u = s^2; end;
        s = 5;
        """;
    Solved added = new Solved(text + "shocks; var e = 16; end;");
    assertThat(added.response("x", "e", 0)).isEqualTo(4);
    assertThat(added.response("x", "u", 0)).isEqualTo(3);
    assertThat(new Solved(text).response("x", "e", 0)).isEqualTo(2);
    assertThat(new Solved(text + "shocks(overwrite); var e = 1; end;").response("x", "u", 0))
        .isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"corr e, u = r;", "var e, u = r*2*3;"})
  void aCorrelationStaysWhenADeviationIsSet(String entry) {
    String text =
        "var x y; varexo e u; parameters r v; r = 0.5; v = 4; model; x = e; y = u; end;"
            + ("shocks; " + entry + " var e = v; var u = 9; end;");
    assertThat(new Solved(text, "stderr_u", 10.0).response("y", "e", 0))
        .isCloseTo(5, within(1e-14));
    assertThat(new Solved(text, "r", -1.0).response("y", "e", 0)).isCloseTo(-3, within(1e-14));
    assertThat(new Solved(text, "r", 1.01).why()).contains("correlations");
    assertThat(new Solved(text, "v", -1.0).why()).contains("stderr_e is not");
  }

  @Test
  void aMeasurementErrorReachesTheLikelihood() {
    Solved solved =
        new Solved(
            "var x; varexo e; model; x = e; end; shocks; var e = 9; var x; stderr 4; end; varobs x;");
    StateSpace space = new StateSpace(solved.equations.system());
    new LinearSolver(solved.equations.system()).solve(space);
    Likelihoods likelihoods = new Likelihoods(space, new int[] {0}, false);
    likelihoods.begin(1);
    likelihoods.observe(new double[] {5});
    likelihoods.add(0);
    likelihoods.finish();
    assertThat(likelihoods.value(0)).isCloseTo(-0.5 * Math.log(50 * Math.PI) - 0.5, within(1e-13));
  }

  @Test
  void aPointAllocatesNothingAndForgetsTheOneBefore() throws IOException {
    String growth = GROWTH.replace("log(y)", "log(y) + normcdf(5*k) + erf(9*y) + asinh(c)");
    for (String text : List.of(growth, Files.readString(Path.of(HABIT)))) {
      ModelFile file = ModelFile.read("test", text);
      Parameters good = Solved.point("a", 0.4, "habit", 0.3);
      PointBatch points =
          PointBatch.of(Parameters.defaults(), Solved.point("b", -1.0, "habit", 2.0), good);
      FileEquations equations = file.equations();
      Runnable round =
          () -> {
            for (int i = 0; i < points.size(); i++) {
              equations.complete(points, i);
              equations.load(points, i);
            }
          };
      assertThat(Allocation.leastBytes(round, 50)).isZero();
      Solved fresh = new Solved(file, good);
      for (Endogenous variable : file.variables()) {
        assertThat(equations.steadyState(variable)).isEqualTo(fresh.steady(variable.name()));
      }
    }
  }
}
