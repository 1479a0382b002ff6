package org.fairprice.sweep.internal.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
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

  /** The {@link Sharing#pattern} of the data page, if it holds only indices and no nulls. */
  private @Nullable Object pattern;

  /** Working space that one thread's columns share. */
  static final class Scratch {
    private final PageBuffer raw = new PageBuffer();
    private final RunEncoder runs = new RunEncoder();

    /** Each slot's place in the dictionary, or −1 for null. */
    private int[] entries = new int[0];

    /** The slots that are null, ascending, as many as {@link #nulls} says. */
    private int[] nullSlots = new int[0];

    private int nulls;

    /** The column that last wrote indices with no nulls. */
    private @Nullable ChunkEncoder indexed;

    private void begin(int slots) {
      if (entries.length <= slots) {
        entries = new int[slots + 2];
        nullSlots = new int[slots + 2];
      }
      nulls = 0;
    }

    /** Where the stretch of values before the nth null ends; the last ends with the slots. */
    private int endOfStretch(int n, int slots) {
      return n < nulls ? nullSlots[n] : slots;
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
    scratch.begin(sharing.slots());
    PageBuffer raw = scratch.raw.clear();
    if (cells.column().isText()) {
      dictionaryEntries = listTexts(cells, raw);
    } else {
      survey(cells.numbers(), sharing.slots());
      dictionaryEntries = sharing.slots() * 2L > rows ? 0 : listNumbers(cells, raw);
    }
    if (dictionaryEntries > 0) {
      dictionaryBytes = raw.size();
      Codecs.compress(compression, raw, dictionaryPage);
    }
    // Columns with one layout differ only in their dictionaries, and so may one column's blocks.
    Object wanted = dictionaryEntries == sharing.slots() ? sharing.pattern() : null;
    ChunkEncoder twin = scratch.indexed;
    if (wanted == null || !wanted.equals(pattern)) {
      if (wanted != null && twin != null && wanted.equals(twin.pattern)) {
        dataBytes = twin.dataBytes;
        dataPage.clear().put(twin.dataPage);
      } else {
        encodeDataPage(cells);
      }
    }
    pattern = wanted;
    scratch.indexed = wanted == null ? twin : this;
  }

  private void encodeDataPage(Cells cells) throws IOException {
    PageBuffer raw = scratch.raw;
    putDefinitionLevels(cells.sharing(), raw.clear());
    if (dictionaryEntries > 0) {
      putIndices(cells.sharing(), scratch.entries, raw);
    } else if (!cells.column().isText()) {
      putPlain(cells.numbers(), cells.sharing(), raw);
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

  /** Finds the bounds and the nulls. */
  private void survey(double[] numbers, int slots) {
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (int slot = 0; slot < slots; slot++) {
      double value = numbers[slot];
      if (value >= min && value <= max) {
        continue;
      }
      if (Double.isNaN(value)) {
        scratch.nullSlots[scratch.nulls++] = slot;
      } else {
        min = value < min ? value : min;
        max = value > max ? value : max;
      }
    }
    if (scratch.nulls < slots) {
      // The format wants a zero bound to cover both zeros.
      statistics.updateStats(min == 0 ? -0.0 : min);
      statistics.updateStats(max == 0 ? 0.0 : max);
    }
  }

  private int listNumbers(Cells cells, PageBuffer dictionary) {
    int slots = cells.sharing().slots();
    for (int n = 0, slot = 0; n <= scratch.nulls; n++) {
      for (int end = scratch.endOfStretch(n, slots); slot < end; slot++) {
        scratch.entries[slot] = slot - n;
      }
      scratch.entries[slot++] = -1;
    }
    putPresent(cells.numbers(), slots, dictionary);
    return slots - scratch.nulls;
  }

  private int listTexts(Cells cells, PageBuffer dictionary) {
    int[] entries = scratch.entries;
    Map<String, Integer> seen = new HashMap<>();
    for (int slot = 0; slot < cells.sharing().slots(); slot++) {
      String text = cells.text(slot);
      int next = seen.size();
      entries[slot] = text == null ? -1 : seen.computeIfAbsent(text, t -> next);
      if (text == null) {
        scratch.nullSlots[scratch.nulls++] = slot;
      } else if (entries[slot] == next) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        dictionary.reserve(Integer.BYTES + bytes.length).putInt(bytes.length).put(bytes);
        statistics.updateStats(Binary.fromConstantByteArray(bytes));
      }
    }
    return seen.size();
  }

  private void putPresent(double[] numbers, int slots, PageBuffer page) {
    for (int n = 0, first = 0; n <= scratch.nulls; n++) {
      int end = scratch.endOfStretch(n, slots);
      if (end > first) {
        page.putDoubles(numbers, first, end - first);
      }
      first = end + 1;
    }
  }

  /** One bit a row, 1 where there is a value, after a four-byte length. */
  private void putDefinitionLevels(Sharing sharing, PageBuffer page) {
    scratch.runs.clear();
    int row = 0;
    if (sharing.slots() == sharing.runs()) {
      // No slot comes back, so each has the number of its run.
      for (int n = 0; n < scratch.nulls; n++) {
        row = skipNull(sharing, scratch.nullSlots[n], row);
      }
    } else if (scratch.nulls > 0) {
      BitSet isNull = new BitSet();
      Arrays.stream(scratch.nullSlots, 0, scratch.nulls).forEach(isNull::set);
      for (int run = 0; run < sharing.runs(); run++) {
        row = isNull.get(sharing.slotOfRun(run)) ? skipNull(sharing, run, row) : row;
      }
    }
    scratch.runs.add(1, rows - row);
    page.reserve(Integer.BYTES).putInt(0);
    scratch.runs.write(1, page);
    page.reserve(0).putInt(0, page.size() - Integer.BYTES);
  }

  /** Adds the values from a row up to a run that is null, and that run. Returns the next row. */
  private int skipNull(Sharing sharing, int run, int row) {
    int start = sharing.start(run);
    int end = sharing.start(run + 1);
    scratch.runs.add(1, start - row);
    scratch.runs.add(0, end - start);
    statistics.incrementNumNulls(end - start);
    return end;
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

  private void putPlain(double[] numbers, Sharing sharing, PageBuffer page) {
    if (sharing.slots() == rows) {
      putPresent(numbers, rows, page);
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
