package org.fairprice.sweep.internal.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Set;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.EncodingStats;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.fairprice.sweep.internal.table.Cells;
import org.jspecify.annotations.Nullable;

/**
 * Reads in bulk the one page that {@link ChunkEncoder} writes for a column of a row group.
 * Parquet-MR's own reader takes one row at a time, and is ten times slower.
 */
final class PageDecoder {
  @SuppressWarnings("deprecation")
  private static final Set<Encoding> WRITTEN =
      Set.of(Encoding.RLE, Encoding.PLAIN, Encoding.PLAIN_DICTIONARY);

  private final RunDecoder levels;
  private final DoubleBuffer plain;
  private final @Nullable RunDecoder indices;
  private final double[] numbers;
  private final String[] texts;

  PageDecoder(PageReader pages, boolean isText) throws IOException {
    DictionaryPage dictionary = pages.readDictionaryPage();
    int entries = dictionary == null ? 0 : dictionary.getDictionarySize();
    numbers = new double[isText ? 0 : entries];
    texts = new String[isText ? entries : 0];
    if (dictionary != null) {
      ByteBuffer listed = open(dictionary.getBytes());
      listed.asDoubleBuffer().get(numbers);
      Arrays.setAll(texts, entry -> StandardCharsets.UTF_8.decode(section(listed)).toString());
    }
    DataPageV1 page = (DataPageV1) pages.readPage();
    ByteBuffer data = open(page.getBytes());
    levels = new RunDecoder(section(data), 1);
    plain = data.asDoubleBuffer();
    indices =
        page.getValueEncoding().usesDictionary() && data.hasRemaining()
            ? new RunDecoder(data, data.get())
            : null;
  }

  /**
   * Whether a chunk is laid out as ours are. Other writers than Parquet-MR misreport their pages.
   */
  static boolean fits(@Nullable String writer, ColumnChunkMetaData chunk, boolean asText) {
    PrimitiveType type = chunk.getPrimitiveType();
    EncodingStats pages = chunk.getEncodingStats();
    return String.valueOf(writer).startsWith("parquet-mr")
        && pages != null
        && !pages.usesV2Pages()
        && pages.getDataEncodings().stream().mapToInt(pages::getNumDataPagesEncodedAs).sum() == 1
        && WRITTEN.containsAll(chunk.getEncodings())
        && type.isRepetition(Type.Repetition.OPTIONAL)
        && (asText
            ? pages.hasDictionaryEncodedPages()
                && LogicalTypeAnnotation.stringType().equals(type.getLogicalTypeAnnotation())
            : type.getPrimitiveTypeName() == PrimitiveTypeName.DOUBLE);
  }

  private static ByteBuffer open(BytesInput bytes) throws IOException {
    return bytes.toInputStream().slice((int) bytes.size()).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Takes a four-byte length, and that many bytes. */
  private static ByteBuffer section(ByteBuffer from) {
    int length = from.getInt();
    int start = from.position();
    return from.position(start + length).slice(start, length);
  }

  /** Fills the first rows of some cells. The two arrays are working space. */
  void read(Cells cells, int rows, int[] present, int[] entries) {
    levels.read(present, rows);
    int count = sum(present, rows);
    if (indices != null) {
      indices.read(entries, count);
    }
    if (cells.column().isText()) {
      for (int row = 0, next = 0; row < rows; row++) {
        cells.setText(row, present[row] == 0 ? null : texts[entries[next++]]);
      }
      return;
    }
    double[] values = cells.numbers();
    if (indices == null) {
      plain.get(values, 0, count);
    } else {
      lookUp(entries, count, values);
    }
    // Nulls are not stored, so the values move back to their rows.
    for (int row = rows - 1; count <= row; row--) {
      values[row] = present[row] == 0 ? Double.NaN : values[--count];
    }
  }

  private static int sum(int[] values, int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) {
      sum += values[i];
    }
    return sum;
  }

  private void lookUp(int[] entries, int count, double[] values) {
    for (int i = 0; i < count; i++) {
      values[i] = numbers[entries[i]];
    }
  }
}
