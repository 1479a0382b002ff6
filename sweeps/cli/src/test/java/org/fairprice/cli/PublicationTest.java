package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cases side by side, and the figures and tables that go into a paper. CI compiles the LaTeX. */
class PublicationTest {
  @TempDir Path folder;

  /** The text of a PDF, whose one drawing must have embedded fonts and no image. */
  private static String text(Path pdf) throws IOException {
    try (PDDocument document = Loader.loadPDF(pdf.toFile())) {
      PDResources page = document.getPage(0).getResources();
      PDResources drawing =
          ((PDFormXObject) page.getXObject(page.getXObjectNames().iterator().next()))
              .getResources();
      assertThat(drawing.getXObjectNames()).isEmpty();
      assertThat(drawing.getFontNames()).isNotEmpty();
      for (COSName font : drawing.getFontNames()) {
        assertThat(drawing.getFont(font).isEmbedded()).isTrue();
      }
      return new PDFTextStripper().getText(document).replaceAll("\\s", "");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "path",
        "irf",
        "transition --monetary-shock 0.001",
        "optimum --epsilon 1.8",
        "long-run"
      })
  void aListGivesEachCaseAsItWouldBeAlone(String command) throws IOException {
    Path picture = folder.resolve("cases.pdf");

    Cli both = Cli.ok(command + " --gamma 0.5,0.9 --format csv --plot {}", picture);

    List<String> alone = Cli.ok(command + " --gamma 0.9 --format csv").column("markup");
    assertThat(both.out()).startsWith("gamma,");
    assertThat(both.column("markup"))
        .hasSize(2 * alone.size())
        .endsWith(alone.toArray(String[]::new));
    assertThat(both.column("status")).containsOnly("ok");
    assertThat(text(picture)).contains("γ=0.5", "γ=0.9").doesNotContain("gamma", "_");
    Cli again =
        Cli.ok(
            "sweep --points {} --outputs markup --format csv",
            Files.writeString(folder.resolve("t.csv"), both.out()));
    assertThat(again.err()).doesNotContain("Warning");
    assertThat(again.column("gamma")).isEqualTo(both.column("gamma"));
    assertThat(again.out().contains("inflation")).isEqualTo(command.equals("long-run"));
  }

  @Test
  void trendInflationHasAColumnOfItsOwnBesideThePathOfInflation() throws IOException {
    Cli run = Cli.ok("irf --inflation 0,0.02 --model fairness,textbook --quarters 1 --format csv");

    assertThat(run.out()).startsWith("trend_inflation,model,shock,quarter,inflation,");
    assertThat(run.column("model")).containsExactly("fairness", "textbook", "fairness", "textbook");
    assertThat(
            Cli.ok(
                    "sweep --points {} --outputs markup --format csv",
                    Files.writeString(folder.resolve("t.csv"), run.out()))
                .column("inflation"))
        .containsExactly("0.0", "0.0", "0.02", "0.02");
  }

  @Test
  void aCaseWithNoPathIsMarkedAndNamed() throws IOException {
    Path picture = folder.resolve("p.pdf");

    Cli run =
        Cli.ok("path --demand published,derived --quarters 1 --format csv --plot {}", picture);

    assertThat(run.out()).endsWith("\nderived,0,,,,,,,no_saddle_path\n");
    assertThat(run.err()).contains("Warning: demand = derived: There is no stable price path");
    assertThat(text(picture)).contains("Nosolutionatdemand=derived");
  }

  @Test
  void aPictureTakesTheUsersWordsAndLogAxes() throws IOException {
    Path result = folder.resolve("r.parquet");
    Path picture = folder.resolve("p.pdf");
    Cli.ok("sweep --theta 0:1:20 --chi 0,1 --outputs short_run_slope --out {}", result);

    Cli refused = Cli.run("plot {} --x theta --xlog --out {}", result, picture);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("theta goes down to 0", "--where 'theta>0'");
    assertThat(picture).doesNotExist();
    Cli.ok("plot {} --x theta --where theta>0 --xlog --ylog --out {}", result, picture);
    assertThat(text(picture))
        .contains("Slopeoftheshort-runPhillipscurve", "Concernforfairness,θ,logscale", "1251020");
    Cli.ok(
        "plot {} --x theta --title {} --xlabel {} --ylabel {} --out {} --force",
        result,
        "",
        "(a) \\ 50%",
        "漢",
        picture);
    assertThat(text(picture)).contains("(a)\\50%").doesNotContain("Phillips");
    assertThat(Cli.run("path --xlabel t").err()).contains("only with --plot");
  }

  @Test
  void latexHasRulesWordsAndMathematics() {
    assertThat(
            Cli.ok(
                    "sweep --theta 0,9 --inflation -1e-8,0.5 --outputs short_run_slope --format latex")
                .out()
                .replaceAll(" +", " "))
        .isEqualTo(
            """
            \\begin{tabular}{@{}rrrl@{}}
            \\toprule
            $\\theta$ & Inflation & Short-run slope & Status \\\\
             & (fraction per & (quarterly & \\\\
             & year) & inflation per log & \\\\
             & & employment) & \\\\
            \\midrule
            0 & $-1\\times10^{-8}$ & $\\infty$ & ok \\\\
            0 & 0.5 & $\\infty$ & ok \\\\
            9 & $-1\\times10^{-8}$ & 1.662 & ok \\\\
            9 & 0.5 & -- & no steady state \\\\
            \\bottomrule
            \\end{tabular}
            """);
  }

  @Test
  void usersTextStaysTextInLatex() throws IOException {
    Path points =
        Files.writeString(
            folder.resolve("p.csv"), "my_id,theta\n[a] \\input{x} 5% & $_#^~ --<,9\n");

    assertThat(
            Cli.ok("sweep --points {} --keep my_id --outputs markup --format latex", points).out())
        .contains(
            "my\\_id",
            "{[}a] \\textbackslash{}input\\{x\\} 5\\% \\& \\$\\_\\#\\textasciicircum{}\\textasciitilde{} -{}-\\textless{}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sweep",
        "solve",
        "path",
        "irf",
        "irf --eigenvalues",
        "transition --monetary-shock 0.01",
        "optimum --epsilon 1.8",
        "long-run",
        "monopoly",
        "calibrate",
        "sensitivity --theta 1..9 --samples 16",
        "export {}",
        "info {} --quantiles 0.5",
        "info {}"
      })
  void everyTableTakesDigitsAndLatex(String command) {
    Path result = folder.resolve("r.parquet");
    Cli.ok("sweep --theta 1,9 --out {}", result);
    String longNumber = "(?s).*[1-9]\\.?[0-9]{4}.*";

    for (String format : List.of("table", "csv", "json", "latex")) {
      String out =
          Cli.ok(command + " --digits 3 --format " + format, result)
              .out()
              .replaceAll("commit \\w+", "");
      assertThat(out).doesNotMatch(longNumber);
      assertThat(out.contains("\\begin{tabular}")).isEqualTo(format.equals("latex"));
    }
    assertThat(Cli.ok(command, result).out()).matches(longNumber);
  }

  @Test
  void digitsKeepTheirZerosAndSpareCountsAndParquet() {
    assertThat(Cli.ok("path --quarters 124 --digits 2").out().lines().toList().get(124))
        .matches(" *123 +1\\.0 .*");
    assertThat(Cli.run("sweep --digits 3 --out {}", folder.resolve("r.parquet")).err())
        .contains("only to text");
    assertThat(Cli.run("solve --digits 0").err()).contains("from 1 to 17");
  }

  @Test
  void reproduceTakesParametersAndLeavesOutWhatHasNoSolution() throws IOException {
    Path stale = Files.writeString(folder.resolve("monetary_shock.pdf"), "from other parameters");

    Cli run = Cli.run("reproduce --theta 2 --gamma 0.5 --psi 0.9 --out {} --force", folder);

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err())
        .contains("monetary_shock, technology_shock", "left out. The equilibrium is indeterminate");
    assertThat(stale).doesNotExist();
    String impact =
        Cli.ok("path --theta 2 --gamma 0.5 --format csv")
            .column("passthrough")
            .get(0)
            .substring(0, 12);
    assertThat(folder.resolve("passthrough_path.csv")).content().contains("\n0," + impact);
    assertThat(folder.resolve("calibration.csv"))
        .content()
        .contains("fairness,theta,2.0,passthrough on impact," + impact);
    assertThat(folder.resolve("calibration.tex")).content().contains("$\\gamma$");
    assertThat(text(folder.resolve("passthrough_path.pdf"))).contains("θ=2,γ=0.5");
  }

  @Test
  void outputsChooseTheColumnsAndThePanels() throws IOException {
    Path picture = folder.resolve("p.pdf");

    Cli run =
        Cli.ok(
            "path --theta 0 --outputs fairness --caption {} --format csv --plot {}", "", picture);

    assertThat(run.out()).startsWith("quarter,fairness\n0,1.0\n");
    assertThat(text(picture))
        .contains("Fairness", "0.90", "1.10")
        .doesNotContain("Markup", "paper");
  }

  @Test
  void digitsSpareTheValuesThatNameARow() {
    assertThat(Cli.ok("sweep --delta 0.99,0.995,0.999 --digits 2 --format csv").column("delta"))
        .containsExactly("0.99", "0.995", "0.999");
  }

  @Test
  void aPathOfInflationIsNeverReadAsTheTrend() throws IOException {
    String irf = "irf --outputs inflation,markup --format csv";
    Path cases = Files.writeString(folder.resolve("cases.csv"), Cli.ok(irf + " --psi 2,3").out());
    Path alone = Files.writeString(folder.resolve("alone.csv"), Cli.ok(irf).out());
    Path own = Files.writeString(folder.resolve("own.csv"), "quarter,inflation,chi\n1,0.02,0\n");

    assertThat(Cli.ok("sweep --points {} --format csv", cases).out()).startsWith("psi,markup,");
    assertThat(Cli.run("sweep --points {}", alone).status()).isEqualTo(2);
    assertThat(Cli.ok("sweep --points {} --format csv", own).column("inflation"))
        .containsExactly("0.02");
  }
}
