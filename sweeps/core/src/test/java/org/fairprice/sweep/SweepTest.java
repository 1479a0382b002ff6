package org.fairprice.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fairprice.sweep.DuckDb.assertSameTable;
import static org.fairprice.sweep.DuckDb.query;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.parquet.format.Util;
import org.fairprice.engine.Status;
import org.fairprice.sweep.internal.table.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
  private static final Path REFERENCE =
      Path.of("../../engine/src/test/resources/reference/points.csv");

  /** Has every status, infinite slopes, runs, and axes that some outputs ignore. */
  private static final Sweep MIXED =
      Sweep.create()
          .with("theta", "0,2,9,30")
          .with("gamma", "0:0.3:0.9")
          .with("epsilon", "1.5,2.23,6")
          .with("chi", "0:0.5:1")
          .with("eta", "1,2")
          .with("psi", "0.9,1.5")
          .with("inflation", "-0.01,0,0.04")
          .with("cost_shock", "0,0.01,0.3")
          .with("demand", "published,derived");

  @TempDir Path dir;

  private Path run(Sweep sweep, String name) throws IOException {
    sweep.writeTo(dir.resolve(name));
    return dir.resolve(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"vector", "scalar"})
  void matchesEveryReferenceRowAsDuckDbReadsIt(String kernel) throws IOException {
    Path points = dir.resolve("points.csv");
    query(
        "COPY (SELECT theta, gamma, epsilon, chi, delta, eta, inflation, cost_shock, demand FROM '"
            + REFERENCE
            + "') TO '"
            + points
            + "'");
    Path out =
        run(
            Sweep.create()
                .with("points", points.toString())
                .with("outputs", "default,employment_gain")
                .with("kernel", kernel),
            "out.parquet");
    List<List<Object>> expected = DuckDb.rows(REFERENCE);
    List<List<Object>> actual = DuckDb.rows(out);
    assertThat(actual).hasSize(190);
    for (int row = 0; row < expected.size(); row++) {
      for (int c = 0; c < expected.get(row).size(); c++) {
        Object want = expected.get(row).get(c);
        Object got = actual.get(row).get(c);
        if (want instanceof Double number) {
          assertThat((Double) got).isCloseTo(number, within(1e-10 * Math.max(1, Math.abs(number))));
        } else {
          assertThat(got)
              .isIn(
                  "no_path".equals(want)
                      ? List.of("fairness_not_positive", "not_converged")
                      : Collections.singletonList(want));
        }
      }
    }
    String filtered =
        "SELECT count(*), count(passthrough_2y) FROM '%s' WHERE theta > 10 AND demand = 'derived' AND status <> 'no_saddle_path'";
    assertThat(query(filtered.formatted(out))).isEqualTo(query(filtered.formatted(REFERENCE)));
  }

  @Test
  void sharingWorkChangesNoValue() throws IOException {
    String outputs = "all,passthrough_q3";
    Path grid = run(MIXED.with("outputs", outputs), "grid.parquet");
    // In random order no row can share anything with the row before it.
    Path shuffled = dir.resolve("shuffled.parquet");
    query(
        "COPY (SELECT theta, gamma, epsilon, chi, eta, psi, inflation, cost_shock, demand FROM '"
            + grid
            + "' AS t ORDER BY hash(t)) TO '"
            + shuffled
            + "'");
    Path listed =
        run(
            Sweep.create().with("points", shuffled.toString()).with("outputs", outputs),
            "listed.parquet");
    assertThat(query("FROM '" + grid + "' EXCEPT ALL FROM '" + listed + "'")).isEmpty();
    assertThat(
            query(
                "SELECT count(*), count(DISTINCT status) >= 4, bool_or(isinf(long_run_slope)), bool_or(isnan(markup)) FROM '"
                    + grid
                    + "'"))
        .containsExactly(List.of(10_368L, true, true, false));
  }

  @Test
  void anOutputAloneHasTheValueThatItHasAmongOthers() throws IOException {
    Path together = run(MIXED.with("outputs", "all"), "all.parquet");
    for (String output :
        List.of(
            "markup",
            "long_run_slope",
            "fairness",
            "path_persistence",
            "determinacy",
            "technology_output_peak")) {
      Path alone = run(MIXED.with("outputs", output), output + ".parquet");
      assertThat(query("SELECT " + output + " FROM '" + alone + "'"))
          .isEqualTo(query("SELECT " + output + " FROM '" + together + "'"));
      assertThat(query("FROM '" + alone + "' WHERE (" + output + " IS NULL) <> (status <> 'ok')"))
          .isEmpty();
    }
  }

  @Test
  void rowsComeInTableOrderWithThetaSlowest() throws IOException {
    Path out =
        run(
            Sweep.create()
                .with("inflation", "0,0.01")
                .with("chi", "0.5,1")
                .with("theta", "2,1")
                .with("gamma", "0.7")
                .with("outputs", "markup"),
            "out.parquet");
    assertThat(query("SELECT column_name, column_type FROM (DESCRIBE '" + out + "')"))
        .hasToString(
            "[[theta, DOUBLE], [chi, DOUBLE], [inflation, DOUBLE], [markup, DOUBLE], [status, VARCHAR]]");
    assertThat(query("SELECT theta, chi, inflation FROM '" + out + "' LIMIT 5"))
        .hasToString(
            "[[2.0, 0.5, 0.0], [2.0, 0.5, 0.01], [2.0, 1.0, 0.0], [2.0, 1.0, 0.01], [1.0, 0.5, 0.0]]");
  }

  @Test
  void threadsDoNotChangeOneByte() throws IOException {
    Sweep sweep =
        Sweep.create()
            .with("theta", "0..20x40")
            .with("gamma", "0..0.95x40")
            .with("epsilon", "1.5..10x40")
            .with("chi", "0:0.1:1");
    assertThat(run(sweep.with("threads", "5"), "five.parquet"))
        .hasSameBinaryContentAs(run(sweep.with("threads", "1"), "one.parquet"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"snappy", "zstd", "none"})
  void csvFolderAndEveryCodecHoldTheSameTable(String compression) throws IOException {
    Path csv = run(MIXED, "out.csv");
    assertSameTable(run(MIXED.with("compression", compression), "out.parquet"), csv);
    assertSameTable(
        run(MIXED.with("compression", compression).with("part_rows", "997"), "folder"), csv);
  }

  @Test
  void footerHasPlainEncodingsTrueStatisticsAndTheSpecification() throws IOException {
    Path out = run(MIXED, "out.parquet");
    assertThat(
            query(
                "SELECT DISTINCT compression, unnest(split(encodings, ', ')) FROM parquet_metadata('"
                    + out
                    + "')"))
        .isNotEmpty()
        .isSubsetOf(
            List.of("SNAPPY", "PLAIN"),
            List.of("SNAPPY", "RLE"),
            List.of("SNAPPY", "PLAIN_DICTIONARY"));
    assertThat(
            query(
                "SELECT stats_min_value::DOUBLE, stats_max_value::DOUBLE, stats_null_count FROM parquet_metadata('"
                    + out
                    + "') WHERE path_in_schema = 'passthrough_2y'"))
        .isEqualTo(
            query(
                "SELECT min(passthrough_2y + 0), max(passthrough_2y + 0), count(*) - count(passthrough_2y + 0) FROM '"
                    + out
                    + "'"));
    String stored =
        (String)
            query(
                    "SELECT decode(value) FROM parquet_kv_metadata('"
                        + out
                        + "') WHERE key = 'fairprice.specification'")
                .get(0)
                .get(0);
    Sweep again = Sweep.create();
    for (Map.Entry<String, String> entry : Json.read(stored).entrySet()) {
      again = again.with(entry.getKey(), entry.getValue());
    }
    assertThat(run(again, "again.parquet")).hasSameBinaryContentAs(out);
  }

  @Test
  void footerUsesTheColumnOrderThatOldReadersKnow() throws IOException {
    byte[] file = Files.readAllBytes(run(Sweep.create(), "out.parquet"));
    int length = ByteBuffer.wrap(file, file.length - 8, 4).order(ByteOrder.LITTLE_ENDIAN).getInt();
    assertThat(
            Util.readFileMetaData(new ByteArrayInputStream(file, file.length - 8 - length, length))
                .getColumn_orders())
        .hasSize(9)
        .allMatch(order -> order.isSetTYPE_ORDER());
  }

  @Test
  void neverReplacesAFileWithoutForce() throws IOException {
    Path out = Files.writeString(dir.resolve("out.csv"), "precious");
    assertThatThrownBy(() -> Sweep.create().writeTo(out)).hasMessageContaining("--force");
    assertThat(out).hasContent("precious");
    assertThat(Sweep.create().with("force", "true").writeTo(out).statuses())
        .isEqualTo(Map.of(Status.OK, 1L));
    assertThat(dir.toFile().list()).containsExactly("out.csv");
  }
}
