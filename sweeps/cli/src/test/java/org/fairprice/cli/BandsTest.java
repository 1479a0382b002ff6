package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Figures of more cases than lines can show. */
class BandsTest {
  @TempDir Path dir;

  private String drawn(String command, Object... arguments) throws IOException {
    Path picture = dir.resolve("figure.pdf");
    Object[] all = Arrays.copyOf(arguments, arguments.length + 1);
    all[arguments.length] = picture;
    Cli.ok(command + " --force --plot {}", all);
    try (PDDocument document = Loader.loadPDF(picture.toFile())) {
      return new PDFTextStripper().getText(document).replaceAll("\\s+", " ");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"path", "optimum", "irf", "transition --monetary-shock 0.001", "long-run"})
  void nineCasesAreDrawnAsBands(String command) throws IOException {
    assertThat(drawn(command + " --theta 1:1:9"))
        .contains("Median", "68% band", "90% band", "over 9 cases, which differ in θ.")
        .contains("All have a solution.");
  }

  @Test
  void eightAreStillLines() throws IOException {
    assertThat(drawn("irf --theta 1:1:8")).contains("θ = 8").doesNotContain("band");
  }

  @Test
  void eachModelHasItsOwnBandsAndCountOfFailures() throws IOException {
    assertThat(drawn("irf --model fairness,textbook --psi 0.5,0.6,1.5,2,3"))
        .contains("over 5 cases of each model, which differ in ψ.")
        .contains("In the fairness model, 2 have no solution and are left out.")
        .contains("In the textbook model, 2 have no solution and are left out.");
  }

  @Test
  void theBarsOfManyCasesAreMeans() throws IOException {
    assertThat(drawn("moments --psi 0.5:1:9.5"))
        .contains("Mean shares over 10 cases", "Of these, 1 has no solution and is left out.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"9", "1:1:9"})
  void theCaptionNamesAFileOfShocks(String theta) throws IOException {
    Path shocks = Files.writeString(dir.resolve("easing.csv"), "monetary\n-0.001\n-0.001\n");
    assertThat(drawn("transition --theta " + theta + " --shocks {}", shocks))
        .contains("The shocks are those in easing.csv.");
  }

  @Test
  void aLongTableIsPrintedOnlyOnRequest() {
    String command = "irf --psi 0.5..3x300 --quarters 40 --force --plot {}";
    Path picture = dir.resolve("many.svg");
    Cli run = Cli.ok(command, picture);

    assertThat(picture).isNotEmptyFile();
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("only the picture", "--out").doesNotContain("eigenvalues:");
    assertThat(run.err().lines()).hasSizeLessThan(8);
    assertThat(Cli.ok(command + " --format csv", picture).out().lines()).hasSize(12_001);
  }

  @Test
  void whatWouldNotFitIsRefusedBeforeItIsSolved() {
    Cli run = Cli.run("irf --theta 1..9x100000 --psi 2..3x10000 --plot {}", dir.resolve("a.png"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("1,000,000,000 cases do not fit in memory");
  }
}
