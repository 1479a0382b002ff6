package org.fairprice.engine.pricepath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fairprice.engine.Reference.fromFlags;
import static org.fairprice.engine.pricepath.GeneralSolverParityTest.size;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.engine.CostSeries;
import org.fairprice.engine.Expectations;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.RandomPoints;
import org.fairprice.engine.Reference;
import org.fairprice.engine.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Costs that are temporary, announced, or a series. */
class CostPathTest {
  private static final int[] QUARTERS = {0, 1, 8, 20};

  private final RandomPoints random = new RandomPoints(Long.getLong("seed", 12));

  private Parameters anyCost(double largestShock) {
    Parameters point =
        random
            .wide()
            .with(
                Parameter.COST_SHOCK,
                (random.uniform(-1, 1) < 0 ? -1 : 1) * random.logUniform(0.002, largestShock));
    double kind = random.uniform(0, 4);
    if (kind < 1) {
      double size = Math.abs(point.get(Parameter.COST_SHOCK));
      return point.withCosts(
          CostSeries.of(
              DoubleStream.generate(() -> 1 + random.uniform(-size, size))
                  .limit((long) random.uniform(1, 12))
                  .toArray()));
    }
    return point
        .with(Parameter.COST_PERSISTENCE, kind < 2 ? Math.rint(kind - 1) : random.uniform(0, 0.95))
        .with(Parameter.COST_DELAY, Math.floor(random.uniform(0, 7)));
  }

  @Test
  void matchesTheReferencePaths() {
    List<Reference.Row> rows = Reference.rows("cost-paths.csv");
    assertThat(rows).hasSize(189);
    for (Reference.Row row : rows) {
      Parameters point = fromFlags(row.text("flags"));
      int quarter = (int) row.number("quarter");
      PricePath.Quarter found = PricePath.solve(point, 21).get(quarter);
      assertThat(found.price()).as("%s", row).isCloseTo(row.number("price"), within(1e-12));
      // The reference for surprises has prices alone.
      if (!row.text("flags").endsWith("surprise")) {
        assertThat(found.perceivedMarkup())
            .isCloseTo(row.number("perceived_markup"), within(1e-11));
        assertThat(found.fairness()).isCloseTo(row.number("fairness"), within(1e-10));
      }
      for (Kernel kernel : PathSolverTest.kernels()) {
        assertThat(PathSolverTest.solve(kernel, List.of(point), quarter).price(0, 0))
            .as("%s", row)
            .isCloseTo(row.number("price"), within(1e-9 * size(point)));
      }
    }
  }

  @Test
  void bothKernelsAgreeWithTheGeneralSolver() {
    List<Parameters> points =
        Stream.generate(() -> anyCost(0.5))
            .filter(point -> Math.abs(PathSolver.persistence(PointBatch.of(point), 0)) < 0.97)
            .limit(Long.getLong("points", 40))
            .toList();
    int solved = GeneralSolverParityTest.assertKernelsAgree(points);
    assertThat(solved).isBetween(points.size() / 2, points.size() - 1);
  }

  @Test
  void theKernelsAgreeAndNoPointDependsOnItsNeighbours() {
    List<Parameters> points =
        IntStream.range(0, 3000)
            .mapToObj(i -> anyCost(0.1).with(Parameter.EXPECTATIONS, i % 5 / 4))
            .filter(point -> point.get(Parameter.GAMMA) < 0.998)
            .toList();
    List<Parameters> reversed = new ArrayList<>(points);
    Collections.reverse(reversed);
    PathResults vector = PathSolverTest.solve(Kernel.VECTOR, points, 0, 8);
    PathResults backward = PathSolverTest.solve(Kernel.VECTOR, reversed, 0, 8);
    PathResults scalar = PathSolverTest.solve(Kernel.SCALAR, points, 0, 8);
    for (int i = 0; i < points.size(); i++) {
      assertThat(vector.status(i)).as("%s", points.get(i)).isEqualTo(scalar.status(i));
      for (int k = 0; k < 2 && vector.status(i) == Status.OK; k++) {
        assertThat(vector.price(i, k))
            .as("%s", points.get(i))
            .isEqualTo(backward.price(points.size() - 1 - i, k))
            .isCloseTo(scalar.price(i, k), within(1e-9 * size(points.get(i))));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("org.fairprice.engine.pricepath.PathSolverTest#kernels")
  void aShockOfZeroIsTheLimitOfSmallOnes(Kernel kernel) {
    for (String flags :
        List.of(
            "--cost-persistence 0.8",
            "--cost-delay 4",
            "--cost-persistence 0.5 --cost-delay 1 --expectations surprise")) {
      List<Parameters> points =
          DoubleStream.of(0, 1e-6, -1e-6)
              .mapToObj(shock -> fromFlags(flags).with(Parameter.COST_SHOCK, shock))
              .toList();
      PathResults found = PathSolverTest.solve(kernel, points, QUARTERS);
      for (int k = 0; k < QUARTERS.length; k++) {
        assertThat(found.passthrough(0, k))
            .isCloseTo((found.passthrough(1, k) + found.passthrough(2, k)) / 2, within(1e-9));
        assertThat(found.price(0, k)).isEqualTo(1);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("org.fairprice.engine.pricepath.PathSolverTest#kernels")
  void withoutFairnessThePriceIsTheCost(Kernel kernel) {
    for (Expectations expectations : Expectations.values()) {
      Parameters point =
          fromFlags("--cost-shock 0.4 --cost-persistence 0.5 --cost-delay 1").with(expectations);
      PathResults found =
          PathSolverTest.solve(
              kernel,
              List.of(point.with(Parameter.THETA, 0), point.with(Parameter.GAMMA, 0)),
              0,
              1,
              3,
              999_999_999);
      for (int i = 0; i < 2; i++) {
        int at = i;
        assertThat(IntStream.range(0, 4).mapToDouble(k -> found.price(at, k)).toArray())
            .containsExactly(new double[] {1, 1.4, Math.pow(1.4, 0.25), 1}, within(1e-10));
      }
    }
  }

  @Test
  void aSeriesOfOneCostIsAPermanentShockHoweverItIsLearnt() {
    List<PricePath.Quarter> permanent = PricePath.solve(fromFlags("--cost-shock 0.1"), 30);
    for (Expectations expectations : Expectations.values()) {
      List<PricePath.Quarter> path =
          PricePath.solve(
              Parameters.defaults().with(expectations).withCosts(CostSeries.of(1.1)), 30);
      assertThat(path)
          .allSatisfy(
              q -> {
                assertThat(q.passthrough()).isNaN();
                assertThat(q.markup())
                    .isCloseTo(permanent.get(q.quarter()).markup(), within(1e-11));
                assertThat(q.output())
                    .isCloseTo(permanent.get(q.quarter()).output(), within(1e-10));
              });
    }
  }

  @Test
  void theLongestSeriesEndsAsAShortOneDoes() {
    double[] costs =
        IntStream.range(0, CostSeries.MAX_QUARTERS)
            .mapToDouble(t -> t < CostSeries.MAX_QUARTERS - 1 ? 1 : 1.05)
            .toArray();
    double late =
        PricePath.solve(Parameters.defaults().withCosts(CostSeries.of(costs)), costs.length)
            .get(costs.length - 1)
            .price();
    assertThat(late)
        .isCloseTo(
            PricePath.solve(fromFlags("--cost-shock 0.05 --cost-delay 200"), 201).get(200).price(),
            within(1e-11));
  }

  @ParameterizedTest
  @MethodSource("org.fairprice.engine.pricepath.PathSolverTest#kernels")
  void theStatusDoesNotDependOnTheQuartersAskedFor(Kernel kernel) {
    // Fairness reaches zero only years on, as cost recovers.
    Parameters late =
        fromFlags(
            "--theta 27.5633 --gamma 0.71498 --epsilon 1.07022 --delta 0.53323 --cost-shock -0.40738 --cost-persistence 0.94895");
    Parameters brief =
        fromFlags(
            "--theta 9.423749979232525 --gamma 0.12384049777294115 --epsilon 2.1659144279540143 --demand derived --cost-shock -0.011427295510532669 --cost-persistence 0.1748454457834573 --cost-delay 2");
    for (int quarter : new int[] {0, 1, 8, 40}) {
      PathResults found = PathSolverTest.solve(kernel, List.of(late, brief), quarter);
      assertThat(found.status(0)).isEqualTo(Status.FAIRNESS_NOT_POSITIVE);
      assertThat(found.status(1)).isEqualTo(Status.OK);
    }
  }

  @Test
  void aPathThatDoesNotExistIsExplained() {
    assertThatThrownBy(
            () -> PricePath.solve(Parameters.defaults().withCosts(CostSeries.of(1, 2)), 5))
        .isInstanceOf(NoSolutionException.class)
        .hasMessageContaining("% of each change in log cost");
    assertThatThrownBy(
            () ->
                PricePath.solve(
                    fromFlags("--cost-shock 1 --cost-delay 2 --expectations surprise"), 5))
        .hasMessageEndingWith("stop buying. This happens in quarter 2.");
    PathResults early =
        PathSolverTest.solve(
            Kernel.VECTOR,
            List.of(fromFlags("--cost-shock 1 --cost-delay 2 --expectations surprise")),
            1,
            2);
    assertThat(early.price(0, 0)).isEqualTo(1);
    assertThat(early.price(0, 1)).isNaN();
    assertThatThrownBy(() -> CostSeries.of(1, 0)).hasMessageContaining("quarter 1");
  }
}
