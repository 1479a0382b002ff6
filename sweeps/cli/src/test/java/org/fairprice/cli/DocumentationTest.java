package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fairprice.engine.Parameter;
import org.fairprice.sweep.internal.request.CommandArguments;
import org.fairprice.sweep.internal.request.OutputNames;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Usage;
import org.junit.jupiter.api.Test;

/** Help, docs and examples stay in step with the declarations that they describe. */
class DocumentationTest {
  private static final Path DOCS = Path.of("../../docs");

  @Test
  void everyCommandHasHelpWithAnExampleThatParses() {
    for (String name : Main.COMMANDS) {
      Usage usage = Main.require(name).usage();
      assertThat(Cli.ok(name + " --help").out())
          .contains("Example:", "fairprice " + name)
          .contains(
              Stream.concat(Stream.of("--help"), usage.settings().stream().map(Setting::flag))
                  .toList());
      assertThatCode(
              () ->
                  CommandArguments.parse(List.of(usage.example().split(" ")), usage.settings(), 2))
          .doesNotThrowAnyException();
    }
    assertThat(Cli.ok("completion").out())
        .contains("--cost-shock", "passthrough_2y", "complete -F");
  }

  @Test
  void theDocsListEveryParameterAndOutput() throws IOException {
    String page = Files.readString(DOCS.resolve("parameters.md"));
    for (Parameter p : Parameter.values()) {
      String values =
          p.categories().isEmpty()
              ? p.text(p.defaultValue()) + " | " + p.range()
              : p.categories().get(0) + " | " + String.join(", ", p.categories());
      assertThat(page.lines().filter(row -> row.startsWith("| `" + p.label() + "` |")))
          .singleElement()
          .asString()
          .contains("| " + values + " | " + p.unit() + " | " + p.description());
    }
    assertThat(Files.readString(DOCS.resolve("sweeps.md")))
        .contains(
            OutputNames.singles().stream()
                .map(output -> "| `" + output.name() + "` | " + output.description() + " |")
                .toList());
  }

  @Test
  void everyExampleSpecIsValid() throws IOException {
    try (Stream<Path> files = Files.list(DOCS.resolve("examples"))) {
      assertThat(files.filter(file -> file.toString().endsWith(".toml")))
          .hasSizeGreaterThan(2)
          .allSatisfy(
              spec -> {
                boolean analysis = spec.getFileName().toString().startsWith("sensitivity");
                String command =
                    analysis
                        ? "sensitivity --samples 16"
                        : spec.endsWith("priors.toml")
                            ? "estimate --particles 64 --moves 1"
                            : "sweep --dry-run";
                assertThat(Cli.ok(command + " --spec {}", spec).out())
                    .contains(command.startsWith("sweep") ? "distinct paths" : "theta");
              });
    }
  }
}
