package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairprice.engine.Economy;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Status;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.sweep.DynareModel;
import org.fairprice.sweep.Estimation;
import org.fairprice.sweep.Sweep;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Economies in Dynare's language, from the shell and from Java. */
class ModelFileCommandsTest {
  private static final String HABIT = "../../docs/examples/habit.mod";
  private static final String FRED = "../../docs/examples/us-fred.csv";
  private static final String DATA = " --data " + FRED + " --start 1984Q1 --end 2007Q4 ";

  /** Its variables and its parameters come in pairs that differ only in case. */
  private static final String TWINS =
      """
      var y $y_t$ (long_name='output & <income>'), Y;
      varexo e u;
      parameters c $\\rho_{c}$ C m scale;
      c = 0.5; C = 2; m = 3; scale = 2*C;
      model; y = m*(1 - c) + c*y(-1) + e; Y = scale*y + u; end;
      shocks; var e; stderr 1; var u; stderr 0.5; end;
      varobs y;
      estimated_params; c, 0.5, 0, 0.4, uniform_pdf, , , 0, 0.8; end;
      """;

  @TempDir Path dir;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(dir.resolve(name), text);
  }

  private static double one(String command, String output, Object... arguments) {
    return Cli.ok(command + " --format csv --outputs " + output, arguments).number(output, 0);
  }

  /** The expected values are Dynare 5.3's. */
  @ParameterizedTest
  @CsvSource({
    "'', 1264.8466688343",
    "--set stderr_inflation=0.001 --presample 4, 1231.3822775677",
    "--set habit=0 --set spending_share=0, 1276.9316400136"
  })
  void theLikelihoodIsDynares(String flags, double expected) {
    assertThat(one("solve --demean --model " + HABIT + DATA + flags, "log_likelihood"))
        .isCloseTo(expected, within(1e-8));
  }

  @Test
  void aPresampleWorksInTheBuiltInModelToo() {
    String builtIn =
        "solve --psi-gap 0.125 --rate-smoothing 0.7 --rho-monetary 0.3 --sigma-monetary 0.0015 --sigma-technology 0.006 --sigma-natural-rate 0.002 --sigma-wage-markup 0.015";
    String plain = "solve --demean --set habit=0 --set spending_share=0 --model " + HABIT;
    double conditional = one(builtIn + DATA + "--presample 4", "log_likelihood");
    assertThat(conditional)
        .isCloseTo(one(plain + DATA + "--presample 4", "log_likelihood"), within(1e-8))
        .isLessThan(1250);
    assertThat(Cli.run(builtIn + DATA + "--presample 96 --outputs log_likelihood").err())
        .contains("from 0 to 95");
  }

  @Test
  void dataAreTakenAroundEachPointsOwnSteadyState() throws IOException {
    double[] y = {3.5, 2.1, 4.0, 2.6, 3.3, 1.9, 3.1, 4.4, 2.2};
    Path data =
        file(
            "data.csv",
            "Y,y\n"
                + Arrays.stream(y)
                    .mapToObj(value -> "0," + value + "\n")
                    .collect(Collectors.joining()));
    Cli run =
        Cli.ok(
            "sweep --model {} --data {} --set m=1,3,5 --presample 1 --outputs log_likelihood --format csv",
            file("twins.mod", TWINS),
            data);
    for (int row = 0; row < 3; row++) {
      double m = 1 + 2 * row;
      double expected =
          IntStream.range(1, y.length)
              .mapToDouble(
                  t -> -(Math.log(2 * Math.PI) + Math.pow(y[t] - m - 0.5 * (y[t - 1] - m), 2)) / 2)
              .sum();
      assertThat(run.number("log_likelihood", row)).isCloseTo(expected, within(1e-9));
    }
    assertThat(Cli.ok("solve --model " + HABIT + DATA + "--outputs log_likelihood").err())
        .contains("inflation (0.00616 against 0)", "--demean");
  }

  @Test
  void namesAreCaseSensitiveAndLaterAssignmentsFollow() throws IOException {
    Path model = file("twins.mod", TWINS);
    Cli run =
        Cli.ok(
            "sweep --model {} --points {} --outputs sd_y,sd_Y,steady_Y --format csv",
            model,
            file("points.csv", "C,c\n5,0.6\n"));
    assertThat(run.number("sd_y", 0)).isCloseTo(1.25, within(1e-12));
    assertThat(run.number("sd_Y", 0)).isCloseTo(Math.hypot(12.5, 0.5), within(1e-12));
    assertThat(run.number("steady_Y", 0)).isCloseTo(30, within(1e-12));
    assertThat(run.err()).contains("follow the parameters that you set", "scale");
    assertThat(
            Cli.run("sweep --model {} --points {}", model, file("upper.csv", "c,M\n0.5,1\n")).err())
        .contains("unknown column 'M'");
    assertThat(Cli.ok("irf --model {} --outputs Y --format csv", model).out())
        .contains("quarter,Y\n");
  }

  @Test
  void aResultComesBackAsPoints() throws IOException {
    Path model = file("twins.mod", TWINS);
    for (String name : List.of("first.parquet", "first.csv")) {
      Cli.ok("sweep --model {} --set c=0.6,2 --set C=1,5 --out {}", model, dir.resolve(name));
      Cli again =
          Cli.ok(
              "sweep --model {} --points {} --outputs steady_Y --format csv",
              model,
              dir.resolve(name));
      assertThat(again.number("steady_Y", 2)).isCloseTo(30, within(1e-12));
      assertThat(again.column("status"))
          .containsExactly("ok", "no_saddle_path", "ok", "no_saddle_path");
    }
  }

  @Test
  void oneThetaGivesPassthroughAndTheEconomy() {
    Cli run =
        Cli.ok(
            "sweep --model "
                + HABIT
                + " --theta 2,5 --set beta=0.97 --outputs passthrough_impact,sd_inflation --format csv");
    assertThat(run.number("passthrough_impact", 1))
        .isCloseTo(one("solve --theta 5 --delta 0.97", "passthrough_impact"), within(1e-9));
    assertThat(run.number("sd_inflation", 1))
        .isEqualTo(one("solve --model " + HABIT + " --set theta=5 --delta 0.97", "sd_inflation"))
        .isLessThan(run.number("sd_inflation", 0));
    String targets = "solve --target-markup 1.4 --model " + HABIT;
    assertThat(one(targets + " --set beta=0.97", "steady_markup"))
        .isCloseTo(Math.log(1.4), within(1e-12));
    assertThat(Cli.run(targets + " --set epsilon=3").status()).isEqualTo(2);
    assertThat(Cli.run("solve --model " + HABIT + " --set beta=1.2").err()).contains("(0, 1)");
    assertThat(Cli.run("solve --model " + HABIT + " --set beta=0.9 --delta 0.95").err())
        .contains("give it once");
  }

  @Test
  void theFirmTakesTheFilesValuesAndNotOurs() throws IOException {
    Path model =
        file(
            "tied.mod",
            """
        var x; varexo e;
        parameters theta (fairprice='theta') g (fairprice='gamma') eps (fairprice='epsilon') beta (fairprice='delta') r delta;
        theta = 4; g = 0.6; eps = 3; r = 0.05; beta = 1/(1 + r); delta = 0.025;
        model; x = (1 - delta)*x(-1) + beta*e; end;
        shocks; var e = 1; end;
        """);
    Cli run =
        Cli.ok(
            "sweep --model {} --set r=0.25,-0.5 --set delta=0.5 --outputs markup,irf_x_e_q1 --format csv",
            model);
    assertThat(run.number("markup", 0))
        .isCloseTo(
            one("solve --theta 4 --gamma 0.6 --epsilon 3 --delta 0.8", "markup"), within(1e-12));
    assertThat(run.number("irf_x_e_q1", 0)).isCloseTo(0.4, within(1e-12));
    assertThat(run.column("status")).containsExactly("ok", "no_steady_state");
    // The file has a delta of its own, so the table calls ours as the file does.
    assertThat(
            Cli.ok("sweep --model {} --delta 0.5,0.99 --outputs irf_x_e_q0 --format csv", model)
                .out())
        .isEqualTo("beta,irf_x_e_q0,status\n0.5,0.5,ok\n0.99,0.99,ok\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"economy", "textbook"})
  void whatDynareWritesReadsBack(String kind) {
    String flags =
        " --psi-gap 0.125 --rate-smoothing 0.8 --sigma-natural-rate 0.002 --sigma-wage-markup 0.01 --alpha 0.7"
            + (kind.equals("economy") ? " --inflation 0.03 --chi 0.7" : "");
    String changed = kind.equals("economy") ? " --theta 5 --psi 2" : " --xi 0.5 --psi 2";
    String prefix = kind.equals("economy") ? "" : "textbook_";
    Path written = dir.resolve("written.mod");
    Cli.ok("dynare --stochastic --model " + kind + flags + " --out {}", written);
    for (String output :
        List.of(
            "sd_inflation",
            "corr_inflation_output_gap",
            "irf_output_Smonetary_q3",
            "log_likelihood")) {
      String data = output.startsWith("log") ? DATA + "--demean" : "";
      assertThat(one("solve --model {}" + changed + data, output.replace("S", "e_"), written))
          .isCloseTo(
              one("solve" + flags + changed + data, prefix + output.replace("S", "")),
              within(1e-8));
    }
  }

  @Test
  void aFolderResumesFromAMovedCopyAndRefusesAnEditedOne() throws IOException {
    Path model = file("twins.mod", TWINS);
    Path folder = dir.resolve("folder");
    String sweep = "sweep --model {} --set c=0..0.9x40 --part-rows 10 --out {}";
    Cli.ok(sweep + " --shard 0/2", model, folder);
    Path moved =
        Files.move(model, Files.createDirectory(dir.resolve("a, b")).resolve("renamed.mod"));
    Cli edited = Cli.run(sweep, file("twins.mod", TWINS.replace("m = 3", "m = 4")), folder);
    assertThat(edited.status()).isEqualTo(2);
    assertThat(edited.err()).contains("the model file has been edited").doesNotContain("not set");
    assertThat(Cli.run(sweep + " --set scale=4", moved, folder).err()).contains("set.scale");
    assertThat(Cli.ok(sweep + " --set m=3", moved, folder).err())
        .contains("2 of 4 parts are already done");
    assertThat(Cli.ok("info {} --verify --format json", folder).out())
        .contains("scale = 2*C;", "--model");
    // Release 1 refuses the version, and releases 2 and 3 a key that they do not know.
    assertThat(folder.resolve("_manifest.json"))
        .content()
        .containsPattern("\"format_version\" ?: ?2")
        .contains("specification.model_text.twins");
  }

  @Test
  void aFolderKnowsHowItsDataWereUsed() {
    Path folder = dir.resolve("folder");
    String sweep =
        "sweep --model " + HABIT + DATA + "--set habit=0,0.5 --outputs log_likelihood --out {} ";
    Cli.ok(sweep + "--demean --presample 4", folder);
    assertThat(Cli.run(sweep + "--presample 4", folder).err()).contains("demean is true there");
    assertThat(Cli.run(sweep + "--demean", folder).err()).contains("presample is 4 there");
    assertThat(Cli.ok("info {}", folder).out()).contains("--presample 4 --demean");
  }

  @Test
  void severalFilesStandSideBySide() throws IOException {
    Path first = file("first.mod", TWINS);
    Path second =
        file(
            "second.mod",
            TWINS
                .replace("c = 0.5", "c = 0.8")
                .replace("varexo e u", "varexo e u v")
                .replace("+ u;", "+ u + v;"));
    Cli irf =
        Cli.ok(
            "irf --model {} --set C=1 --quarters 2 --format csv --plot {}",
            first + "," + second,
            dir.resolve("irf.svg"));
    assertThat(irf.column("model")).containsExactly("first", "first", "second", "second");
    assertThat(irf.number("Y", 1)).isCloseTo(1, within(1e-12));
    assertThat(irf.number("Y", 3)).isCloseTo(1.6, within(1e-12));
    assertThat(dir.resolve("irf.svg"))
        .content()
        .contains("Output &amp; &lt;income&gt;", "second model");
    assertThat(Cli.ok("moments --model {} --format csv", first + "," + second).number("share_v", 0))
        .isZero();
    assertThat(Cli.ok("moments --model {} --set c=0.1,0.2 --format latex", first).out())
        .contains("Output \\& \\textless{}income", "$\\rho$\\_c");
    assertThat(Cli.ok("moments --model {} --format latex", first).out())
        .doesNotContainPattern("\\b[EU]\\b");
    String outputs = " --outputs share_y_e,irf_y_u_q1 --format latex";
    assertThat(Cli.ok("sweep --model {} --set c=0.1,0.2" + outputs, first).out())
        .contains("Response", "Share")
        .doesNotContainPattern("\\b[EU]\\b");
  }

  @Test
  void aFilesPriorIsCutByItsBoundsAndNotRescaled() throws IOException {
    Path model = file("twins.mod", TWINS);
    Path data = file("data.csv", "y\n3.5\n2.1\n4.0\n2.6\n3.3\n1.9\n3.1\n4.4\n2.2\n");
    Estimation estimation =
        Estimation.create()
            .with("model", model.toString())
            .with("data", data.toString())
            .with("moves", "3");
    Estimation.Fit cut = estimation.run().get(0);
    Estimation.Fit whole = estimation.set("c", "0..0.4").run().get(0);
    assertThat(cut.logMarginalLikelihood())
        .isCloseTo(whole.logMarginalLikelihood() + Math.log(0.5), within(0.1));
    assertThat(Arrays.stream(cut.drawsByLabel().get("c")).max().orElseThrow()).isBetween(0.3, 0.4);
    assertThat(
            Cli.run(
                    "estimate --model {} --data {}",
                    file("bare.mod", TWINS.replace(", uniform_pdf, , , 0, 0.8", "")),
                    data)
                .err())
        .contains("bare.mod, line 8", "no prior");
  }

  @Test
  void aSpecFindsItsFileBesideItself() throws IOException {
    file("twins.mod", TWINS);
    Path spec =
        file("spec.toml", "model = 'twins.mod'\noutputs = 'steady_Y'\n[set]\nm = [1, 2]\nC = 9\n");
    assertThat(Cli.ok("sweep --spec {} --set C=1 --format csv", spec).out())
        .isEqualTo("m,steady_Y,status\n1.0,2.0,ok\n2.0,4.0,ok\n");
  }

  @Test
  void javaReadsAFile() throws IOException {
    Path model = file("twins.mod", TWINS);
    Economy economy = DynareModel.read(model);
    Output deviation = Output.find(economy, "sd_y").orElseThrow();
    PointBatch point = PointBatch.of(Parameters.defaults().with(economy.parameter("c"), 0.6));
    assertThat(new Evaluator(List.of(deviation), Kernel.SCALAR).evaluate(point).value(deviation, 0))
        .isCloseTo(1.25, within(1e-12));
    assertThat(
            Sweep.create()
                .with("model", model.toString())
                .set("c", "0,0.5,2")
                .set("C", "1,2")
                .writeTo(dir.resolve("grid.csv"))
                .statuses())
        .containsEntry(Status.OK, 4L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      transition --model {}                  | stay with Dynare
      irf --model {} --policy commitment     | stay with Dynare
      irf --model {} --theta 3               | parameters NAME (fairprice='theta');
      solve --model {} --outputs markup      | (fairprice='gamma')
      solve --model {} --target-markup 1.5   | (fairprice='gamma')
      solve --model {} --set cc=1            | unknown parameter 'cc'
      solve --model {} --set c               | NAME=VALUES
      solve --model {} --set c=1 --set c=2   | given twice
      solve --model {} --set stderr_e=-1     | >= 0
      solve --model {} --outputs sd_z        | V and W are among: y, Y
      irf --model {} --eigenvalues           | Dynare's check
      sweep --model textbook                 | textbook_
      irf --model fairness,habit.mod         | not both
      irf --model absent.mod                 | no such file
      """)
  void whatCannotBeDoneIsRefusedWithTheWayOut(String command, String words) throws IOException {
    Cli run = Cli.run(command, file("twins.mod", TWINS));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(words);
  }

  @Test
  void aFileIsReadInLatin1AndNeverOverwritten() throws IOException {
    Path model =
        Files.write(
            dir.resolve("latin.mod"),
            TWINS.replace("output & <income>", "Erlös").getBytes(StandardCharsets.ISO_8859_1));
    assertThat(Cli.ok("moments --model {} --format latex", model).out()).contains("Erlös");
    assertThat(Cli.run("sweep --model {} --out {} --format csv --force", model, model).status())
        .isEqualTo(2);
    assertThat(Cli.run("irf --model {}", file("clash.mod", TWINS.replace("Y", "quarter"))).err())
        .contains("two columns named quarter");
    file("latin_steadystate.m", "");
    assertThat(Cli.run("solve --model {}", model).err())
        .contains("latin_steadystate.m", "steady_state_model");
  }
}
