package org.fairprice.sweep.internal.parquet;

import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.ColumnOrder;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Json;

/**
 * Appends encoded row groups to one Parquet file, through Parquet-MR. It leaves its stream open.
 */
public final class TableWriter {
  public static final String SPECIFICATION = "fairprice.specification";
  public static final String FORMAT_VERSION = "fairprice.format_version";
  public static final String UNITS = "fairprice.units";
  static final String ROLES = "fairprice.roles";
  static final String LABELS = "fairprice.labels";
  static final String HEADINGS = "fairprice.headings";
  public static final String STATUS_COUNTS = "fairprice.status_counts";

  /** Row groups are numbered in 16 bits, and some readers reject a file with more. */
  public static final int MAX_ROW_GROUPS = Short.MAX_VALUE;

  private static final int MAX_STATISTIC_BYTES = 64;

  private final List<Column> columns;
  private final FileChecksum.Stamper stream;
  private final ParquetFileWriter file;
  private final Map<String, Long> statuses = new TreeMap<>();
  private int rowGroups;

  public TableWriter(List<Column> columns, OutputStream out) throws IOException {
    this.columns = columns;
    stream = new FileChecksum.Stamper(out);
    file =
        new ParquetFileWriter(
            new OpenFile(stream),
            schema(columns),
            ParquetFileWriter.Mode.CREATE,
            0,
            0,
            MAX_STATISTIC_BYTES,
            MAX_STATISTIC_BYTES,
            true);
    file.start();
  }

  static MessageType schema(List<Column> columns) {
    return new MessageType("fairprice", columns.stream().map(TableWriter::field).toList());
  }

  /** Parquet-MR's default order for doubles is a new one, which older readers reject or ignore. */
  private static Type field(Column column) {
    Types.PrimitiveBuilder<PrimitiveType> type =
        column.isText()
            ? Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType())
            : Types.optional(PrimitiveTypeName.DOUBLE).columnOrder(ColumnOrder.typeDefined());
    return type.named(column.name());
  }

  public void append(RowGroupEncoder group) throws IOException {
    if (group.rows() > 0 && ++rowGroups > MAX_ROW_GROUPS) {
      throw new IOException(
          "the table needs more than %s row groups, too many for one Parquet file"
              .formatted(MAX_ROW_GROUPS));
    }
    group.write(file, statuses);
  }

  /**
   * Writes the footer: the given entries, what each column is, the count by status and the
   * checksum.
   */
  public void finish(Map<String, String> metadata) throws IOException {

    Map<String, String> footer = new LinkedHashMap<>(metadata);
    footer.put(UNITS, byName(Column::unit));
    footer.put(ROLES, byName(column -> column.role().label()));
    footer.put(LABELS, byName(Column::label));
    if (columns.stream().anyMatch(column -> !column.heading().isEmpty())) {
      footer.put(HEADINGS, byName(Column::heading));
    }
    footer.put(STATUS_COUNTS, Json.write(statuses));
    footer.put(FileChecksum.key(metadata.getOrDefault(FORMAT_VERSION, "1")), FileChecksum.BLANK);
    stream.holdBack();
    file.end(footer);
    stream.stamp();
  }

  private String byName(Function<Column, String> about) {
    Map<String, String> object = new LinkedHashMap<>();
    columns.forEach(column -> object.put(column.name(), about.apply(column)));
    return Json.write(object);
  }

  /** A stream that is already open, as the file that Parquet-MR expects. */
  private record OpenFile(PositionOutputStream stream) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSizeHint) {
      return stream;
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSizeHint) {
      return stream;
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
