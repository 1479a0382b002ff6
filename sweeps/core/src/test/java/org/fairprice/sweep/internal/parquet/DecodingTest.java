package org.fairprice.sweep.internal.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;
import org.fairprice.engine.Parameter;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.Cells;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Sharing;
import org.fairprice.sweep.internal.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecodingTest {
  private final SplittableRandom random = new SplittableRandom(3);

  @Test
  void runsWrittenByParquetItselfAreReadInAnyPieces() throws IOException {
    for (int width = 0; width < 31; width++) {
      int[] values = new int[2000];
      for (int i = 0; i < values.length; i++) {
        values[i] =
            i > 0 && i / 100 % 2 == 0 && random.nextInt(20) > 0
                ? values[i - 1]
                : random.nextInt(1 << width);
      }
      try (var encoder =
          new RunLengthBitPackingHybridEncoder(width, 64, 1 << 16, new HeapByteBufferAllocator())) {
        for (int value : values) {
          encoder.writeInt(value);
        }
        RunDecoder decoder =
            new RunDecoder(
                ByteBuffer.wrap(encoder.toBytes().toInputStream().readAllBytes()), width);
        for (int at = 0; at < values.length; ) {
          int[] piece = new int[Math.min(values.length - at, random.nextInt(50))];
          decoder.read(piece, piece.length);
          assertThat(piece).isEqualTo(Arrays.copyOfRange(values, at, at + piece.length));
          at += piece.length;
        }
      }
    }
  }

  @Test
  void aRowGroupLongerThanABlockComesBackWithItsNulls(@TempDir Path folder) throws IOException {
    int rows = TableReader.BLOCK_ROWS + 777;
    List<Column> columns =
        List.of(
            Column.of(Parameter.THETA),
            Column.of(Parameter.GAMMA),
            Column.of(Parameter.CHI),
            Column.kept("name"));
    List<Cells> cells = columns.stream().map(Cells::new).toList();
    for (int c = 0; c < cells.size(); c++) {
      // Distinct values, a dictionary, nothing but nulls, and text.
      Cells column =
          cells.get(c).reset(new Sharing().cycle(rows, c == 0 ? 1 : 3, 0, c == 0 ? rows : 50));
      for (int slot = 0; slot < column.sharing().slots(); slot++) {
        boolean missing = c == 2 || random.nextInt(4) == 0;
        if (column.isFreeText()) {
          column.setText(slot, missing ? null : "é".repeat(slot));
        } else {
          column.numbers()[slot] = missing ? Double.NaN : random.nextDouble();
        }
      }
    }
    Path file = folder.resolve("table.parquet");
    try (OutputStream out = Files.newOutputStream(file)) {
      new Table()
          .append(new Block(rows, cells))
          .writeTo(new ParquetSink(columns, Compression.SNAPPY, Map.of(), out));
    }
    try (TableReader reader = TableReader.open("table", new LocalInput(file))) {
      TableReader.Scan scan = reader.scan(reader.columns());
      int first = 0;
      for (Block block = scan.next(); block.rows() > 0; block = scan.next()) {
        for (int c = 0; c < cells.size(); c++) {
          assertThat(values(block.cells().get(c), 0, block.rows()))
              .isEqualTo(values(cells.get(c), first, block.rows()));
        }
        first += block.rows();
      }
      assertThat(first).isEqualTo(rows);
    }
  }

  /** From pyarrow: two row groups, pages of 37 rows, and dictionaries that fill up midway. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void shortPagesAreJoinedWhateverTheirEncoding(int pageVersion) throws IOException {
    Path file = Path.of("src/test/resources/pages/version-" + pageVersion + ".parquet");
    try (TableReader reader = TableReader.open("table", new LocalInput(file))) {
      TableReader.Scan scan = reader.scan(reader.columns());
      int i = 0;
      for (Block block = scan.next(); block.rows() > 0; block = scan.next()) {
        for (int row = 0; row < block.rows(); row++, i++) {
          assertThat((Object) block.cells().get(0).numberAtRow(row))
              .isEqualTo(i % 7 == 3 ? Double.NaN : Math.floorDiv(i, 3) / 8.0);
          assertThat(block.cells().get(1).textAtRow(row))
              .isEqualTo(i % 5 == 1 ? null : "é" + i / 2);
        }
      }
      assertThat(i).isEqualTo(600);
    }
  }

  private static List<?> values(Cells cells, int first, int count) {
    return IntStream.range(first, first + count)
        .<Object>mapToObj(
            row -> cells.isFreeText() ? cells.textAtRow(row) : (Object) cells.numberAtRow(row))
        .toList();
  }
}
