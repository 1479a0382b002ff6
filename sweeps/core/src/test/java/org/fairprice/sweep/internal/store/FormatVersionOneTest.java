package org.fairprice.sweep.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fairprice.sweep.DuckDb;
import org.fairprice.sweep.Sweep;
import org.fairprice.sweep.internal.query.Export;
import org.fairprice.sweep.internal.query.Selection;
import org.fairprice.sweep.internal.request.RunSettings;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.table.Printer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What format version 1 stored must open whole in every later release. Never regenerate these. */
class FormatVersionOneTest {
  private static final Path STORED = Path.of("src/test/resources/format-1");

  @TempDir Path dir;

  @Test
  void aStoredFileOpensWhole() throws IOException {
    StoredResult result = StoredResult.open(STORED.resolve("result.parquet"));
    Description found = new Description(result, true);
    assertThat(found.damage()).isEmpty();
    assertThat(found.statuses())
        .isEqualTo(Map.of("ok", 10L, "no_saddle_path", 1L, "not_converged", 1L));
    Selection all = Selection.of(result, List.of());
    Path csv = dir.resolve("copy.csv");
    Export.write(
        all,
        all.columns(),
        "",
        RunSettings.destination(Settings.of(Map.of("out", csv.toString()))),
        Printer.to(OutputStream.nullOutputStream()));
    assertThat(
            DuckDb.query(
                "SELECT COLUMNS(*)::VARCHAR FROM (SELECT * REPLACE (theta::DOUBLE AS theta) FROM '"
                    + csv
                    + "')"))
        .isEqualTo(
            DuckDb.query(
                "SELECT COLUMNS(*)::VARCHAR FROM '" + STORED.resolve("result.parquet") + "'"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"grid", "sobol", "lhs", "points", "targets", "earlier"})
  void anUnfinishedFolderIsFinishedFromItsStoredSpec(String kind) throws IOException {
    Path folder = Files.createDirectory(dir.resolve(kind));
    try (Stream<Path> files = Files.list(STORED.resolve("unfinished-" + kind))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    Sweep sweep = Sweep.create().with("spec", STORED.resolve(kind + ".toml").toString());
    assertThat(sweep.writeTo(folder).rows()).isEqualTo(5);
    assertThat(folder.resolve(Manifest.partName(2)))
        .hasSameBinaryContentAs(STORED.resolve("unfinished-" + kind).resolve(Manifest.partName(2)));
    // The stored parts must hold the points that today's design puts in their rows.
    sweep.writeTo(dir.resolve("fresh.parquet"));
    String columns = "SELECT theta, round(passthrough_impact, 7), status FROM ";
    assertThat(DuckDb.query(columns + DuckDb.table(folder)))
        .hasSize(12)
        .isEqualTo(DuckDb.query(columns + DuckDb.table(dir.resolve("fresh.parquet"))));
  }

  @Test
  void aNewerFormatIsRefusedUntouched() throws IOException {
    Files.writeString(dir.resolve(Manifest.NAME), "{\"format_version\": 3}");
    assertThatThrownBy(() -> Sweep.create().writeTo(dir))
        .hasMessageContaining("Use a newer fairprice");
    assertThat(dir.toFile().list()).containsExactly(Manifest.NAME);
  }
}
