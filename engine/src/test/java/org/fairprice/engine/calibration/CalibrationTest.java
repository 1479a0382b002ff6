package org.fairprice.engine.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fairprice.engine.Demand;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.RandomPoints;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.engine.steadystate.SteadyState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CalibrationTest {
  @ParameterizedTest
  @CsvSource({"PUBLISHED, 9.04820, 0.793530, 2.247391", "DERIVED, 12.51166, 0.791855, 2.056849"})
  void findsTheKnownRoots(Demand demand, double theta, double gamma, double epsilon) {
    Calibration fit = Calibration.fit(Targets.PAPER, Parameters.defaults().with(demand));
    assertThat(fit.met()).isTrue();
    assertThat(fit.markup()).isCloseTo(1.5, within(1e-12));
    assertThat(fit.parameters().get(Parameter.THETA)).isCloseTo(theta, within(5e-6));
    assertThat(fit.parameters().get(Parameter.GAMMA)).isCloseTo(gamma, within(5e-7));
    assertThat(fit.parameters().get(Parameter.EPSILON)).isCloseTo(epsilon, within(5e-7));
  }

  @ParameterizedTest
  @EnumSource
  void meetsARandomPointsOwnMoments(Demand demand) {
    RandomPoints random = new RandomPoints(8);
    for (int i = 0; i < 40; i++) {
      Parameters truth = random.typical().with(demand);
      if (demand == Demand.DERIVED) {
        truth = truth.with(Parameter.EPSILON, random.uniform(1.2, 2));
      }
      int quarter = 1 + i % 12;
      List<PricePath.Quarter> path = PricePath.solve(truth, quarter + 1);
      Targets targets =
          new Targets(
              SteadyState.of(truth).markup(),
              path.get(0).passthrough(),
              path.get(quarter).passthrough(),
              quarter);
      Calibration fit = Calibration.fit(targets, Parameters.defaults().with(demand));
      List<PricePath.Quarter> fitted = PricePath.solve(fit.parameters(), quarter + 1);
      assertThat(fit.met()).as("%s", truth).isTrue();
      assertThat(SteadyState.of(fit.parameters()).markup())
          .isCloseTo(targets.markup(), within(1e-9));
      assertThat(fitted.get(0).passthrough()).isCloseTo(targets.impact(), within(1e-9));
      assertThat(fitted.get(quarter).passthrough()).isCloseTo(targets.later(), within(1e-9));
    }
  }

  @Test
  void fallingPassthroughCannotBeMet() {
    Calibration fit = Calibration.fit(new Targets(1.5, 0.9, 0.2, 8), Parameters.defaults());
    assertThat(fit.met()).isFalse();
    // Passthrough cannot fall, so the nearest is a flat path halfway between the targets.
    assertThat(fit.impact()).isCloseTo(0.55, within(0.01));
    assertThat(fit.later()).isCloseTo(0.55, within(0.01));
  }
}
