package org.fairprice.internal.modelfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.QuarterlySeries;
import org.fairprice.engine.Reason;
import org.fairprice.internal.economy.DataFit;
import org.fairprice.internal.economy.Endogenous;
import org.fairprice.internal.economy.Exogenous;
import org.fairprice.internal.economy.Solution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a unit root does not move keeps the moments and the likelihood that it has without one. */
class UnitRootTest {
  private static ModelFile file(String equations) {
    return ModelFile.read(
        "test",
        "var x y p q; varexo e u; parameters rho; rho = 0.5; model(linear); x = rho*x(-1) + e; "
            + equations
            + " end; shocks; var e = 1; var u = 4; end; varobs x y p;");
  }

  private static Parameters withData(Parameters point, String... names) {
    Map<String, double[]> series = new HashMap<>();
    Random random = new Random(0);
    Stream.of(names)
        .forEach(
            name ->
                series.put(name, DoubleStream.generate(random::nextGaussian).limit(30).toArray()));
    return point.withData(QuarterlySeries.of(series), List.of(names));
  }

  /** In each, y = x + u, though it is written as a difference of variables that wander. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "p = p(-1) + x + u; y = p - p(-1); q = p;",
        "p = -p(-1) + x + u; y = p + p(-1); q = p;",
        "p = p(-1) + x + u; q = q(-1) + p; y = q - q(-1) - p(-1);",
        "p = 1.2*p(-1) - p(-2) + x + u; y = p - 1.2*p(-1) + p(-2); q = p;",
        "p = p(-1) + e; q = 0.3*(q(+1) - p(+1) - x(+1)) + p + x + u; y = q - p;"
      })
  void theOtherVariablesKeepTheirMomentsAndLikelihood(String equations) {
    ModelFile file = file(equations);
    ModelFile plain = file("y = x + u; p = 0; q = 0;");
    Solution solution = new Solution(file);
    Endogenous y = file.variable("y");
    Endogenous p = file.variable("p");
    for (double rho : new double[] {0, 0.5, -0.8, 0.99}) {
      Parameters point = Parameters.defaults().with(file.parameter("rho"), rho);
      solution.solve(point);
      double variance = 4 + 1 / (1 - rho * rho);
      assertThat(solution.standardDeviation(y) / Math.sqrt(variance)).isCloseTo(1, within(1e-9));
      assertThat(solution.share(y, file.shocks().get(1))).isCloseTo(4 / variance, within(1e-9));
      assertThat(solution.peakQuarter(file.shocks().get(0), 1, y)).isZero();
      assertThat(solution.standardDeviation(p)).isNaN();
      assertThat(solution.correlation(y, p)).isNaN();
      assertThat(solution.whyMissing(y, p)).isEqualTo(Reason.NOT_STATIONARY);

      Parameters observed = withData(point, "x", "y");
      DataFit fit = new DataFit(file, false);
      assertThat(fit.at(observed)).isCloseTo(new DataFit(plain, false).at(observed), within(1e-7));
      assertThat(fit.smooth(observed).path(p)).containsOnly(Double.NaN);
      fit.solve(PointBatch.of(withData(point, "x", "p")));
      assertThat(fit.reason(0)).isEqualTo(Reason.NOT_STATIONARY);
    }
  }

  @Test
  void aLevelHasResponsesAndAPeakUnlessItGrowsForEver() {
    ModelFile file = file("p = p(-1) + x; q = q(-1) + p; y = p - 3*x + u;");
    Solution solution = new Solution(file).solve(Parameters.defaults());
    Exogenous shock = file.shocks().get(0);
    Endogenous p = file.variable("p");
    assertThat(solution.response(shock, 1, p, 2)).isCloseTo(1.75, within(1e-12));
    assertThat(solution.response(shock, 1, p, solution.peakQuarter(shock, 1, p)))
        .isCloseTo(2, within(1e-9));
    assertThat(solution.peakQuarter(shock, 1, file.variable("q"))).isEqualTo(-1);
    assertThat(solution.whyNoPeak(file.variable("q"))).isEqualTo(Reason.NOT_STATIONARY);
  }

  /** In each, y is zero in every quarter, but only as its terms cancel. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "p = 0.1*x + 0.2*x; y = p - 0.3*x; q = 0.7*q(-1) + u;",
        "p = 0.1*e + 0.2*e; y = p - 0.3*e; q = q(-1) + u;",
        "p = 0.9*p(-1) + x; q = 0.9*q(-1) + x; y = p(-1) - q(-1);"
      })
  void aVariableThatOnlyRoundingMovesIsConstant(String equations) {
    ModelFile file = file(equations);
    Solution solution = new Solution(file).solve(Parameters.defaults());
    Endogenous y = file.variable("y");
    Exogenous shock = file.shocks().get(0);
    assertThat(solution.standardDeviation(y)).isZero();
    assertThat(solution.autocorrelation(y)).isNaN();
    assertThat(solution.share(y, shock)).isNaN();
    assertThat(solution.whyMissing(file.variable("x"), y)).isEqualTo(Reason.NO_VARIATION);
    assertThat(solution.responses(shock, 1, y, 8)).containsOnly(0);
    assertThat(solution.peakQuarter(shock, 1, y)).isZero();
  }

  @Test
  void aResponseThatIsOnlyLateOrSmallCounts() {
    ModelFile file = file("y = e(-40); p = 1e-10*x; q = u;");
    Solution solution = new Solution(file).solve(Parameters.defaults());
    assertThat(solution.peakQuarter(file.shocks().get(0), 1, file.variable("y"))).isEqualTo(40);
    assertThat(solution.autocorrelation(file.variable("p"))).isCloseTo(0.5, within(1e-9));
  }
}
