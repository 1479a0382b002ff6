package org.fairprice.sweep.internal.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.io.api.Binary;
import org.fairprice.sweep.internal.table.Cells;
import org.fairprice.sweep.internal.table.Sharing;
import org.jspecify.annotations.Nullable;

/**
 * Encodes one column of a block as one compressed page. Where rows share values, the slots are
 * already a dictionary and the runs its indices, so nothing needs to be searched for.
 */
final class ChunkEncoder {
  /** Format 1's name for dictionary pages, which every reader knows. */
  @SuppressWarnings("deprecation")
  private static final Encoding DICTIONARY = Encoding.PLAIN_DICTIONARY;

  private final ColumnDescriptor descriptor;
  private final Compression compression;
  private final Scratch scratch;
  private final PageBuffer dictionaryPage = new PageBuffer();
  private final PageBuffer dataPage = new PageBuffer();
  private Statistics<?> statistics;
  private int rows;
  private int dictionaryEntries;
  private int dictionaryBytes;
  private int dataBytes;

  /** Working space that one thread's columns share. */
  static final class Scratch {
    private final PageBuffer raw = new PageBuffer();
    private final RunEncoder runs = new RunEncoder();

    /** Each slot's place in the dictionary, or −1 for null. */
    private int[] entries = new int[0];

    /** The last layout whose indices were written with no nulls, and the column that holds them. */
    private @Nullable Sharing indexed;

    private @Nullable ChunkEncoder indexedBy;

    /** The next block refills the same layout objects, so their indices cannot be copied again. */
    void beginBlock() {
      indexed = null;
    }

    private int[] entries(int slots) {
      entries = entries.length < slots ? new int[slots + 1] : entries;
      return entries;
    }
  }

  ChunkEncoder(ColumnDescriptor descriptor, Compression compression, Scratch scratch) {
    this.descriptor = descriptor;
    this.compression = compression;
    this.scratch = scratch;
    statistics = Statistics.createStats(descriptor.getPrimitiveType());
  }

  void encode(Cells cells) throws IOException {
    Sharing sharing = cells.sharing();
    rows = sharing.rows();
    statistics = Statistics.createStats(descriptor.getPrimitiveType());
    int[] entries = scratch.entries(sharing.slots());
    PageBuffer raw = scratch.raw;
    boolean text = cells.column().isText();
    dictionaryEntries =
        text
            ? listTexts(cells, entries, raw.clear())
            : listNumbers(cells.numbers(), sharing.slots(), entries);
    boolean anyNull = text || dictionaryEntries < sharing.slots();
    if (!text && sharing.slots() * 2L > rows) {
      dictionaryEntries = 0;
    } else if (!text) {
      putPresent(cells.numbers(), sharing.slots(), anyNull, raw.clear());
    }
    if (dictionaryEntries > 0) {
      dictionaryBytes = raw.size();
      Codecs.compress(compression, raw, dictionaryPage);
    }
    boolean onlyIndices = dictionaryEntries > 0 && !anyNull;
    if (onlyIndices && sharing.equals(scratch.indexed) && scratch.indexedBy != null) {
      // Columns with one layout differ only in their dictionaries.
      dataBytes = scratch.indexedBy.dataBytes;
      dataPage.clear().put(scratch.indexedBy.dataPage);
      return;
    }
    encodeDataPage(cells, entries, anyNull);
    if (onlyIndices) {
      scratch.indexed = sharing;
      scratch.indexedBy = this;
    }
  }

  private void encodeDataPage(Cells cells, int[] entries, boolean anyNull) throws IOException {
    PageBuffer raw = scratch.raw;
    putDefinitionLevels(cells.sharing(), entries, anyNull, raw.clear());
    if (dictionaryEntries > 0) {
      putIndices(cells.sharing(), entries, raw);
    } else if (!cells.column().isText()) {
      putPlain(cells.numbers(), cells.sharing(), anyNull, raw);
    }
    dataBytes = raw.size();
    Codecs.compress(compression, raw, dataPage);
  }

  void write(ParquetFileWriter file) throws IOException {
    file.startColumn(descriptor, rows, compression.codec);
    if (dictionaryEntries > 0) {
      file.writeDictionaryPage(
          new DictionaryPage(
              dictionaryPage.input(), dictionaryBytes, dictionaryEntries, DICTIONARY));
    }
    file.writeDataPage(
        rows,
        dataBytes,
        dataPage.input(),
        statistics,
        rows,
        Encoding.RLE,
        Encoding.RLE,
        dictionaryEntries > 0 ? DICTIONARY : Encoding.PLAIN);
    file.endColumn();
  }

  private int listNumbers(double[] numbers, int slots, int[] entries) {
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    int present = 0;
    for (int slot = 0; slot < slots; slot++) {
      double value = numbers[slot];
      entries[slot] = Double.isNaN(value) ? -1 : present++;
      min = value < min ? value : min;
      max = value > max ? value : max;
    }
    if (present > 0) {
      // The format wants a zero bound to cover both zeros.
      statistics.updateStats(min == 0 ? -0.0 : min);
      statistics.updateStats(max == 0 ? 0.0 : max);
    }
    return present;
  }

  private int listTexts(Cells cells, int[] entries, PageBuffer dictionary) {
    Map<String, Integer> seen = new HashMap<>();
    for (int slot = 0; slot < cells.sharing().slots(); slot++) {
      String text = cells.text(slot);
      int next = seen.size();
      entries[slot] = text == null ? -1 : seen.computeIfAbsent(text, t -> next);
      if (text != null && entries[slot] == next) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        dictionary.reserve(Integer.BYTES + bytes.length).putInt(bytes.length).put(bytes);
        statistics.updateStats(Binary.fromConstantByteArray(bytes));
      }
    }
    return seen.size();
  }

  private static void putPresent(double[] numbers, int slots, boolean anyNull, PageBuffer page) {
    if (!anyNull) {
      page.putDoubles(numbers, slots);
      return;
    }
    ByteBuffer out = page.reserve(slots * Double.BYTES);
    for (int slot = 0; slot < slots; slot++) {
      if (!Double.isNaN(numbers[slot])) {
        out.putDouble(numbers[slot]);
      }
    }
  }

  /** One bit a row, 1 where there is a value, after a four-byte length. */
  private void putDefinitionLevels(
      Sharing sharing, int[] entries, boolean anyNull, PageBuffer page) {
    scratch.runs.clear();
    for (int run = 0, end; anyNull && run < sharing.runs(); run = end) {
      boolean isNull = entries[sharing.slotOfRun(run)] < 0;
      end = run + 1;
      while (end < sharing.runs() && (entries[sharing.slotOfRun(end)] < 0) == isNull) {
        end++;
      }
      int length = sharing.start(end) - sharing.start(run);
      scratch.runs.add(isNull ? 0 : 1, length);
      statistics.incrementNumNulls(isNull ? length : 0);
    }
    if (!anyNull) {
      scratch.runs.add(1, rows);
    }
    page.reserve(Integer.BYTES).putInt(0);
    scratch.runs.write(1, page);
    page.reserve(0).putInt(0, page.size() - Integer.BYTES);
  }

  private void putIndices(Sharing sharing, int[] entries, PageBuffer page) {
    scratch.runs.clear();
    int start = 0;
    for (int run = 0; run < sharing.runs(); run++) {
      int end = sharing.start(run + 1);
      int entry = entries[sharing.slotOfRun(run)];
      if (entry >= 0) {
        scratch.runs.add(entry, end - start);
      }
      start = end;
    }
    int bitWidth = Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(dictionaryEntries - 1));
    page.reserve(1).put((byte) bitWidth);
    scratch.runs.write(bitWidth, page);
  }

  private void putPlain(double[] numbers, Sharing sharing, boolean anyNull, PageBuffer page) {
    if (sharing.slots() == rows) {
      putPresent(numbers, rows, anyNull, page);
      return;
    }
    ByteBuffer out = page.reserve(rows * Double.BYTES);
    for (int run = 0; run < sharing.runs(); run++) {
      double value = numbers[sharing.slotOfRun(run)];
      for (int row = sharing.start(run);
          !Double.isNaN(value) && row < sharing.start(run + 1);
          row++) {
        out.putDouble(value);
      }
    }
  }
}
