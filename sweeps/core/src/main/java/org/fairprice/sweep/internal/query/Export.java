package org.fairprice.sweep.internal.query;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.fairprice.sweep.internal.parquet.TableWriter;
import org.fairprice.sweep.internal.store.Destination;
import org.fairprice.sweep.internal.store.Footer;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.BlockSink;
import org.fairprice.sweep.internal.table.Cells;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Printer;
import org.fairprice.sweep.internal.table.Sharing;

/** Copies a selection's rows to a destination, in blocks of constant size. */
public final class Export {
  /** After so many row groups their size doubles, so that a vast selection fits in a file. */
  private static final int GROUPS_OF_ONE_SIZE = TableWriter.MAX_ROW_GROUPS / 8;

  private final List<Cells> pending;
  private final List<Cells> packed;
  private final BlockSink.Encoder encoder;
  private final Destination destination;
  private final Printer printer;
  private int capacity;
  private long textCapacity = 1 << 22;
  private int groups;
  private int buffered;
  private long bufferedText;
  private long written;

  private Export(List<Column> columns, BlockSink sink, Destination destination, Printer printer) {
    this.printer = printer;
    this.destination = destination;
    capacity =
        Math.min(1 << 17, (destination.format().isPresent() ? 1 << 17 : 1 << 21) / columns.size());
    pending =
        columns.stream().map(column -> new Cells(column).reset(Sharing.none(capacity))).toList();
    packed = columns.stream().map(Cells::new).toList();
    encoder = sink.newEncoder();
  }

  /**
   * Writes the rows, and returns how many there were.
   *
   * @param how the selection as the user gave it, for the footer
   */
  public static long write(
      Selection selection,
      List<Column> columns,
      String how,
      Destination destination,
      Printer printer)
      throws IOException {
    Map<String, String> source = selection.result().footer();
    Map<String, String> footer =
        Footer.of(selection.result().specification(), source.getOrDefault(Footer.KERNEL, ""));
    footer.put(Footer.PROGRAM_VERSION, source.getOrDefault(Footer.PROGRAM_VERSION, ""));
    boolean lonePart =
        selection.result().folder().isEmpty() && source.containsKey(Footer.FIRST_ROW);
    String earlier = lonePart ? "one part of a folder" : source.get(Footer.SELECTION);
    footer.put(Footer.SELECTION, earlier == null ? how : earlier + "; then " + how);
    try (BlockSink sink = destination.open(columns, footer, printer)) {
      Export export = new Export(columns, sink, destination, printer);
      selection.forEachBlock(columns, export::add);
      export.flush();
      sink.finish();
      return export.written;
    }
  }

  private void add(List<Cells> cells, int[] rows, int count) throws IOException {
    for (int done = 0, taken; done < count; done += taken) {
      taken = admit(cells, rows, done, Math.min(count - done, capacity - buffered));
      for (int c = 0; c < pending.size(); c++) {
        pending.get(c).gather(buffered, cells.get(c), rows, done, taken);
      }
      buffered += taken;
      flushIfFull();
    }
  }

  /** Counts the text of up to {@code most} rows into the block, and returns how many it takes. */
  private int admit(List<Cells> cells, int[] rows, int offset, int most) {
    Cells[] texts = cells.stream().filter(Cells::isFreeText).toArray(Cells[]::new);
    int taken = 0;
    for (; taken < most && bufferedText <= textCapacity; taken++) {
      for (Cells column : texts) {
        String text = column.text(rows[offset + taken]);
        bufferedText += text == null ? 0 : text.length();
      }
    }
    return taken;
  }

  private void flushIfFull() throws IOException {
    if (buffered == capacity || bufferedText > textCapacity) {
      flush();
      if (destination.format().isEmpty() && ++groups % GROUPS_OF_ONE_SIZE == 0) {
        capacity *= 2;
        textCapacity *= 2;
        pending.forEach(column -> column.reset(Sharing.none(capacity)));
      }
    }
  }

  /** Repeated values are merged again, which keeps the file as compact as its source. */
  private void flush() throws IOException {
    destination.requireRoomFor(written + buffered, printer);
    for (int c = 0; c < pending.size(); c++) {
      packed.get(c).merge(pending.get(c), buffered);
    }
    encoder.encode(new Block(buffered, packed), written);
    encoder.append(written);
    written += buffered;
    buffered = 0;
    bufferedText = 0;
  }
}
