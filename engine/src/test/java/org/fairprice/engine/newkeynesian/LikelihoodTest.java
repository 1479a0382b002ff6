package org.fairprice.engine.newkeynesian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fairprice.engine.Parameter.INFLATION;
import static org.fairprice.engine.Parameter.POLICY;
import static org.fairprice.engine.Parameter.PSI;
import static org.fairprice.engine.Parameter.SIGMA_TECHNOLOGY;
import static org.fairprice.engine.Parameter.XI;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.fairprice.engine.Allocation;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Policy;
import org.fairprice.engine.QuarterlySeries;
import org.fairprice.engine.RandomPoints;
import org.fairprice.engine.Reason;
import org.fairprice.engine.Reference;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.evaluation.Results;
import org.fairprice.engine.pricepath.Kernel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LikelihoodTest {
  private static final int QUARTERS = 8;

  private final RandomPoints random = new RandomPoints(23);

  /** The United States from 1984Q1 to 2007Q4, perhaps without 1990's interest rate and 2001Q3. */
  static QuarterlySeries usData(boolean withHoles) {
    List<Reference.Row> rows =
        Reference.rows("../../../../../docs/examples/us-quarterly.csv").stream()
            .filter(
                row ->
                    row.text("date").compareTo("1984") > 0
                        && row.text("date").compareTo("2008") < 0)
            .toList();
    Map<String, double[]> series = new HashMap<>();
    for (String name : QuarterlySeries.OBSERVED) {
      String hole = name.equals("interest_rate") ? "1990.*|2001Q3" : "2001Q3";
      series.put(
          name,
          rows.stream()
              .mapToDouble(
                  row ->
                      withHoles && row.text("date").matches(hole) ? Double.NaN : row.number(name))
              .toArray());
    }
    return QuarterlySeries.of(series);
  }

  @Test
  void matchesTheDensityOfTheStackedSample() {
    List<Reference.Row> rows = Reference.rows("likelihood.csv");
    assertThat(rows).hasSize(5);
    for (Reference.Row row : rows) {
      Likelihood likelihood = new Likelihood(row.model());
      assertThat(likelihood.at(row.point().withData(usData(false))))
          .isCloseTo(row.number("log_likelihood"), within(1e-8));
      assertThat(likelihood.at(row.point().withData(usData(true))))
          .isCloseTo(row.number("with_holes"), within(1e-8));
    }
  }

  /** With no filter: a short sample is a linear function of the innovations over a long past. */
  @ParameterizedTest
  @EnumSource
  void theFilterAndTheSmootherAgreeWithOneLargeRegression(Model model) {
    int past = 400;
    for (int i = 0; i < 12; i++) {
      Parameters point =
          random
              .everything()
              .with(INFLATION, 0)
              .with(PSI, 2)
              .with(XI, 0.5)
              .with(POLICY, i % 3 == 0 ? Policy.DISCRETION.ordinal() : 0);
      Map<String, double[]> given = new HashMap<>();
      for (String name : QuarterlySeries.OBSERVED.subList(i % 4 == 1 ? 1 : 0, 3)) {
        given.put(
            name,
            DoubleStream.generate(
                    () -> random.uniform(0, 1) < 0.2 ? Double.NaN : random.uniform(0, 0.02))
                .limit(QUARTERS)
                .toArray());
      }
      QuarterlySeries data = QuarterlySeries.of(given);
      Equilibrium economy = new EquilibriumSolver().solve(model, point);
      List<double[]> loadings = new ArrayList<>();
      List<Double> seen = new ArrayList<>();
      for (int k = 0; k < 3 * QUARTERS; k++) {
        Variable variable = Likelihood.OBSERVED.get(k % 3);
        if (!Double.isNaN(data.value(variable.label(), k / 3))) {
          seen.add(data.value(variable.label(), k / 3) - data.mean(variable.label()));
          loadings.add(loadings(economy, point, variable, past + k / 3, past + QUARTERS));
        }
      }
      RealMatrix matrix = MatrixUtils.createRealMatrix(loadings.toArray(double[][]::new));
      CholeskyDecomposition covariance =
          new CholeskyDecomposition(matrix.multiply(matrix.transpose()), 1e-12, 0);
      RealVector values =
          MatrixUtils.createRealVector(seen.stream().mapToDouble(value -> value).toArray());
      RealVector weights = covariance.getSolver().solve(values);
      double expected =
          -(seen.size() * Math.log(2 * Math.PI)
                  + Math.log(covariance.getDeterminant())
                  + values.dotProduct(weights))
              / 2;
      RealVector innovations = matrix.preMultiply(weights);
      History history = History.of(model, point.withData(data));

      assertThat(new Likelihood(model).at(point.withData(data)))
          .isCloseTo(expected, within(1e-9 * Math.max(10, Math.abs(expected))));
      assertThat(history.path(Variable.PERCEIVED_MARKUP)[3])
          .isCloseTo(
              innovations.dotProduct(
                  MatrixUtils.createRealVector(
                      loadings(
                          economy, point, Variable.PERCEIVED_MARKUP, past + 3, past + QUARTERS))),
              within(1e-10));
      assertThat(history.innovations(Shock.TECHNOLOGY)[5])
          .isCloseTo(
              point.get(SIGMA_TECHNOLOGY) * innovations.getEntry(4 * (past + 5) + 1),
              within(1e-10));
    }
  }

  /** A variable in one quarter, by standardised innovation of each shock in each quarter. */
  private static double[] loadings(
      Equilibrium economy, Parameters point, Variable variable, int quarter, int quarters) {
    double[] row = new double[4 * quarters];
    for (Shock shock : Shock.values()) {
      ImpulseResponse response =
          economy.response(shock, point.get(shock.standardDeviation()), variable);
      IntStream.rangeClosed(0, quarter)
          .forEach(t -> row[4 * t + shock.ordinal()] = response.at(quarter - t));
    }
    return row;
  }

  @ParameterizedTest
  @CsvSource({
    "--theta 9, 3 series need at least as many shocks",
    "--sigma-natural-rate 0.002 --policy discretion, too few shocks move these series",
    "--sigma-natural-rate 0.002 --sigma-wage-markup 0.01 --sigma-monetary 0, too few shocks move these series"
  })
  void tooFewShocksGiveNoLikelihood(String flags, String message) {
    // With no monetary shock and no other term, the rule ties the interest rate to inflation.
    Parameters point = Reference.fromFlags(flags).withData(usData(false));

    Likelihood likelihood = new Likelihood(Model.FAIRNESS, Kernel.VECTOR);
    likelihood.solve(PointBatch.of(point));

    assertThat(likelihood.reason(0)).isEqualTo(Reason.TOO_FEW_SHOCKS);
    assertThat(Output.named("log_likelihood").explain(point).orElseThrow()).contains(message);
  }

  private static Parameters persistent(Shock shock, double persistence) {
    return Reference.fromFlags(
            "--rate-smoothing 0.8 --sigma-natural-rate 0.002 --sigma-wage-markup 0.01")
        .with(shock.persistence(), persistence)
        .withData(usData(false));
  }

  /** The expected values are from cyclic reduction and a Kalman smoother in 70 decimal digits. */
  @ParameterizedTest
  @CsvSource({
    "FAIRNESS, MONETARY, 0.98, -10731.32736039, 0.1110291659001, 0.002987462427118",
    "FAIRNESS, MONETARY, 0.999, -20360.45559303, 0.5592967081548, 0.003285124985736",
    "FAIRNESS, TECHNOLOGY, 0.999, 988.4582851347, 0.01229013267312, 0.231386001394",
    "FAIRNESS, NATURAL_RATE, 0.999, 890.04826024, 0.09036696659484, 0.004362964098649",
    "FAIRNESS, WAGE_MARKUP, 0.999, 958.3729551532, 0.01244912401371, -0.1835505163738",
    "TEXTBOOK, MONETARY, 0.98, -1881.508999726, 0.1158609878933, 0.002725133538872",
    "TEXTBOOK, MONETARY, 0.999, -3289.518845216, 0.5568420676725, 0.002738291609918",
    "TEXTBOOK, TECHNOLOGY, 0.999, 1047.373478895, 0.01826310728547, 0.02280868352069",
    "TEXTBOOK, NATURAL_RATE, 0.999, 1101.886770784, 0.09095264349166, 0.005488152137216",
    "TEXTBOOK, WAGE_MARKUP, 0.999, 1031.144951152, 0.01845348456405, -0.09970910441949",
  })
  void aVeryPersistentShockCostsNoDigits(
      Model model, Shock shock, double persistence, double density, double sd, double firstLevel) {
    Parameters point = persistent(shock, persistence);

    assertThat(
            List.of(
                new Likelihood(model, Kernel.VECTOR).at(point) / density,
                new BusinessCycle(model).solve(point).standardDeviation(Variable.INFLATION) / sd,
                History.of(model, point).shock(shock)[0] / firstLevel))
        .allMatch(ratio -> Math.abs(ratio - 1) < 1e-10);
  }

  @ParameterizedTest
  @EnumSource
  void aNearUnitRootOrATinyShockIsNotCalledTooFewShocks(Model model) {
    List<Parameters> points = new ArrayList<>();
    for (Shock shock : Shock.values()) {
      points.add(persistent(shock, 1 - 1e-8));
      points.add(persistent(shock, Math.nextDown(1.0)));
    }
    points.add(persistent(Shock.MONETARY, 0.5).with(Shock.MONETARY.standardDeviation(), 1e-20));
    Likelihood likelihood = new Likelihood(model);
    likelihood.solve(PointBatch.of(points.toArray(Parameters[]::new)));

    assertThat(IntStream.range(0, points.size()).mapToObj(likelihood::reason))
        .isSubsetOf(Reason.NONE, Reason.PRECISION_LOST);
  }

  /** Against 70 digits, the first level of technology would be off by 2e-9 of the largest shock. */
  @Test
  void aHistoryCanLoseDigitsThatItsLikelihoodKeeps() {
    Parameters point = persistent(Shock.TECHNOLOGY, 1 - 1e-8);

    assertThat(new Likelihood(Model.TEXTBOOK).at(point)).isFinite();
    assertThatThrownBy(() -> History.of(Model.TEXTBOOK, point)).hasMessageContaining("nine digits");
  }

  /**
   * With failures among the points, data that change within the batch, and a last vector that is
   * not full.
   */
  @ParameterizedTest
  @EnumSource
  void lanesGiveTheSameBits(Model model) {
    List<QuarterlySeries> data = List.of(usData(false), usData(true));
    PointBatch points =
        PointBatch.of(
            IntStream.range(0, 203)
                .mapToObj(
                    i -> random.everything().with(POLICY, i % 5 % 3).withData(data.get(i / 37 % 2)))
                .toArray(Parameters[]::new));
    Likelihood scalar = new Likelihood(model, Kernel.SCALAR);
    Likelihood vector = new Likelihood(model, Kernel.VECTOR);
    scalar.solve(points);
    vector.solve(points);

    assertThat(IntStream.range(0, 203).mapToObj(scalar::reason).distinct())
        .contains(Reason.NONE)
        .hasSizeGreaterThan(1);
    for (int i = 0; i < points.size(); i++) {
      assertThat(vector.reason(i)).isEqualTo(scalar.reason(i));
      assertThat(Double.compare(vector.value(i), scalar.value(i))).isZero();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SCALAR", "VECTOR"})
  void allocatesNothing(Kernel kernel) {
    Evaluator evaluator = new Evaluator(List.of(Output.named("log_likelihood")), kernel);
    PointBatch points =
        PointBatch.of(Stream.generate(random::everything).limit(50).toArray(Parameters[]::new));
    Results results = evaluator.newResults(50);
    assertThat(Allocation.leastBytes(() -> evaluator.evaluate(points, results), 3000)).isZero();
  }
}
