package org.fairprice.engine.pricepath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fairprice.engine.Parameter.COST_SHOCK;
import static org.fairprice.engine.Parameter.DELTA;
import static org.fairprice.engine.RandomPoints.point;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.engine.Demand;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.RandomPoints;
import org.fairprice.engine.Reason;
import org.fairprice.engine.Reference;
import org.fairprice.engine.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PathSolverTest {
  private static final List<Kernel> KERNELS = List.of(Kernel.VECTOR, Kernel.SCALAR);

  static List<Kernel> kernels() {
    return KERNELS;
  }

  static PathResults solve(Kernel kernel, List<Parameters> points, int... quarters) {
    PathResults results = new PathResults(points.size(), quarters);
    PathSolver solver = new PathSolver(kernel);
    assertThat(solver.kernel()).isEqualTo(kernel);
    solver.solve(PointBatch.of(points.toArray(Parameters[]::new)), results);
    return results;
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void matchesDynare(Kernel kernel) {
    List<Reference.Row> rows = Reference.rows("dynare-path.csv");
    PathResults results =
        solve(kernel, List.of(Parameters.defaults()), IntStream.range(0, 41).toArray());
    assertThat(rows).hasSize(41);
    for (int t = 0; t < rows.size(); t++) {
      assertThat(results.passthrough(0, t))
          .isCloseTo(rows.get(t).number("passthrough"), within(1e-10));
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void vastElasticitiesAreRightOrHaveNoAnswer(Kernel kernel) {
    Parameters steep = RandomPoints.point(4.16, 0.7, 10_000).with(Parameter.COST_SHOCK, -0.4);
    PathResults results = solve(kernel, List.of(steep, RandomPoints.point(0, 0.8, 1e160)), 0);
    GeneralPricePath general = new GeneralPricePath();
    general.solve(steep, 0);
    assertThat(results.passthrough(0, 0)).isCloseTo(general.passthrough(0), within(1e-9));
    assertThat(results.reason(1)).isEqualTo(Reason.OVERFLOW);
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void matchesEveryReferencePoint(Kernel kernel) {
    List<Reference.Row> rows = Reference.rows("points.csv");
    PathResults results = solve(kernel, rows.stream().map(Reference.Row::point).toList(), 0, 8);
    assertThat(rows).hasSize(190);
    for (int i = 0; i < rows.size(); i++) {
      Reference.Row row = rows.get(i);
      List<String> noPath =
          row.point().demand() == Demand.PUBLISHED
              ? List.of("fairness_not_positive")
              : List.of("fairness_not_positive", "not_converged");
      assertThat(results.status(i).label())
          .as("%s", row)
          .isIn(row.text("status").equals("no_path") ? noPath : List.of(row.text("status")));
      assertThat(results.passthrough(i, 0))
          .as("%s", row)
          .isCloseTo(row.number("passthrough_impact"), within(1e-9));
      assertThat(results.passthrough(i, 1))
          .as("%s", row)
          .isCloseTo(row.number("passthrough_2y"), within(1e-9));
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void passthroughIsCompleteWithoutFairnessOrUnderinference(Kernel kernel) {
    List<Parameters> points = new ArrayList<>();
    for (double shock : new double[] {-0.99, 0, 1e-12, 0.01, 50}) {
      for (Demand demand : Demand.values()) {
        points.add(point(0, 0.999, 3).with(COST_SHOCK, shock).with(demand));
        points.add(point(9, 0, 3).with(COST_SHOCK, shock).with(demand));
      }
    }
    PathResults results = solve(kernel, points, 0, 8);
    for (int i = 0; i < points.size(); i++) {
      assertThat(results.passthrough(i, 0)).as("%s", points.get(i)).isCloseTo(1, within(1e-11));
      assertThat(results.passthrough(i, 1)).isCloseTo(1, within(1e-11));
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void tinyShocksGiveTheLinearLimit(Kernel kernel) {
    // The limit by a second route: Richardson extrapolation of the oracle from both sides.
    double near = meanOracle(1e-3);
    double limit = near + (near - meanOracle(2e-3)) / 3;
    List<Parameters> points =
        DoubleStream.of(0, 1e-12, -1e-12, 1e-300)
            .mapToObj(s -> Parameters.defaults().with(COST_SHOCK, s))
            .toList();
    PathResults results = solve(kernel, points, 0);
    for (int i = 0; i < points.size(); i++) {
      assertThat(results.passthrough(i, 0)).isCloseTo(limit, within(1e-9));
    }
  }

  private static double meanOracle(double shock) {
    return DoubleStream.of(shock, -shock)
            .map(
                s ->
                    new LongHorizonOracle(Parameters.defaults().with(COST_SHOCK, s), 600, 1)
                        .passthrough(0))
            .sum()
        / 2;
  }

  /** Expected values: the equation in z alone, solved by Newton's method in 60-digit arithmetic. */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      9, 0.999, 2.23, 0.99, 0.01, PUBLISHED, 0.5565142512304, 0.5584908078337
      9, 0.999999999, 2.23, 0.99, 0.01, PUBLISHED, 0.5750350426441, 0.5750350446047
      9, 0.999999999999, 2.23, 0.9, 1e-12, PUBLISHED, 0.5774647887303, 0.5774647887323
      9, 0.8, 1.000001, 0.99, 0.01, PUBLISHED, 1.851153078553e-7, 4.812997079284e-7
      9, 0.8, 1.000000001, 0.9, 1e-12, DERIVED, 4.960317868763e-10, 1.289682645209e-9
      1e-09, 0.8, 2.23, 0.99, 0.01, PUBLISHED, 0.9999999997016, 0.9999999999502
      9, 1e-09, 2.23, 0.99, 0.01, PUBLISHED, 1.0, 1.0
      9, 0.8, 2.23, 0.999999999, 0.01, PUBLISHED, 0.4047938151195, 0.6984721037639
      10.02020202020202, 0.28888888888888886, 2.0939393939393938, 0.99, 0.01, DERIVED, 2.032168326581, 1.0
      """)
  void isAccurateAtTheEdgesOfTheRanges(
      double theta,
      double gamma,
      double epsilon,
      double delta,
      double shock,
      Demand demand,
      double impact,
      double twoYear) {
    Parameters point =
        point(theta, gamma, epsilon).with(DELTA, delta).with(COST_SHOCK, shock).with(demand);
    for (Kernel kernel : KERNELS) {
      PathResults results = solve(kernel, List.of(point), 0, 8);
      assertThat(results.passthrough(0, 0)).isCloseTo(impact, within(2e-10));
      assertThat(results.passthrough(0, 1)).isCloseTo(twoYear, within(2e-10));
    }
  }

  /**
   * Expected values: a separate continuation solver in z, in long double with very short steps. The
   * two rows with 13 digits lie within a millionth of a fold, and are the general solver's.
   */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      17.8, 0.63, 5.6, 0.99, -0.5, PUBLISHED, 0, 0.8701384035
      13.7, 0.69, 8.1, 0.99, -0.45, PUBLISHED, 0, 0.8937452585
      19.616161616161616, 0.6666666666666666, 7.681818181818182, 0.99, -0.3, PUBLISHED, 0, 0.7806873007559
      3.878787878787879, 0.47777777777777775, 2.2727272727272725, 0.99, 0.01, DERIVED, 0, 2.612661780283
      17.2, 0.88, 1.94, 0.99, 0.29, DERIVED, 0, 0.1105969785
      4.712769957834159, 0.04492661737781157, 1.0007985898962974, 0.9999899237876699, 0.2585487974105552, PUBLISHED, 40, 0.6043888322
      25.517791363834093, 0.9864862917952717, 5.778252387152958, 0.99, -0.99912782288223, DERIVED, 40, 0.9998307397
      """)
  void staysOnTheBranchThatGrowsFromZero(
      double theta,
      double gamma,
      double epsilon,
      double delta,
      double shock,
      Demand demand,
      int quarter,
      double expected) {
    Parameters point =
        point(theta, gamma, epsilon).with(DELTA, delta).with(COST_SHOCK, shock).with(demand);
    for (Kernel kernel : KERNELS) {
      assertThat(solve(kernel, List.of(point), quarter).passthrough(0, 0))
          .isCloseTo(expected, within(2e-10));
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void distantQuartersAreRight(Kernel kernel) {
    Parameters slow = point(20, 0.99, 1.5);
    PathResults results = solve(kernel, List.of(slow), 500, 3000, 2_000_000_000);
    LongHorizonOracle oracle = new LongHorizonOracle(slow, 12_000, 2);
    assertThat(results.passthrough(0, 0)).isCloseTo(oracle.passthrough(500), within(1e-9));
    assertThat(results.passthrough(0, 1)).isCloseTo(oracle.passthrough(3000), within(1e-9));
    assertThat(results.passthrough(0, 2)).isCloseTo(1, within(1e-9));
  }

  @ParameterizedTest
  @MethodSource("kernels")
  @Timeout(120)
  void absurdValuesEndInAVerdict(Kernel kernel) {
    List<Parameters> points = new ArrayList<>();
    for (double theta : new double[] {1e-300, 1e6, 1e300}) {
      for (double epsilon : new double[] {Math.nextUp(1.0), 1e9, 1e300}) {
        for (double shock : new double[] {Math.nextUp(-1.0), 0.01, 1e300}) {
          points.add(point(theta, 0.5, epsilon).with(COST_SHOCK, shock));
        }
      }
    }
    PathResults results = solve(kernel, points, 0);
    for (int i = 0; i < points.size(); i++) {
      assertThat(Double.isFinite(results.passthrough(i, 0)))
          .as("%s", points.get(i))
          .isEqualTo(results.status(i) == Status.OK);
    }
  }

  @Test
  void typicalPointsTakeOneVectorIteration() {
    RandomPoints random = new RandomPoints(4);
    PathResults results =
        solve(Kernel.VECTOR, Stream.generate(random::typical).limit(2000).toList(), 0, 8);
    assertThat(IntStream.range(0, 2000).map(results::iterations).average().orElseThrow())
        .isBetween(1.0, 1.02);
  }

  @Test
  void persistenceIsTheRateAtWhichTheGapCloses() {
    LongHorizonOracle oracle =
        new LongHorizonOracle(Parameters.defaults().with(COST_SHOCK, 1e-4), 600, 1);
    double ratio = (1 - oracle.passthrough(61)) / (1 - oracle.passthrough(60));
    assertThat(PathSolver.persistence(PointBatch.of(Parameters.defaults()), 0))
        .isCloseTo(ratio, within(1e-6));
  }
}
