package org.fairprice.sweep.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fairprice.sweep.DuckDb;
import org.fairprice.sweep.Sweep;
import org.fairprice.sweep.internal.parquet.TableReader;
import org.fairprice.sweep.internal.spec.Specification;
import org.fairprice.sweep.internal.table.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Folders that several releases can reach, as on a cluster whose nodes are upgraded in turn. */
class MixedReleasesTest {
  private static final Sweep PLAIN =
      Sweep.create().with("theta", "1..9x6").with("outputs", "passthrough_impact");

  /** Release 2 wrote parts 0 and 2 of the stored folder "mixed" so. Release 1 wrote part 1. */
  private static final Sweep DELAYED = PLAIN.with("cost_delay", "2");

  @TempDir Path dir;

  private Path copyOf(String stored) throws IOException {
    Path folder = Files.createDirectory(dir.resolve(stored));
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/format-1", stored))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    return folder;
  }

  /** Releases 1 and 2 join a folder by its manifest, or else by a part with their checksum. */
  private static void assertVersion(Path folder, String version) throws IOException {
    assertThat(Json.read(Files.readString(folder.resolve(Manifest.NAME))))
        .containsEntry("format_version", version);
    StoredResult result = StoredResult.open(folder).requireWhole();
    for (int part : result.parts().toArray()) {
      try (TableReader file = result.read(part)) {
        assertThat(file.metadata()).containsEntry(Footer.FORMAT_VERSION, version);
      }
    }
    for (int part : result.parts().toArray()) {
      String bytes =
          Files.readString(folder.resolve(Manifest.partName(part)), StandardCharsets.ISO_8859_1);
      assertThat(bytes.contains("fairprice.crc32c")).isEqualTo(version.equals("1"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "cost_delay, 2, 2",
    "cost_delay, '0,2', 2",
    "rate_floor, 0, 2",
    "target_markup, 1.5, 2",
    "costs, ../../docs/examples/vat-cut.csv, 2",
    "cost_delay, 0, 1",
    "cost_shock, 0.02, 1",
    "outputs, transition_welfare, 1"
  })
  void onlyAFolderThatReleaseOneWouldGetWrongShutsItOut(String key, String value, String version)
      throws IOException {
    Path folder = dir.resolve("folder");
    Sweep sweep = Sweep.create().with("chi", "0..1x6").with("outputs", "price_q0").with(key, value);
    sweep.with("part_rows", "2").writeTo(folder);
    assertVersion(folder, version);
    Files.delete(folder.resolve(Manifest.NAME));
    assertThat(sweep.writeTo(folder).rows()).isZero();
    assertVersion(folder, version);
  }

  @Test
  void howPointsWereReadDoesNotShutReleaseOneOut() throws IOException {
    Path points = Files.writeString(dir.resolve("points.txt"), "1 0.5\n2 0.6\n");
    Path folder = dir.resolve("folder");
    Sweep.create().with("points", points.toString()).with("columns", "theta,gamma").writeTo(folder);
    assertVersion(folder, "1");
  }

  @Test
  void aKeyThatIsYetToBeInventedShutsReleaseOneOut() throws IOException {
    Map<String, String> stored =
        new LinkedHashMap<>(StoredResult.open(copyOf("unfinished-grid")).specification().stored());
    stored.put("habit", "0.5");
    assertThat(Json.read(new Manifest(Specification.read(stored), 12, 5).toJson()))
        .containsEntry("format_version", "2");
  }

  @Test
  void aPartThatReleaseOneGotWrongIsFoundAndComputedAgain() throws IOException {
    Path folder = copyOf("mixed");
    assertThat(new Description(StoredResult.open(folder), true).damage())
        .singleElement()
        .asString()
        .contains(Manifest.partName(1), "release 1", "without cost_delay");
    assertThatThrownBy(() -> StoredResult.open(folder).requireWhole())
        .hasMessageContaining("release 1");

    assertThat(DELAYED.writeTo(folder).rows()).isEqualTo(2);
    DELAYED.writeTo(dir.resolve("fresh.parquet"));
    String columns = "SELECT theta, round(passthrough_impact, 7) FROM ";
    assertThat(DuckDb.query(columns + DuckDb.table(folder)))
        .isEqualTo(DuckDb.query(columns + DuckDb.table(dir.resolve("fresh.parquet"))));
  }

  @Test
  void releaseTwoCanGoOnWritingInAFolderThatItBegan() throws IOException {
    Path folder = copyOf("mixed");
    String manifest = Files.readString(folder.resolve(Manifest.NAME));
    DELAYED.writeTo(folder);
    assertThat(folder.resolve(Manifest.NAME)).hasContent(manifest);
    assertVersion(folder, "1");
    Files.delete(folder.resolve(Manifest.NAME));
    assertThat(DELAYED.writeTo(folder).rows()).isZero();
    assertVersion(folder, "1");
  }

  @Test
  void forceGivesAFolderTheVersionOfItsNewSweep() throws IOException {
    Path folder = copyOf("mixed");
    DELAYED.with("force", "true").writeTo(folder);
    assertVersion(folder, "2");
    PLAIN.with("force", "true").writeTo(folder);
    assertVersion(folder, "1");
    assertThat(new Description(StoredResult.open(folder), true).damage()).isEqualTo(List.of());
  }
}
