package org.fairprice.engine.newkeynesian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fairprice.engine.Parameter.ALPHA;
import static org.fairprice.engine.Parameter.DELTA;
import static org.fairprice.engine.Parameter.ETA;
import static org.fairprice.engine.Parameter.GAMMA;
import static org.fairprice.engine.Parameter.PSI;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.RandomPoints;
import org.fairprice.engine.Reference;
import org.fairprice.engine.steadystate.SteadyState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class EquilibriumTest {
  private final EquilibriumSolver solver = new EquilibriumSolver();
  private final RandomPoints random = new RandomPoints(7);

  private Parameters randomPoint(double lowestPsi) {
    return random
        .typical()
        .with(PSI, random.uniform(lowestPsi, 4))
        .with(ALPHA, random.uniform(0.3, 1))
        .with(ETA, random.uniform(0, 3))
        .with(DELTA, random.uniform(0.8, 0.999))
        .with(Parameter.XI, random.uniform(0.1, 0.9))
        .with(Parameter.INFLATION, random.uniform(-0.02, 0.002))
        .with(Parameter.RHO_MONETARY, random.uniform(0, 0.99))
        .with(Parameter.RHO_TECHNOLOGY, random.uniform(0, 0.99));
  }

  @Test
  void matchesDynare() {
    List<Reference.Row> rows = Reference.rows("dynare-irf.csv");
    assertThat(rows).hasSize(84);
    for (Reference.Row row : rows) {
      Shock shock = Shock.valueOf(row.text("shock").toUpperCase(Locale.ROOT));
      Equilibrium equilibrium = solver.solve(row.model(), Parameters.defaults());
      for (Variable variable : EnumSet.range(Variable.INFLATION, Variable.OUTPUT)) {
        assertThat(
                equilibrium
                    .response(shock, shock.defaultSize(), variable)
                    .at((long) row.number("quarter")))
            .as("%s in %s", variable, row)
            .isCloseTo(row.number(variable.label()), within(1e-12));
      }
    }
  }

  @Test
  void eigenvaluesAndVerdictMatchThePapersMatrices() {
    for (int i = 0; i < 500; i++) {
      Parameters p = randomPoint(0);
      SteadyState steady = SteadyState.of(p);
      double gamma = p.get(GAMMA);
      double dg = p.get(DELTA) * gamma;
      double[][] today = {
        {gamma, gamma, 0}, {0, p.get(PSI), p.get(ALPHA)}, {0, 0, steady.lambda1()}
      };
      double[][] ahead = {{1, 0, 0}, {0, 1, p.get(ALPHA)}, {1 - dg, -dg, steady.lambda2()}};
      EigenDecomposition eigen =
          new EigenDecomposition(
              MatrixUtils.inverse(MatrixUtils.createRealMatrix(ahead))
                  .multiply(MatrixUtils.createRealMatrix(today)));
      double[] moduli =
          IntStream.range(0, 3)
              .mapToDouble(k -> Math.hypot(eigen.getRealEigenvalue(k), eigen.getImagEigenvalue(k)))
              .sorted()
              .toArray();
      Equilibrium equilibrium = solver.solve(Model.FAIRNESS, p);
      assertThat(equilibrium.eigenvalues().stream().mapToDouble(Eigenvalue::modulus).toArray())
          .containsExactly(moduli, within(1e-9));
      assertThat(equilibrium.determinacy())
          .isEqualTo(moduli[1] > 1 ? Determinacy.DETERMINATE : Determinacy.INDETERMINATE);
    }
  }

  @Test
  void rootsFarApartKeepTheirDigits() {
    // As γ vanishes, the roots tend to γ and ψ.
    List<Eigenvalue> roots =
        solver.solve(Model.FAIRNESS, Parameters.defaults().with(GAMMA, 1e-40)).eigenvalues();
    assertThat(roots.get(0).real()).isCloseTo(1e-40, within(1e-52));
    assertThat(roots.get(1).real()).isCloseTo(1.5, within(1e-12));
  }

  @Test
  void peakIsTheLargestResponse() {
    for (int i = 0; i < 300; i++) {
      Parameters point =
          randomPoint(1.01)
              .with(Parameter.RATE_SMOOTHING, i % 3 == 0 ? 0 : random.uniform(0, 0.95))
              .with(Parameter.POLICY, Math.max(0, i % 5 - 2));
      Equilibrium equilibrium = solver.solve(Model.FAIRNESS, point);
      for (Variable variable : Variable.values()) {
        assertPeak(equilibrium.response(Shock.values()[i % 4], 0.01, variable));
      }
    }
    for (double[] c :
        new double[][] {
          {0.1, 1, 0.99, 0.99}, {0.1, -1, 0.9, 0}, {0.1, 1, 0, 0.9}, {0, 0, 0.5, 0.9}
        }) {
      TwoRootPath path = new TwoRootPath().set(c[0], c[1], c[2], c[3]).findPeak();
      assertThat(path.peakQuarter).isEqualTo(largest(path::at));
      assertThat(path.peak).isEqualTo(path.at(path.peakQuarter));
    }
  }

  private static int largest(IntToDoubleFunction path) {
    return IntStream.range(0, 300)
        .reduce((a, b) -> Math.abs(path.applyAsDouble(b)) > Math.abs(path.applyAsDouble(a)) ? b : a)
        .orElseThrow();
  }

  private static void assertPeak(ImpulseResponse response) {
    int quarter = largest(response::at);
    assertThat(response.peak()).isEqualTo(new ImpulseResponse.Peak(response.at(quarter), quarter));
  }

  @ParameterizedTest
  @EnumSource(names = {"THETA", "GAMMA"})
  void moneyIsNeutralWithoutFairnessOrUnderinference(Parameter zero) {
    Equilibrium equilibrium =
        solver.solve(Model.FAIRNESS, Parameters.defaults().with(GAMMA, 0.75).with(zero, 0));
    assertThat(equilibrium.response(Shock.MONETARY, -0.0025, Variable.OUTPUT).peak().value())
        .isZero();
    assertThat(equilibrium.response(Shock.MONETARY, -0.0025, Variable.INFLATION).at(1))
        .isCloseTo(0.0025 * 0.75 / (1.5 - 0.75), within(1e-15));
    assertThat(equilibrium.eigenvalues()).anyMatch(root -> Math.abs(root.real() - 1.5) < 1e-12);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.9, 1})
  void passivePolicyIsIndeterminate(double psi) {
    for (Model model : Model.values()) {
      Equilibrium equilibrium = solver.solve(model, Parameters.defaults().with(PSI, psi));
      assertThat(equilibrium.determinacy()).isEqualTo(Determinacy.INDETERMINATE);
      assertThatThrownBy(() -> equilibrium.response(Shock.MONETARY, 0.01, Variable.OUTPUT))
          .isInstanceOf(NoSolutionException.class);
    }
  }
}
