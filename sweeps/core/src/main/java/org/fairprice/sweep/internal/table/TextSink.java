package org.fairprice.sweep.internal.table;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairprice.internal.Lists;

/** Writes some columns of a table as text. It leaves its stream open. */
public final class TextSink implements BlockSink {
  /** So many rows of an aligned table wait in memory, and share their widths. */
  public static final int MAX_ALIGNED_ROWS = 10_000;

  /** A longer cell sticks out, instead of widening every row. */
  private static final int MAX_PADDING = 2000;

  private final TextStyle style;
  private final TextFormat format;
  private final List<Column> columns;
  private final OutputStream out;
  private final List<List<String>> aligned = new ArrayList<>();
  private final int[] widths;
  private boolean started;

  public TextSink(TextStyle style, List<Column> columns, OutputStream out) {
    this.style = style;
    format = style.format();
    this.columns = columns;
    this.out = out;
    widths = new int[columns.size()];
  }

  @Override
  public Encoder newEncoder() {
    return format.isAligned() ? new AlignedEncoder() : new LineEncoder();
  }

  @Override
  public void finish() throws IOException {
    if (format.isAligned()) {
      writeAligned();
    } else if (!started) {
      write(opening());
    }
    write(format == TextFormat.JSON ? "\n]\n" : "");
    out.flush();
  }

  private List<String> header() {
    return columns.stream().map(style::heading).toList();
  }

  private String opening() {
    return switch (format) {
      case CSV -> String.join(",", header()) + "\n";
      case JSON -> "[";
      case TABLE, LATEX, PLAIN -> "";
    };
  }

  private void write(String text) throws IOException {
    out.write(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Writes the rows that wait. */
  private void writeAligned() throws IOException {
    if (format == TextFormat.TABLE) {
      writePadded();
    } else if (!started || !aligned.isEmpty()) {
      write(started ? "\\par\\bigskip\n" : "");
      write(Latex.defined(new LatexTable(style, columns, aligned).text(!started)));
    }
    started = true;
    aligned.clear();
  }

  /** Columns only widen, so a long table stays nearly aligned. */
  private void writePadded() throws IOException {
    for (List<String> row : Stream.concat(Stream.of(header()), aligned.stream()).toList()) {
      for (int c = 0; c < widths.length; c++) {
        int length = row.get(c).length();
        widths[c] = length > MAX_PADDING ? widths[c] : Math.max(widths[c], length);
      }
    }
    write(started ? "" : line(header()));
    write(aligned.stream().map(this::line).collect(Collectors.joining()));
  }

  private String line(List<String> row) {
    List<String> cells = new ArrayList<>();
    for (int c = 0; c < widths.length; c++) {
      String padding = " ".repeat(Math.max(0, widths[c] - row.get(c).length()));
      cells.add(columns.get(c).isText() ? row.get(c) + padding : padding + row.get(c));
    }
    return String.join(format.separator, cells).stripTrailing() + "\n";
  }

  private final class AlignedEncoder implements Encoder {
    private final List<List<String>> rows = new ArrayList<>();

    @Override
    public void encode(Block block, long firstRow) {
      rows.clear();
      List<Cells> chosen = block.select(columns);
      for (int row = 0; row < block.rows(); row++) {
        int at = row;
        List<String> cells = chosen.stream().map(c -> style.cell(c, chosen.get(0), at)).toList();
        rows.add(
            format == TextFormat.LATEX
                ? Lists.join(cells, List.of(LatexTable.unit(chosen, row)))
                : cells);
      }
    }

    @Override
    public void append(long firstRow) throws IOException {
      aligned.addAll(rows);
      if (aligned.size() > MAX_ALIGNED_ROWS) {
        writeAligned();
      }
    }
  }

  private final class LineEncoder implements Encoder {
    private final StringBuilder lines = new StringBuilder();
    private byte[] bytes = new byte[0];

    @Override
    public void encode(Block block, long firstRow) {
      List<Cells> chosen = block.select(columns);
      boolean json = format == TextFormat.JSON;
      List<String> keys = header();
      // Neighbouring rows often share a slot, and formatting a number is the costly part.
      int[] lastSlot = new int[columns.size()];
      Arrays.fill(lastSlot, -1);
      String[] lastText = new String[columns.size()];
      lines.setLength(0);
      for (int row = 0; row < block.rows(); row++) {
        lines.append(json ? ",\n  {" : "");
        for (int c = 0; c < columns.size(); c++) {
          Cells cells = chosen.get(c);
          int slot = cells.sharing().slotOfRow(row);
          if (slot != lastSlot[c]) {
            lastSlot[c] = slot;
            String text = style.cell(cells, chosen.get(0), row);
            lastText[c] = json ? keys.get(c) + ": " + text : text;
          }
          // A lone empty cell would be a blank line, which readers skip.
          lines
              .append(c == 0 ? "" : format.separator)
              .append(columns.size() == 1 && lastText[c].isEmpty() ? "\"\"" : lastText[c]);
        }
        lines.append(json ? '}' : '\n');
      }
      bytes = lines.toString().getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public void append(long firstRow) throws IOException {
      if (bytes.length == 0) {
        return;
      }
      int leadingComma = !started && format == TextFormat.JSON ? 1 : 0;
      write(started ? "" : opening());
      started = true;
      out.write(bytes, leadingComma, bytes.length - leadingComma);
    }
  }
}
