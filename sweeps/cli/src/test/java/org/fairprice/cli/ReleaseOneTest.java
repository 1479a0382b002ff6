package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.data.Offset;
import org.fairprice.engine.Demand;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.engine.steadystate.SteadyState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Scripts written against release 1 keep working. The files in {@code release-1} hold what it
 * printed, and must never be regenerated.
 */
class ReleaseOneTest {
  private static final Path RELEASE = Path.of("src/test/resources/release-1");

  /**
   * These targets cannot be met. The closest fit lies wherever a search stalls, so another search
   * may print other parameters.
   */
  private static final String CLOSEST_FIT =
      "calibrate --markup 1.3 --impact 0.5 --later 0.65 --quarter 4 --demand derived";

  static List<Transcript.Entry> transcript() throws IOException {
    return Transcript.read(RELEASE);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("transcript")
  void printsWhatItPrinted(Transcript.Entry entry) {
    Cli run =
        Cli.run(
            entry
                .command()
                .replace("EXAMPLES", RELEASE + "/examples")
                .replace("STORED", "../core/src/test/resources/format-1"));
    if (entry.command().equals(CLOSEST_FIT)) {
      entry.requireSameWords(run);
      assertFitsAsWell(run.out(), entry.out());
    } else {
      entry.requireSame(run);
    }
  }

  private static void assertFitsAsWell(String table, String released) {
    assertThat(table.lines().findFirst().orElseThrow().strip().split(" +"))
        .containsExactly(released.lines().findFirst().orElseThrow().strip().split(" +"));
    Fit fit = Fit.of(table);
    Parameters point =
        Parameters.defaults()
            .with(Demand.DERIVED)
            .with(Parameter.THETA, fit.theta)
            .with(Parameter.GAMMA, fit.gamma)
            .with(Parameter.EPSILON, fit.epsilon);
    List<PricePath.Quarter> path = PricePath.solve(point, 5);
    // The parameters are printed to ten digits, and the path magnifies their rounding.
    Offset<Double> rounding = within(1e-6);

    assertThat(fit.quarter).isEqualTo(4);
    assertThat(fit.markup).isCloseTo(1.3, within(1e-9));
    assertThat(SteadyState.of(point).markup()).isCloseTo(1.3, within(1e-8));
    assertThat(fit.impact).isCloseTo(path.get(0).passthrough(), rounding);
    assertThat(fit.later).isCloseTo(path.get(4).passthrough(), rounding);
    assertThat(fit.distance()).isLessThanOrEqualTo(1.001 * Fit.of(released).distance());
  }

  /** The row that {@link #CLOSEST_FIT} prints. */
  private record Fit(
      double theta,
      double gamma,
      double epsilon,
      double markup,
      double impact,
      double later,
      double quarter) {
    static Fit of(String table) {
      double[] row = Transcript.numbers(table.substring(table.indexOf('\n')));
      return new Fit(row[0], row[1], row[2], row[3], row[4], row[5], row[6]);
    }

    double distance() {
      return Math.hypot(impact - 0.5, later - 0.65);
    }
  }

  @Test
  void takesEveryFlagThatItTook() throws IOException {
    Transcript.requireFlags(RELEASE);
  }
}
