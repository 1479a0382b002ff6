package org.fairprice.engine.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.engine.pricepath.PricePath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurveFitTest {
  private static final int[] QUARTERS = {0, 1, 2, 4, 6, 8, 12};
  private static final double[] DATA = {0.42, 0.45, 0.52, 0.56, 0.66, 0.68, 0.8};
  private static final double[] SE = {0.02, 0.02, 0.03, 0.03, 0.04, 0.04, 0.06};
  private static final Output PEAK = Output.named("monetary_output_peak");
  private static final Output SLOPE = Output.named("short_run_slope");

  private static CurveFit fit(int[] quarters, IntToDoubleFunction data, IntToDoubleFunction se) {
    return CurveFit.of(
        new Curve(
            IntStream.range(0, quarters.length)
                .mapToObj(
                    k -> new Curve.Point(quarters[k], data.applyAsDouble(k), se.applyAsDouble(k)))
                .toList()),
        1.5,
        Parameters.defaults());
  }

  private static ToDoubleFunction<Parameters> reading(Output output) {
    Evaluator evaluator = new Evaluator(List.of(output), Kernel.SCALAR);
    return point -> evaluator.evaluate(PointBatch.of(point)).value(output, 0);
  }

  private static void assertEstimate(CurveFit.Estimate actual, double value, double se) {
    assertThat(actual.value()).isCloseTo(value, within(1e-6 * value));
    assertThat(actual.se()).isCloseTo(se, within(1e-4 * se));
  }

  @Test
  void agreesWithSciPy() {
    CurveFit fit = fit(QUARTERS, k -> DATA[k], k -> SE[k]);

    assertEstimate(fit.estimate(Parameter.THETA), 7.92875, 1.2136);
    assertEstimate(fit.estimate(Parameter.GAMMA), 0.813907, 0.027788);
    assertEstimate(fit.estimate(Parameter.EPSILON), 2.251836, 0.026989);
    assertEstimate(fit.estimate(reading(PEAK)), 0.00664823, 0.0000864);
    assertThat(fit.chiSquare()).isCloseTo(1.486132, within(1e-6));
    assertThat(fit.degreesOfFreedom()).isEqualTo(5);
    assertThat(fit.pValue()).isCloseTo(0.9146646, within(1e-7));
    // Errors a tenth as large give a hundred times the χ².
    assertThat(fit(QUARTERS, k -> DATA[k], k -> SE[k] / 10).pValue() / 2.634474e-30)
        .isCloseTo(1, within(1e-5));
  }

  @Test
  void withNoStandardErrorsTheResidualsGiveTheScale() {
    CurveFit bare = fit(QUARTERS, k -> DATA[k], k -> Double.NaN);
    CurveFit scaled = fit(QUARTERS, k -> DATA[k], k -> Math.sqrt(bare.chiSquare() / 5));

    CurveFit.Estimate expected = scaled.estimate(Parameter.THETA);
    assertEstimate(bare.estimate(Parameter.THETA), expected.value(), expected.se());
    assertThat(scaled.chiSquare()).isCloseTo(5, within(1e-9));
  }

  /**
   * The figures in docs/evidence.md. Without se, the multiple is Student's for 5 degrees of
   * freedom.
   */
  @ParameterizedTest
  @CsvSource({"1, true, 1.96, 0.93", "1, false, 2.571, 0.93", "3, true, 1.96, 0.88"})
  void intervalsCoverTheTruth(double noise, boolean weighted, double multiple, double least) {
    Parameters truth = Calibration.fit(Targets.PAPER, Parameters.defaults()).parameters();
    List<PricePath.Quarter> path = PricePath.solve(truth, 13);
    List<ToDoubleFunction<Parameters>> quantities =
        List.of(
            p -> p.get(Parameter.THETA),
            p -> p.get(Parameter.GAMMA),
            p -> p.get(Parameter.EPSILON),
            reading(SLOPE),
            reading(PEAK));
    Random random = new Random(1);
    int[] covered = new int[quantities.size()];
    int fitted = 0;
    for (int run = 0; run < 1000; run++) {
      try {
        CurveFit fit =
            fit(
                QUARTERS,
                k ->
                    path.get(QUARTERS[k]).passthrough()
                        + noise * (weighted ? SE[k] : 0.03) * random.nextGaussian(),
                k -> weighted ? noise * SE[k] : Double.NaN);
        fitted++;
        for (int q = 0; q < covered.length; q++) {
          CurveFit.Estimate estimate = fit.estimate(quantities.get(q));
          covered[q] +=
              Math.abs(estimate.value() - quantities.get(q).applyAsDouble(truth))
                      < multiple * estimate.se()
                  ? 1
                  : 0;
        }
      } catch (NoSolutionException refused) {
        assertThat(noise).isGreaterThan(1);
      }
    }

    assertThat(fitted).isGreaterThan(950);
    for (int count : covered) {
      assertThat((double) count / fitted).isBetween(least, 0.98);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 4 8     | 0.7 0.6 0.5     | 0.02 | boundary, where gamma is 1
          0 4 8     | 0.5 0.5 0.5     | 0.02 | boundary, where gamma is 1
          0 1 2     | 0.1 0.9 0.99    | 0.02 | boundary, where gamma is 0
          0 4 8     | 1.1 1.05 1.02   | 0.02 | boundary, where fairness plays no part
          0 4 8     | -0.1 -0.05 -0.1 | 0.02 | boundary
          0 4 8     | 0.4 0.57 0.7    | 0.5  | cannot tell theta and gamma apart
          20 21 22  | 0.89 0.9 0.91   | 0.02 | cannot tell theta and gamma apart
          """)
  void refusesWhereStandardErrorsWouldMislead(
      String quarters, String data, double se, String reason) {
    int[] at = Arrays.stream(quarters.split(" ")).mapToInt(Integer::parseInt).toArray();
    double[] values = Arrays.stream(data.split(" ")).mapToDouble(Double::parseDouble).toArray();

    assertThatThrownBy(() -> fit(at, k -> values[k], k -> se))
        .isInstanceOf(NoSolutionException.class)
        .hasMessageContaining(reason);
  }
}
