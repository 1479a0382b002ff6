package org.fairprice.engine.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The verdict on systems whose roots are known by construction. */
class VerdictTest {
  @ParameterizedTest
  @CsvSource({
    "0.9, 1.1, NOT_UNIQUE",
    "0.9, 1, NOT_UNIQUE",
    "0.99, 1.6, NOT_UNIQUE",
    "1, 1.1, NOT_UNIQUE",
    "1.001, 0.5, NO_STABLE_PATH",
    "3, 0.9, NO_STABLE_PATH",
    "1.00001, 0.9, NO_STABLE_PATH",
    "0.99999, 0.9999, OK",
    "1, 0.9, OK",
    "1.0000001, 0.9, OK"
  })
  void countsTheRootsAtAnySize(double backward, double forward, Outcome expected) {
    for (int size = 1; size <= 60; size += 1 + size / 4) {
      LinearSystem system = new RandomSystem(5L * size, size, backward, forward).system;
      StateSpace space = new StateSpace(system);
      assertThat(new LinearSolver(system).solve(space)).as("size %s", size).isEqualTo(expected);
      if (expected == Outcome.OK) {
        assertThat(space.isStationary()).isEqualTo(backward < 1);
      }
    }
  }

  /** Each equation gives its rows of A, B and C, and then its entry of D. */
  private static LinearSystem parse(String text) {
    String[] equations = text.split(";", -1);
    int n = equations.length;
    double[][] rows =
        Arrays.stream(equations)
            .map(
                row ->
                    Arrays.stream(row.strip().split(" +"))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
            .toArray(double[][]::new);
    LinearSystem system = new LinearSystem(n, 1, used(rows, 2 * n), used(rows, 0));
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        system.set(Timing.LEAD, i, j, rows[i][j]);
        system.set(Timing.CURRENT, i, j, rows[i][n + j]);
        system.set(Timing.LAG, i, j, rows[i][2 * n + j]);
      }
      system.setShock(Timing.CURRENT, i, 0, rows[i][3 * n]);
    }
    return system;
  }

  private static int[] used(double[][] rows, int first) {
    return IntStream.range(0, rows.length)
        .filter(j -> Arrays.stream(rows).anyMatch(row -> row[first + j] != 0))
        .toArray();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "no lead and no lag, 0 2 0 -1, 0.5",
    "prices alone hold down the debt, -0.5 0  0.25 0  0 0  0; 0 0  1 1  0 -2  -1, 0.75",
    "B is singular, 0 0  0 1  -1 0  0; 0 1  0 0  0 -0.25  -1, 1",
    "a lead of two periods, 0 -0.5 0  1 0 -1  0 0 0  0; -1 0 0  0 1 0  0 0 0  0; 0 0 0  0 0 1  0 0 -0.5  -1, 1.142857142857143"
  })
  void findsTheUniqueSolution(String name, String equations, double impact) {
    LinearSystem system = parse(equations);
    StateSpace space = new StateSpace(system);
    assertThat(new LinearSolver(system).solve(space)).isEqualTo(Outcome.OK);
    assertThat(new Response(space).set(space, 0, 1, 0).at(0)).isCloseTo(impact, within(1e-13));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a stable complex pair, 1 -1 0.5 1, NOT_UNIQUE",
    "an explosive complex pair, 1 -1 2 1, NO_STABLE_PATH",
    "a complex pair on the circle, 1 -1 1 1, NOT_UNIQUE",
    "a root at minus one, 1 1 0 1, NOT_UNIQUE",
    "only an expectation is determined, 1 0 0 1, NOT_UNIQUE",
    "one equation repeats another, 0 0  0.1 0.7  0.3 0  1; 0 0  0.3 2.1  0.9 0  3, NOT_UNIQUE",
    "a free root below a shock's, 1 0  -0.5 1  0 0  0; 0 0  0 1  0 -0.9  1, NOT_UNIQUE",
    "a free root beside a random walk, 1 0  -0.5 1  0 0  0; 0 0  0 1  0 -1  1, NOT_UNIQUE",
    "the count is right and the rank is not, 1 0  -0.5 1  0 0  0; 0 0  0 1  0 -2  1, NO_STABLE_PATH",
    "free roots cannot stop an explosion, 1 0 0  -0.5 0 0  0 0 0  0; 0 1 0  0 -0.3 0  0 0 0  0; 0 0 0  0 0 1  0 0 -2  1, NO_STABLE_PATH",
    "two equations nearly agree, 0 0  1 1  0 0  1; 0 0  1 1.0000000001  0 0  0, PRECISION_LOST",
    "an infinite coefficient, 0 1 Infinity 1, OVERFLOW"
  })
  void namesTheTrueCause(String name, String equations, Outcome expected) {
    assertThat(new LinearSolver(parse(equations)).judge()).isEqualTo(expected);
  }

  @Test
  void aRandomWalkHasResponsesButNoMomentsAndNoLikelihood() {
    LinearSystem system = parse("0 1 -1 -1");
    StateSpace space = new StateSpace(system);
    new LinearSolver(system).solve(space);
    Likelihoods likelihoods = new Likelihoods(space, new int[] {0}, false);
    likelihoods.begin(1);
    likelihoods.observe(new double[] {1, 2});
    likelihoods.add(0);

    assertThat(new Response(space).set(space, 0, 1, 0).at(1000)).isEqualTo(1);
    assertThat(new Moments(space).standardDeviation(0)).isNaN();
    assertThat(new Moments(space).whyMissing(0)).isEqualTo(Outcome.NOT_STATIONARY);
    assertThat(likelihoods.outcome(0)).isEqualTo(Outcome.NOT_STATIONARY);
  }

  @Test
  void refusesALeadThatWasNotDeclared() {
    LinearSystem system = new LinearSystem(2, 1, new int[0], new int[] {0});
    assertThatThrownBy(() -> system.set(Timing.LEAD, 0, 1, 0.5)).hasMessageContaining("variable 1");
  }
}
