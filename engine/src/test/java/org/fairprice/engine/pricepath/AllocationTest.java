package org.fairprice.engine.pricepath;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.fairprice.engine.Allocation;
import org.fairprice.engine.Demand;
import org.fairprice.engine.Expectations;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.RandomPoints;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A warm solve allocates nothing. Vector code allocates until it is compiled, so rounds go on until
 * then.
 */
class AllocationTest {
  private static final int MAX_ROUNDS = 3000;

  @ParameterizedTest
  @CsvSource({
    "VECTOR, PUBLISHED, 0.01, 1, FORESIGHT",
    "VECTOR, PUBLISHED, -0.3, 1, FORESIGHT",
    "VECTOR, DERIVED, 0.1, 1, FORESIGHT",
    "SCALAR, PUBLISHED, 0.3, 1, FORESIGHT",
    "SCALAR, DERIVED, 0.01, 1, FORESIGHT",
    "VECTOR, PUBLISHED, 0.01, 0.8, FORESIGHT",
    "VECTOR, DERIVED, 0.01, 0.8, SURPRISE"
  })
  void aWarmPathSolveAllocatesNothing(
      Kernel kernel, Demand demand, double shock, double persistence, Expectations expectations) {
    PointBatch points =
        PointBatch.of(
            Stream.generate(new RandomPoints(5)::typical)
                .limit(500)
                .map(
                    point ->
                        point
                            .with(demand)
                            .with(expectations)
                            .with(Parameter.COST_PERSISTENCE, persistence)
                            .with(Parameter.COST_SHOCK, shock)
                            .with(Parameter.INFLATION, 0.005))
                .toArray(Parameters[]::new));
    PathSolver solver = new PathSolver(kernel);
    PathResults results = new PathResults(points.size(), 0, 8);
    assertThat(Allocation.leastBytes(() -> solver.solve(points, results), MAX_ROUNDS)).isZero();
  }
}
