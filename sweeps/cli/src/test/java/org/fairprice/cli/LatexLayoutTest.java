package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How LaTeX tables are arranged. That they fit a page is for pdflatex to say, in CI's recipes. */
class LatexLayoutTest {
  private static final String CURVE = "calibrate --curve ../../docs/examples/curve.csv";

  @TempDir Path folder;

  private static String latex(String command, Object... arguments) {
    return Cli.ok(command + " --format latex", arguments).out();
  }

  private static List<String> tabulars(String latex) {
    return Arrays.stream(latex.split("\\\\begin\\{tabular}")).skip(1).toList();
  }

  private static List<List<String>> body(String tabular) {
    return tabular
        .split("\\\\midrule\n|\\\\bottomrule")[1]
        .lines()
        .map(line -> List.of(line.replace(" \\\\", "").split(" & ", -1)))
        .toList();
  }

  /** The numbers are SciPy's, as in CurveFitTest. */
  @Test
  void oneRowLiesOnItsSideWithErrorsBeneath() {
    assertThat(latex(CURVE + " --digits 3"))
        .isEqualTo(
            """
            \\begin{tabular}{@{}lr@{}}
            \\toprule
            Quantity & Value \\\\
            \\midrule
            $\\theta$ & 7.93 \\\\
             & (1.21) \\\\
            $\\gamma$ & 0.814 \\\\
             & (0.0278) \\\\
            $\\varepsilon$ & 2.25 \\\\
             & (0.0270) \\\\
            $\\chi$$^2$ & 1.49 \\\\
            Degrees of freedom & 5 \\\\
            P-value & 0.915 \\\\
            \\bottomrule
            \\multicolumn{2}{@{}l@{}}{\\slshape Standard errors in parentheses.} \\\\
            \\end{tabular}
            """);
  }

  @Test
  void severalRowsHaveErrorsBeneathToo() {
    List<List<String>> rows = body(latex(CURVE + " --markup 1.3,1.5 --digits 3"));

    assertThat(rows.get(2)).startsWith("1.5", "7.93", "0.814", "2.25", "1.49");
    assertThat(rows.get(3)).startsWith("", "(1.21)", "(0.0278)", "(0.0270)", "");
  }

  @Test
  void oneNameShowsItsUnitInEachCommand() {
    assertThat(latex("irf --outputs markup")).contains("& Markup \\\\\n & (log deviation) \\\\");
    assertThat(latex("transition --outputs markup")).contains("& Markup \\\\\n & (ratio) \\\\");
    assertThat(latex("transition --inflation 0,0.02 --outputs inflation"))
        .contains(
            "Trend inflation = 0.02 (fraction per year)", "& (fraction per \\\\\n & quarter)");
  }

  @Test
  void rowsWithUnitsOfTheirOwnSaySo() {
    Path stored = folder.resolve("irf.parquet");
    Cli.ok("irf --out {}", stored);

    assertThat(latex("moments --outputs sd"))
        .containsPattern("inflation & [0-9.]+ & fraction per quarter")
        .containsPattern("markup & [0-9.]+ & log deviation");
    assertThat(latex("sensitivity --theta 1..9 --method morris --outputs markup,passthrough_2y"))
        .containsPattern("Markup & .* & ratio");
    assertThat(latex("info {} --quantiles 0.5", stored))
        .containsPattern("Markup & .* & log deviation");
  }

  @Test
  void aLongTableKeepsEveryRowUnderRepeatedHeadings() {
    List<String> pages = tabulars(latex("path --gamma 0.5,0.8 --quarters 100"));

    assertThat(pages).hasSize(6).allSatisfy(page -> assertThat(page).contains("Quarter &"));
    assertThat(pages.subList(0, 3)).allMatch(page -> page.contains("$\\gamma$ = 0.5"));
    assertThat(pages.subList(3, 6)).allMatch(page -> page.contains("$\\gamma$ = 0.8"));
    assertThat(pages.stream().flatMap(page -> body(page).stream().skip(1)).map(row -> row.get(0)))
        .isEqualTo(IntStream.range(0, 200).mapToObj(row -> Integer.toString(row % 100)).toList());
  }

  @Test
  void aWideTableKeepsEveryCellInPartsThatRepeatItsKeys() {
    List<List<List<String>>> parts =
        tabulars(latex("sweep --theta 2,9 --outputs all")).stream()
            .map(LatexLayoutTest::body)
            .toList();

    assertThat(parts)
        .hasSizeGreaterThan(1)
        .allSatisfy(part -> assertThat(part).map(row -> row.get(0)).containsExactly("2", "9"));
    assertThat(parts.stream().flatMap(part -> part.get(1).stream().skip(1)))
        .isEqualTo(
            tabulars(latex("solve")).stream()
                .flatMap(page -> body(page).stream())
                .map(row -> row.get(1))
                .filter(value -> !value.isEmpty())
                .toList());
  }

  @Test
  void partsWithoutKeysNumberTheirRows() {
    Path stored = folder.resolve("all.parquet");
    Cli.ok("sweep --psi 2,3 --outputs all --out {}", stored);
    List<String> names = List.of(Cli.ok("solve --format csv").out().split(","));

    assertThat(
            tabulars(
                latex("export {} --columns {}", stored, String.join(",", names.subList(0, 20)))))
        .hasSizeGreaterThan(1)
        .allSatisfy(
            part -> assertThat(body(part)).map(row -> row.get(0)).containsExactly("1", "2"));
  }

  @Test
  void longTextWrapsAndNoLineStartsWithAnOption() throws IOException {
    Path points =
        Files.writeString(
            folder.resolve("p.csv"), "name,theta\n" + "[a] ".repeat(60) + ",9\nb,2\n");

    List<List<String>> rows = body(latex("sweep --points {} --keep name --outputs markup", points));

    assertThat(rows).hasSizeGreaterThan(3);
    assertThat(rows.stream().flatMap(row -> Arrays.stream(row.get(1).split(" "))))
        .filteredOn(word -> word.contains("["))
        .hasSize(60)
        .containsOnly("{[}a]");
  }

  @Test
  void aCaseWithNoSolutionSaysSoAndAnEmptyTableHasItsHeadings() {
    Path stored = folder.resolve("r.parquet");
    Cli.ok("sweep --theta 1,9 --out {}", stored);

    assertThat(latex("transition --inflation 0,0.5 --quarters 3"))
        .contains("Status: no steady state")
        .doesNotContain("Status: ok");
    assertThat(latex("export {} --columns markup --where theta>10", stored))
        .contains("Markup \\\\\n(ratio) \\\\\n\\midrule\n\\bottomrule");
  }
}
