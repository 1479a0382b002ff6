package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Range;
import org.fairprice.engine.Reason;
import org.fairprice.engine.internal.numerics.LinearSystem;
import org.fairprice.engine.internal.numerics.Timing;
import org.fairprice.internal.Lists;
import org.fairprice.internal.economy.Endogenous;
import org.fairprice.internal.economy.Equations;
import org.fairprice.internal.economy.Exogenous;
import org.fairprice.internal.economy.LinearEconomy;
import org.fairprice.internal.economy.OwnParameter;
import org.fairprice.sweep.internal.economy.Economies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * An economy that shares nothing with the built-in ones, and has other sizes: three variables, five
 * shocks and two observed series. This file is all that the commands know of it.
 */
class AnotherEconomyTest {
  private static final ModelParameter RHO = own("rho", 0.6, 1, "persistence of dividends");

  /** It has the name of a built-in parameter, and nothing else in common with that. */
  private static final ModelParameter THETA = own("theta", 0.9, 2, "discount factor");

  private static ModelParameter own(String name, double value, double most, String words) {
    return new OwnParameter(name, value, new Range(0, true, most, false), "", words);
  }

  /** d = ρ·d(−1) + e1 + … + e5, p = θ·p(+1) + d and news = e5. So p = d / (1 − θρ). */
  private record Asset() implements LinearEconomy {
    @Override
    public String name() {
      return "asset";
    }

    @Override
    public List<ModelParameter> parameters() {
      return Lists.join(List.of(RHO, THETA), deviations());
    }

    @Override
    public List<Endogenous> variables() {
      return List.of(
          new Endogenous(0, "d", "dividend", ""),
          new Endogenous(1, "p", "share price", ""),
          new Endogenous(2, "news", "news", ""));
    }

    @Override
    public List<Exogenous> shocks() {
      return IntStream.rangeClosed(1, 5)
          .mapToObj(
              k ->
                  new Exogenous(
                      k - 1, "e" + k, "e" + k, "", own("stderr_e" + k, k, 100, "size of e" + k)))
          .toList();
    }

    @Override
    public List<Endogenous> observed() {
      return variables().subList(1, 3);
    }

    @Override
    public Equations equations() {
      LinearSystem system = new LinearSystem(3, 5, new int[] {0}, new int[] {1});
      List<Exogenous> shocks = shocks();
      return new Equations() {
        @Override
        public LinearSystem system() {
          return system;
        }

        @Override
        public Reason load(PointBatch points, int i) {
          IntStream.range(0, 3).forEach(k -> system.set(Timing.CURRENT, k, k, -1));
          system.set(Timing.LAG, 0, 0, points.get(i, RHO));
          system.set(Timing.LEAD, 1, 1, points.get(i, THETA));
          system.set(Timing.CURRENT, 1, 0, 1);
          system.setShock(Timing.CURRENT, 2, 4, 1);
          for (Exogenous shock : shocks) {
            system.setShock(Timing.CURRENT, 0, shock.index(), 1);
            system.setDeviation(shock.index(), points.get(i, shock.deviation()));
          }
          return Reason.NONE;
        }
      };
    }
  }

  /** The variance of the innovation to dividends, and of its part that is no news. */
  private static final double ALL = 1 + 4 + 9 + 16 + 25;

  private static final double UNSEEN = ALL - 25;

  @TempDir Path dir;

  private static Cli run(String command, Object... arguments) {
    return Cli.run(Economies.of(List.of(new Asset()), ""), command, arguments);
  }

  private static Cli ok(String command, Object... arguments) {
    Cli run = run(command, arguments);
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  @Test
  void aSweepHasItsParametersAndOutputs() {
    Cli run =
        ok(
            "sweep --set theta=0.5,1.5 --set rho=0.2,0.6 --outputs sd_p,share_p_e5,irf_p_e5_q2,irf_d_e2_peak,determinacy --format csv");
    assertThat(run.out()).startsWith("rho,theta,sd_p,");
    assertThat(run.column("determinacy"))
        .containsExactly("determinate", "indeterminate", "determinate", "indeterminate");
    assertThat(run.number("sd_p", 2)).isCloseTo(Math.sqrt(ALL / 0.64) / 0.7, within(1e-9));
    assertThat(run.number("share_p_e5", 2)).isCloseTo(25 / ALL, within(1e-9));
    assertThat(run.number("irf_p_e5_q2", 2)).isCloseTo(5 * 0.36 / 0.7, within(1e-9));
    assertThat(run.number("irf_d_e2_peak", 0)).isCloseTo(2, within(1e-9));
  }

  @Test
  void aFolderResumesAndIsDrawnInItsWords() throws IOException {
    Path folder = dir.resolve("folder");
    String sweep =
        "sweep --set rho=0..0.9x10 --set theta=0.1..0.9x9 --set stderr_e1=3 --part-rows 30 --out {}";
    ok(sweep + " --shard 0/2", folder);
    assertThat(run(sweep.replace("e1=3", "e1=4"), folder).err())
        .contains("set.stderr_e1 is 3 there and 4 here");
    assertThat(Cli.run("sweep --out {}", folder).err()).contains("economy is asset there");
    assertThat(ok(sweep, folder).err()).contains("2 of 3 parts are already done");
    assertThat(Cli.ok("info {}", folder).out()).contains("--set 'rho=0..0.9x10'");

    Cli.ok(
        "plot {} --output share_p_e5 --x rho --y theta --out {}",
        sweepOf("share_p_e5"),
        dir.resolve("map.svg"));
    assertThat(dir.resolve("map.svg"))
        .content()
        .contains("Persistence of dividends", "Discount factor, θ", "variance of share price")
        .doesNotContain("fairness");
  }

  private Path sweepOf(String output) {
    Path file = dir.resolve("grid.parquet");
    ok("sweep --set rho=0..0.9x4 --set theta=0.1..0.9x4 --outputs " + output + " --out {}", file);
    return file;
  }

  @Test
  void pointsSpecsSamplesAndSensitivityTakeItsParameters() throws IOException {
    Path points = Files.writeString(dir.resolve("points.csv"), "theta,stderr_e5\n0.5,0\n");
    Path spec = Files.writeString(dir.resolve("spec.toml"), "outputs = 'sd_p'\n[set]\nrho = 0.8\n");
    assertThat(ok("sweep --points {} --spec {} --format csv", points, spec).number("sd_p", 0))
        .isCloseTo(Math.sqrt(UNSEEN / 0.36) / 0.6, within(1e-9));
    Cli sample =
        ok("sweep --set rho=0.1..0.9 --design sobol --samples 8 --outputs autocorr_p --format csv");
    assertThat(sample.number("autocorr_p", 5)).isCloseTo(sample.number("rho", 5), within(1e-9));
    Cli indices =
        ok(
            "sensitivity --set rho=0.1..0.9 --set theta=0.1..0.9 --outputs sd_d --samples 256 --format csv");
    assertThat(indices.column("parameter")).containsExactly("rho", "theta");
    assertThat(indices.number("st", 1)).isCloseTo(0, within(1e-9));
  }

  @Test
  void responsesAndMomentsHaveItsVariablesAndItsFifthShock() {
    Cli irf = ok("irf --shock e5 --quarters 3 --format csv --plot {}", dir.resolve("irf.svg"));
    assertThat(irf.out()).startsWith("model,shock,quarter,d,p,news\nasset,e5,0,");
    assertThat(irf.number("p", 1)).isCloseTo(5 * 0.6 / 0.46, within(1e-9));
    assertThat(dir.resolve("irf.svg")).content().contains("Share price", "one standard deviation");
    Cli moments = ok("moments --format csv");
    assertThat(moments.column("variable")).containsExactly("d", "p", "news");
    assertThat(moments.number("share_e5", 2)).isCloseTo(1, within(1e-9));
    assertThat(ok("moments --format latex").out()).contains("Share of e5");
  }

  @Test
  void checksKnowItAndNotTheBuiltInModels() {
    assertThat(run("sweep --set rho=1").err()).contains("--set rho", "[0, 1)");
    assertThat(run("sweep --set psi=2").err()).contains("unknown parameter 'psi'", "stderr_e5");
    assertThat(run("sweep --theta 9").err()).contains("--theta", "no parameter of asset");
    assertThat(run("sweep --outputs sd_inflation").err()).contains("unknown output", "d, p, news");
    assertThat(ok("sweep --set stderr_e1=2 --outputs irf_p_e2_q0").err())
        .contains("--set stderr_e1 has no effect");
  }

  /** Series of dividends and of news, each without its mean, and a file of the price and news. */
  private record Sample(double[] d, double[] news, Path file) {}

  private Sample simulate() throws IOException {
    Random random = new Random(1);
    double[] d = new double[200];
    double[] news = new double[d.length];
    StringBuilder text = new StringBuilder("p,news\n");
    for (int t = 0; t < d.length; t++) {
      news[t] = 5 * random.nextGaussian();
      d[t] = 0.6 * d[Math.max(0, t - 1)] + news[t] + Math.sqrt(UNSEEN) * random.nextGaussian();
      text.append(d[t] / 0.46).append(',').append(news[t]).append('\n');
    }
    return new Sample(centred(d), centred(news), Files.writeString(dir.resolve("data.csv"), text));
  }

  private static double[] centred(double[] series) {
    double mean = Arrays.stream(series).average().orElseThrow();
    return Arrays.stream(series).map(value -> value - mean).toArray();
  }

  private static double logNormal(double error, double variance) {
    return -(Math.log(2 * Math.PI * variance) + error * error / variance) / 2;
  }

  /** The state is seen, so the density is a product of one-step densities, with no filter. */
  private static double logLikelihood(Sample data, double rho) {
    double toDividend = (1 - 0.9 * rho) / 0.46;
    double sum = 0;
    for (int t = 0; t < data.d.length; t++) {
      double surprise =
          toDividend * (data.d[t] - (t == 0 ? 0 : rho * data.d[t - 1])) - data.news[t];
      double variance = UNSEEN + (t == 0 ? rho * rho * ALL / (1 - rho * rho) : 0);
      sum += logNormal(data.news[t], 25) + logNormal(surprise, variance) + Math.log(1 - 0.9 * rho);
    }
    return sum;
  }

  @Test
  void itsLikelihoodAndHistoryAreThoseOfTheClosedForm() throws IOException {
    Sample data = simulate();
    assertThat(
            ok("solve --data {} --demean --outputs log_likelihood --format csv", data.file)
                .number("log_likelihood", 0))
        .isCloseTo(logLikelihood(data, 0.6), within(1e-7));
    Cli history =
        ok(
            "history --data {} --demean --format csv --plot {}",
            data.file,
            dir.resolve("history.svg"));
    assertThat(history.number("e5", 7)).isCloseTo(data.news[7], within(1e-9));
    assertThat(history.number("news_e5", 7)).isCloseTo(data.news[7], within(1e-9));
  }

  @Test
  void itsPosteriorIsThatOfQuadratureAndItsDrawsArePoints() throws IOException {
    Sample data = simulate();
    double peak = logLikelihood(data, 0.6);
    double mass = 0;
    double moment = 0;
    for (int k = 0; k < 900; k++) {
      double rho = (k + 0.5) / 1000;
      double weight = Math.exp(logLikelihood(data, rho) - peak) / 900;
      mass += weight;
      moment += rho * weight;
    }
    Path draws = dir.resolve("draws.parquet");
    Cli fit =
        ok(
            "estimate --data {} --demean --set rho=0..0.9 --particles 400 --moves 5 --format csv --draws {} --plot {}",
            data.file,
            draws,
            dir.resolve("posterior.svg"));
    assertThat(fit.column("model")).containsExactly("asset");
    assertThat(fit.number("mean", 0)).isCloseTo(moment / mass, within(0.005));
    assertThat(fit.number("log_marginal_likelihood", 0))
        .isCloseTo(peak + Math.log(mass), within(0.3));
    assertThat(ok("irf --points {} --quarters 2 --format csv", draws).column("rho")).hasSize(800);
  }
}
