package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A folder is finished by whatever gives the same table, and by nothing else. */
class FolderIdentityTest {
  private static final Path EXAMPLES = Path.of("../../docs/examples");
  private static final String FOLDER = " --part-rows 1 --out {} --shard ";
  private static final String SHOCKS = " --sigma-natural-rate 0.002 --sigma-wage-markup 0.01";

  @TempDir Path dir;

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
          irf --theta 2,9        > ''                    > --model fairness --shock monetary --size -0.0025 --quarters 21 --outputs default
          irf --theta 2,9        > --shock wage_markup   > --shock Wage-Markup --size 1% --eigenvalues=false
          irf --theta 2,9        > --quarters 10 --model textbook > --quarters 1e1 --model TEXTBOOK,textbook
          moments --theta 2,9    > ''                    > --model fairness --outputs default --policy rule
          transition --theta 2,9 > ''                    > --model fairness --quarters 21 --rate-floor none
          path --theta 2,9       > --outputs price,markup > --outputs Price,markup,price --cost-delay 0
          long-run --chi 0,1     > ''                    > --inflation -0.01:0.0025:0.02 --outputs markup
          calibrate --markup 1.4,1.5 > ''                > --impact 40% --later 0.7 --quarter 8
          sweep --theta 2,9      > ''                    > --design grid --outputs default --rate-smoothing 0
          """)
  void anotherSpellingFinishesTheFolder(String command, String one, String other) {
    for (List<String> order : List.of(List.of(one, other), List.of(other, one))) {
      Path folder = dir.resolve(order.get(0).equals(one) ? "a" : "b");
      Cli.ok(command + " " + order.get(0) + FOLDER + "0/2", folder);
      Cli.ok(command + " " + order.get(1) + FOLDER + "1/2", folder);
      assertThat(Cli.ok("export {} --format csv", folder).out())
          .isEqualTo(Cli.ok(command + " " + order.get(0) + " --format csv").out());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--size 0.01, size",
    "--shock technology, shock",
    "--model textbook, model",
    "--quarters 20, quarters",
    "--outputs inflation, outputs",
    "--eigenvalues, eigenvalues"
  })
  void anotherMeaningIsRefused(String flags, String name) {
    Cli.ok("irf --theta 2,9" + FOLDER + "0/2", dir.resolve("f"));
    assertThat(Cli.run("irf --theta 2,9 " + flags + FOLDER + "1/2", dir.resolve("f")).err())
        .contains("holds a different sweep", name + " is not set there");
  }

  @Test
  void aFolderIsFinishedThoughItsDistributionIsNowRefused() throws IOException {
    Path folder = Files.createDirectory(dir.resolve("f"));
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/vanishing-variance"))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    String sweep = "sweep --design sobol --samples 2 --outputs markup --theta normal(9,1e-300)";

    assertThat(Cli.ok(sweep + FOLDER + "1/2", folder).err()).contains("2 of 2 parts");
    assertThat(Cli.run(sweep + FOLDER + "1/2", dir.resolve("new")).status()).isEqualTo(2);
  }

  @Test
  void aCurveIsItsNumbersAndNotItsFile() throws IOException {
    Path curve = EXAMPLES.resolve("curve.csv");
    Path copy =
        Files.writeString(dir.resolve("c.csv"), Files.readString(curve).replace("quarter", "h"));
    String fit = "calibrate --markup 1.4,1.5 --curve {}" + FOLDER;
    Cli.ok(fit + "0/2", curve, dir.resolve("f"));
    assertThat(Cli.ok(fit + "1/2 --rename h=quarter", copy, dir.resolve("f")).err())
        .contains("2 of 2 parts");
  }

  @Test
  void datesBelongToAFolderWhereTheyReachItsTable() throws IOException {
    String rows = "\n%1$sQ1,.01\n%1$sQ2,.02\n%1$sQ3,.01\n%1$sQ4,0";
    Path early = dir.resolve("early.csv");
    Path late = dir.resolve("late.csv");
    Files.writeString(early, "date,inflation" + rows.formatted(1967) + rows.formatted(1968));
    Files.writeString(late, "date,inflation" + rows.formatted(1968) + rows.formatted(1969));
    String history = "history --theta 2,9 --data {}" + SHOCKS + FOLDER;
    Cli.ok(history + "0/2", early, dir.resolve("h"));
    Cli mixed = Cli.run(history + "1/2", late, dir.resolve("h"));
    assertThat(mixed.status()).isEqualTo(2);
    assertThat(mixed.err()).contains("starts in 1967Q1 there and in 1968Q1 here");
    Cli.ok(history + "1/2 --start 1967 --model fairness", early, dir.resolve("h"));

    String sweep = history.replace("history", "sweep --outputs log_likelihood");
    Cli.ok(sweep + "0/2", early, dir.resolve("s"));
    Cli.ok(sweep + "1/2", late, dir.resolve("s"));
  }
}
