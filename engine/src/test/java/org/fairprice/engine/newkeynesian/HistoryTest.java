package org.fairprice.engine.newkeynesian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fairprice.engine.Reference;
import org.junit.jupiter.api.Test;

class HistoryTest {
  @Test
  void matchesDynaresSmootherAndShockDecomposition() {
    List<Reference.Row> rows = Reference.rows("history.csv");
    assertThat(rows).hasSize(12);
    for (Reference.Row row : rows) {
      History history =
          History.of(
              row.model(),
              row.point()
                  .withData(LikelihoodTest.usData(Boolean.parseBoolean(row.text("with_holes")))));
      check(row, "perceived_markup", history.path(Variable.PERCEIVED_MARKUP));
      for (Shock shock : Shock.values()) {
        check(row, shock.label(), history.shock(shock));
        check(row, "innovation_" + shock.label(), history.innovations(shock));
      }
      for (Variable series : Likelihood.OBSERVED) {
        check(row, series.label() + "_from_initial", history.initialContribution(series));
        for (Shock shock : Shock.values()) {
          check(
              row, series.label() + "_from_" + shock.label(), history.contribution(series, shock));
        }
      }
    }
  }

  private static void check(Reference.Row row, String column, double[] path) {
    assertThat(path[(int) row.number("quarter")])
        .as("%s in %s, %s model", column, row.text("date"), row.text("model"))
        .isCloseTo(row.number(column), within(1e-12));
  }
}
