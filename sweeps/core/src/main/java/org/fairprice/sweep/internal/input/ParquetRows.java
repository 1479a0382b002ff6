package org.fairprice.sweep.internal.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.fairprice.sweep.internal.parquet.LocalInput;
import org.fairprice.sweep.internal.parquet.TableReader;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.Column;

/** A Parquet file of points or targets, a row at a time. */
final class ParquetRows implements RawTable {
  private final String name;
  private final TableReader reader;
  private final TableReader.Scan scan;
  private final List<String> header;
  private Block block = new Block(0, List.of());
  private int row = -1;
  private long rowsRead;

  ParquetRows(String name, Path file, Expectation expected) throws IOException {
    this.name = name;
    try {
      reader = TableReader.open(name, new LocalInput(file));
    } catch (IOException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    List<String> stored = Column.names(reader.columns());
    header = Matrix.header(stored, expected.columns()).orElse(stored);
    // As text, so that a kept identifier keeps all its digits and a decimal stays exact.
    scan = reader.scan(stored.stream().map(Column::text).toList());
  }

  @Override
  public List<String> header() {
    return header;
  }

  @Override
  public int width() {
    return header.size();
  }

  @Override
  public String headerPlace() {
    return name;
  }

  @Override
  public boolean next() {
    rowsRead++;
    if (++row < block.rows()) {
      return true;
    }
    row = 0;
    try {
      block = scan.next();
    } catch (IOException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    return block.rows() > 0;
  }

  @Override
  public String place() {
    return name + ", row " + rowsRead;
  }

  @Override
  public String text(int column) {
    return Objects.requireNonNullElse(block.cells().get(column).textAtRow(row), "");
  }

  @Override
  public String numeral(int column) {
    return text(column);
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
