package org.fairprice.engine.pricepath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.fairprice.engine.CostSeries;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.RandomPoints;
import org.fairprice.engine.Reference;
import org.fairprice.engine.Status;
import org.fairprice.engine.internal.numerics.Continuation;
import org.junit.jupiter.api.Test;

/** Both kernels against the general solver on the model's own equations. */
class GeneralSolverParityTest {
  private static final int[] QUARTERS = {0, 1, 8, 20};

  @Test
  void theGeneralSolverMatchesDynare() {
    GeneralPricePath general = new GeneralPricePath();
    assertThat(general.solve(Parameters.defaults(), 40)).isEqualTo(Continuation.Ending.SOLVED);
    assertThat(Reference.rows("dynare-path.csv"))
        .hasSize(41)
        .allSatisfy(
            row ->
                assertThat(general.passthrough((int) row.number("quarter")))
                    .isCloseTo(row.number("passthrough"), within(1e-10)));
  }

  @Test
  void allThreeAgreeOnShocksOfUpToSixtyPercent() {
    RandomPoints random = new RandomPoints(Long.getLong("seed", 11));
    List<Parameters> points =
        Stream.generate(() -> random.wide().with(Parameter.COST_SHOCK, random.uniform(-0.6, 0.6)))
            .filter(point -> Math.abs(PathSolver.persistence(PointBatch.of(point), 0)) < 0.97)
            .limit(Long.getLong("points", 120))
            .toList();
    assertThat(assertKernelsAgree(points)).isBetween(points.size() / 2, points.size() - 5);
  }

  /** The size of the change in cost, to which the accuracy of a price is relative. */
  static double size(Parameters point) {
    return point
        .costs()
        .map(CostSeries::largestLogChange)
        .orElse(Math.abs(point.get(Parameter.COST_SHOCK)));
  }

  /** Compares verdicts and prices, and returns how many of the points have a path. */
  static int assertKernelsAgree(List<Parameters> points) {
    List<PathResults> kernels =
        PathSolverTest.kernels().stream()
            .map(kernel -> PathSolverTest.solve(kernel, points, QUARTERS))
            .toList();
    GeneralPricePath general = new GeneralPricePath();
    int solved = 0;
    for (int i = 0; i < points.size(); i++) {
      Continuation.Ending outcome = general.solve(points.get(i), 20);
      solved += outcome == Continuation.Ending.SOLVED ? 1 : 0;
      for (PathResults kernel : kernels) {
        assertThat(outcome)
            .as("%s", points.get(i))
            .isEqualTo(
                kernel.status(i) == Status.OK
                    ? Continuation.Ending.SOLVED
                    : Continuation.Ending.ENDS_EARLY);
        for (int k = 0; kernel.status(i) == Status.OK && k < QUARTERS.length; k++) {
          assertThat(kernel.price(i, k))
              .as("%s", points.get(i))
              .isCloseTo(general.price(QUARTERS[k]), within(1e-9 * size(points.get(i))));
        }
      }
    }
    return solved;
  }
}
