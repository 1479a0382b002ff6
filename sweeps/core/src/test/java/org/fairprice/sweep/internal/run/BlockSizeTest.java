package org.fairprice.sweep.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.sweep.DuckDb;
import org.fairprice.sweep.Sweep;
import org.fairprice.sweep.internal.experiment.ModelCommands;
import org.fairprice.sweep.internal.parquet.Compression;
import org.fairprice.sweep.internal.parquet.ParquetSink;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.BlockSink;
import org.fairprice.sweep.internal.table.Column;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BlockSizeTest {
  @TempDir Path dir;

  private long rowGroups(Path file) {
    return (Long)
        DuckDb.query("SELECT count(DISTINCT row_group_id) FROM parquet_metadata('" + file + "')")
            .get(0)
            .get(0);
  }

  /** So many rows, in which the given ones have a name of 60,000 characters. */
  private Sweep named(int rows, IntPredicate isLong) throws IOException {
    Path points =
        Files.write(
            dir.resolve("points.csv"),
            Stream.concat(
                    Stream.of("theta,name"),
                    IntStream.range(0, rows)
                        .mapToObj(i -> i + ",n" + i + "x".repeat(isLong.test(i) ? 60_000 : 0)))
                .toList());
    return Sweep.create()
        .with("points", points.toString())
        .with("keep", "name")
        .with("outputs", "markup");
  }

  @Test
  void oneLongCellShrinksNeitherRowGroupsNorParts() throws IOException {
    Sweep sweep = named(300_000, i -> i == 1234);
    sweep.writeTo(dir.resolve("out.parquet"));
    assertThat(rowGroups(dir.resolve("out.parquet"))).isEqualTo(3);
    sweep.writeTo(dir.resolve("folder"));
    assertThat(dir.resolve("folder").toFile().list()).hasSize(2);
  }

  @Test
  void manyLongCellsEndTheirBlocksEarlyAndLoseNothing() throws IOException {
    Sweep sweep = named(5000, i -> i >= 2000 && i < 2300);
    Path out = dir.resolve("out.parquet");
    sweep.writeTo(out);
    assertThat(rowGroups(out)).isBetween(5L, 6L);
    assertThat(
            DuckDb.query(
                "SELECT count(*) FILTER (rtrim(name, 'x') = 'n' || theta::INT), count(*) FILTER (length(name) > 60000) FROM '"
                    + out
                    + "'"))
        .containsExactly(List.of(5000L, 300L));
    sweep.with("part_rows", "2111").writeTo(dir.resolve("folder"));
    DuckDb.assertSameTable(dir.resolve("folder"), out);
  }

  @Test
  void rowGroupsGrowSoThatAFileHasFewEnough() throws IOException {
    Plan vast =
        ModelCommands.sweep(
                Settings.of(Map.of("theta", "1..2x1e7", "gamma", "0..0.5x1e6")), note -> {})
            .open(note -> {});
    for (long rows : new long[] {32_767L << 17, (32_767L << 17) + 1, 10_000_000_000L}) {
      assertThat(32_767L * BlockSize.forParquet(vast, rows).rows()).isBetween(rows, rows + 32_767);
    }
    assertThatThrownBy(() -> BlockSize.forParquet(vast, vast.rows()))
        .hasMessageContaining("--part-rows 4294836224 or less");
  }

  @Test
  void theWriterRefusesOneRowGroupTooMany() throws IOException {
    List<Column> columns = List.of(Column.of("x", Column.Type.NUMBER));
    BlockSink.Encoder encoder =
        new ParquetSink(columns, Compression.NONE, Map.of(), OutputStream.nullOutputStream())
            .newEncoder();
    encoder.encode(Block.of(columns, List.of(List.of(1))), 0);
    for (int group = 0; group < 32_767; group++) {
      encoder.append(group);
    }
    assertThatThrownBy(() -> encoder.append(32_767))
        .hasMessageContaining("more than 32767 row groups");
  }
}
