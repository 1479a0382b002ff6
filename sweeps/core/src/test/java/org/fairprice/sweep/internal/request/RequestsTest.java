package org.fairprice.sweep.internal.request;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.sweep.internal.experiment.ModelCommands;
import org.fairprice.sweep.internal.output.BlockEvaluator;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.table.Column;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestsTest {
  @TempDir Path dir;

  private Plan from(String setting, String content, Map<String, String> flags) throws IOException {
    Map<String, String> all = new HashMap<>(flags);
    all.put(setting, Files.writeString(dir.resolve("file.txt"), content).toString());
    return ModelCommands.sweep(Settings.of(all), note -> {}).open(note -> {});
  }

  @Test
  void flagsOverrideTheSpecFile() throws IOException {
    String toml =
        "\ufeffOutputs = ['markup', 'passthrough_q4']\r\ncost-shock = \u22120.1\r\n[parameters]\r\ntheta = '1..20x5'\r\n\"γ\" = [0.5, 0.7]\r\n";
    Plan sweep = from("spec", toml, Map.of("theta", "1,2,3"));
    assertThat(sweep.rows()).isEqualTo(6);
    assertThat(sweep.fixed().get(Parameter.COST_SHOCK)).isEqualTo(-0.1);
    assertThat(Column.names(sweep.columns()))
        .containsExactly("theta", "gamma", "markup", "passthrough_q4", "status");
  }

  @Test
  void aSpecFindsItsFilesBesideIt() throws IOException {
    Files.writeString(dir.resolve("points.csv"), "name,theta\na,1\nb,2\n");
    try (Plan sweep =
        from("spec", "points = 'points.csv'\nkeep = ['name']\noutputs = 'markup'", Map.of())) {
      assertThat(Column.names(sweep.columns()))
          .containsExactly("theta", "name", "markup", "status");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      spec    | theta = 9~gama = 0.5          | line 2: unknown key 'gama'. Did you mean 'gamma'?
      spec    | ~gamma = 1.2                  | line 2, gamma '1.2': gamma = 1.2 is out of range
      spec    | theta = 1..20x5               | line 1: not valid TOML
      spec    | theta = nan                   | is not a number
      spec    | theta = 1~Theta = 2           | set twice
      spec    | spec = 'other.toml'           | unknown key
      spec    | theta = ["1,5", "2"]          | must be one value
      problem | theta 1,5 20                  | line 1: a comma between digits
      problem | theta 1 20~gamma 0 2          | line 2 '0..2': gamma = 2 is out of range
      problem | theta 1 20 NA cauchy          | line 1: unknown distribution 'cauchy'
      problem | theta 1 20 NA triang          | the peak, as a share of the width, = 20 is out of range
      problem | theta 1 20 0.5 triang         | write NA or a name there
      problem | theta 1 20 NA truncnorm       | takes the numbers LOW,HIGH,MEAN,SD
      problem | theta,1,5, 20                 | a comma between digits
      problem | x1 1 20                       | unknown parameter 'x1'
      problem | theta 1                       | 2 fields
      problem | theta 1 2~theta 3 4           | line 2: theta appears twice
      """)
  void refusesWithTheLine(String setting, String content, String message) {
    assertThatThrownBy(
            () ->
                from(setting, content.replace('~', '\n'), Map.of("design", "lhs", "samples", "4")))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesAnOversizedSpec() {
    assertThatThrownBy(() -> from("spec", "# padding\n".repeat(120_000), Map.of()))
        .hasMessageContaining("limit of 1048576 bytes");
  }

  @ParameterizedTest
  @ValueSource(strings = {" ", ",", "\t", ", ", ";"})
  void readsSalibProblems(String separator) throws IOException {
    String problem =
        "# name bounds\n"
            + "gamma 0.1 0.9\nθ 1 100 NA logunif\n\nepsilon 5 1E-01 g norm\n"
                .replace(" ", separator);
    assertThat(
            from("problem", problem, Map.of("design", "sobol", "samples", "8"))
                .specification()
                .stored())
        .containsEntry("gamma", "0.1..0.9")
        .containsEntry("theta", "1..100log")
        .containsEntry("epsilon", "normal(5,0.1)");
  }

  @Test
  void onePathServesEveryChiAtZeroInflation() throws IOException {
    Plan sweep =
        ModelCommands.sweep(
                Settings.of(
                    Map.of(
                        "theta", "1..9x5", "chi", "0:0.1:1", "eta", "1,2", "inflation", "0,0.01")),
                note -> {})
            .open(note -> {});
    assertThat(sweep.distinctPaths()).isEqualTo(5 + 5 * 11);
    BlockEvaluator evaluator =
        new BlockEvaluator(sweep.design(), sweep.fixed(), sweep.outputs(), Kernel.AUTO);
    evaluator.evaluate(0, (int) sweep.rows());
    assertThat(evaluator.pathsSolved()).isEqualTo(60);
  }

  @Test
  void aParameterInTwoPlacesIsRefusedWithItsLine() throws IOException {
    Files.writeString(dir.resolve("points.csv"), "theta\n1\n");
    assertThatThrownBy(() -> from("spec", "points = 'points.csv'\ntheta = 3", Map.of()))
        .hasMessageContaining("line 2, theta '3': the points file has a column");
  }
}
