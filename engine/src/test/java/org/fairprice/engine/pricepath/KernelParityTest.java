package org.fairprice.engine.pricepath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fairprice.engine.pricepath.PathSolverTest.solve;

import java.util.EnumSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.engine.Demand;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.RandomPoints;
import org.fairprice.engine.Reason;
import org.fairprice.engine.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class KernelParityTest {
  private static final int[] QUARTERS = {0, 1, 8, 20};

  @Test
  void vectorKernelMatchesTheScalarOneOverWideRanges() {
    List<Parameters> points = Stream.generate(new RandomPoints(1)::wide).limit(12_000).toList();
    PathResults vector = solve(Kernel.VECTOR, points, QUARTERS);
    // Asking for quarter 2,000 keeps the scalar horizon open until the path has died out.
    PathResults scalar = solve(Kernel.SCALAR, points, 0, 1, 8, 20, 2000);
    Set<Status> seen = EnumSet.noneOf(Status.class);
    for (int i = 0; i < points.size(); i++) {
      seen.add(vector.status(i));
      assertThat(vector.status(i)).as("%s", points.get(i)).isEqualTo(scalar.status(i));
      for (int k = 0; k < QUARTERS.length; k++) {
        assertThat(vector.passthrough(i, k))
            .as("%s", points.get(i))
            .isCloseTo(scalar.passthrough(i, k), within(1e-9));
      }
    }
    assertThat(seen).containsExactlyElementsOf(EnumSet.range(Status.OK, Status.NOT_CONVERGED));
  }

  @Test
  void vectorKernelMatchesTheIndependentOracle() {
    RandomPoints random = new RandomPoints(2);
    List<Parameters> points =
        Stream.generate(
                () ->
                    random
                        .typical()
                        .with(Parameter.COST_SHOCK, random.uniform(-0.3, 0.02))
                        .with(Parameter.INFLATION, random.uniform(-0.02, 0)))
            .limit(100)
            .toList();
    PathResults results = solve(Kernel.VECTOR, points, QUARTERS);
    for (int i = 0; i < points.size(); i++) {
      LongHorizonOracle oracle = new LongHorizonOracle(points.get(i), 1000, 4);
      for (int k = 0; k < QUARTERS.length; k++) {
        assertThat(results.passthrough(i, k))
            .as("%s", points.get(i))
            .isCloseTo(oracle.passthrough(QUARTERS[k]), within(1e-9));
      }
    }
  }

  @Test
  void largeCostFallsMatchTheOracleGrownInShortSteps() {
    RandomPoints random = new RandomPoints(9);
    List<Parameters> points =
        Stream.generate(
                () ->
                    RandomPoints.point(
                            random.uniform(10, 20), random.uniform(0.5, 0.75), random.uniform(4, 9))
                        .with(Parameter.COST_SHOCK, random.uniform(-0.6, -0.4)))
            .limit(40)
            .toList();
    PathResults results = solve(Kernel.VECTOR, points, 0);
    assertThat(IntStream.range(0, points.size()).filter(i -> results.status(i) == Status.OK))
        .hasSizeGreaterThan(30)
        .allSatisfy(
            i ->
                assertThat(results.passthrough(i, 0))
                    .isCloseTo(
                        new LongHorizonOracle(points.get(i), 100, 300).passthrough(0),
                        within(1e-9)));
  }

  @ParameterizedTest
  @EnumSource(names = {"SCALAR", "VECTOR"})
  void lengtheningTheHorizonDoesNotJumpToAnotherBranch(Kernel kernel) {
    // A branch on which the price turns up for one quarter differs by only 5e-5 in quarter 8.
    Parameters point =
        RandomPoints.point(3.8461596654833965, 0.7804697473062849, 9.312995085787584)
            .with(Parameter.DELTA, 0.8963460739492053)
            .with(Parameter.COST_SHOCK, -0.4212688758866086)
            .with(Demand.DERIVED);
    assertThat(solve(kernel, List.of(point), 0, 8).passthrough(0, 1))
        .isCloseTo(new LongHorizonOracle(point, 60, 4000).passthrough(8), within(1e-9));
  }

  @Test
  void foldsUnderForeseenCostsAreFoundInLanesInFewIterations() {
    RandomPoints random = new RandomPoints(11);
    List<Parameters> points =
        Stream.generate(
                () ->
                    RandomPoints.point(
                            random.uniform(1, 20),
                            random.uniform(0.1, 0.95),
                            random.uniform(1.5, 10))
                        .with(Parameter.COST_SHOCK, 0.05)
                        .with(Parameter.COST_PERSISTENCE, 0.8))
            .limit(1500)
            .toList();
    PathResults vector = solve(Kernel.VECTOR, points, 0, 8);
    PathResults scalar = solve(Kernel.SCALAR, points, 0, 8);
    for (int i = 0; i < points.size(); i++) {
      assertThat(vector.reason(i)).as("%s", points.get(i)).isEqualTo(scalar.reason(i));
      assertThat(vector.passthrough(i, 1)).isCloseTo(scalar.passthrough(i, 1), within(1e-9));
    }
    IntSummaryStatistics folds =
        IntStream.range(0, points.size())
            .filter(i -> vector.reason(i) == Reason.PATH_FOLDS_BACK)
            .map(vector::iterations)
            .summaryStatistics();
    // The scalar kernel takes 150 iterations for each.
    assertThat(folds.getCount()).isGreaterThan(400);
    assertThat(folds.getAverage()).isLessThan(32);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 7, 9, 33, 257})
  void neighboursDoNotChangeOneBit(int batchSize) {
    RandomPoints random = new RandomPoints(3);
    PointBatch all =
        PointBatch.of(
            Stream.generate(
                    () -> random.typical().with(Parameter.COST_SHOCK, random.uniform(-0.2, 0.2)))
                .limit(batchSize * 4L)
                .toArray(Parameters[]::new));
    PathSolver solver = new PathSolver(Kernel.VECTOR);
    PathResults together = new PathResults(all.size(), 0, 8);
    solver.solve(all, together);
    PathResults apart = new PathResults(batchSize, 0, 8);
    for (int first = 0; first < all.size(); first += batchSize) {
      solver.solve(
          PointBatch.of(
              IntStream.range(first, first + batchSize)
                  .mapToObj(all::get)
                  .toArray(Parameters[]::new)),
          apart);
      for (int i = 0; i < batchSize; i++) {
        assertThat(Double.valueOf(apart.passthrough(i, 1)))
            .isEqualTo(Double.valueOf(together.passthrough(first + i, 1)));
      }
    }
  }

  @Test
  void ladderHasNoGaps() {
    for (int rung = 1; rung < Horizons.RUNGS; rung++) {
      assertThat(Horizons.quarters(rung))
          .isBetween(Horizons.quarters(rung - 1) + 1, Horizons.quarters(rung - 1) * 9 / 8 + 1);
    }
    assertThat(Horizons.quarters(Horizons.RUNGS - 1)).isEqualTo(Horizons.LONGEST);
  }
}
