package org.fairprice.sweep.internal.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.ColumnPath;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.Cells;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Json;
import org.fairprice.sweep.internal.table.TextFormat;

/** Reads a flat Parquet table in blocks, checking each page's checksum. */
public final class TableReader implements Closeable {
  /** The bytes that start a Parquet file. */
  public static final String MAGIC = "PAR1";

  /** The most rows in a block. */
  public static final int BLOCK_ROWS = 1 << 17;

  private final String name;
  private final WatchedInput input;
  private final ParquetFileReader file;
  private final MessageType schema;
  private final List<Column> columns;
  private final Set<String> described;

  /** The least and greatest value of a column, and its nulls. With no values, min exceeds max. */
  public record Extent(double min, double max, long nulls) {
    public static final Extent EMPTY =
        new Extent(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0);

    public Extent plus(Extent other) {
      return new Extent(Math.min(min, other.min), Math.max(max, other.max), nulls + other.nulls);
    }
  }

  private TableReader(String name, WatchedInput input, ParquetFileReader file) throws IOException {
    this.name = name;
    this.input = input;
    this.file = file;
    schema = file.getFileMetaData().getSchema();
    Map<String, String> units = Json.read(metadata().getOrDefault(TableWriter.UNITS, "{}"));
    Map<String, String> roles = Json.read(metadata().getOrDefault(TableWriter.ROLES, "{}"));
    Map<String, String> labels = Json.read(metadata().getOrDefault(TableWriter.LABELS, "{}"));
    Map<String, String> headings = Json.read(metadata().getOrDefault(TableWriter.HEADINGS, "{}"));
    described = units.keySet();
    columns =
        schema.getFields().stream()
            .map(
                field -> {
                  boolean number =
                      field.isPrimitive()
                          && field.asPrimitiveType().getPrimitiveTypeName()
                              == PrimitiveTypeName.DOUBLE;
                  String column = field.getName();
                  return Column.stored(
                          column,
                          !number,
                          units.getOrDefault(column, ""),
                          Column.Role.named(roles.getOrDefault(column, "")),
                          labels.getOrDefault(column, ""))
                      .headed(headings.getOrDefault(column, ""));
                })
            .toList();
  }

  public static TableReader open(String name, InputFile input) throws IOException {
    ParquetReadOptions options =
        ParquetReadOptions.builder(new PlainParquetConfiguration())
            .withCodecFactory(new Decompressors())
            .usePageChecksumVerification()
            .withUseHadoopVectoredIo(false)
            .build();
    WatchedInput watched = new WatchedInput(name, input);
    try {
      return new TableReader(name, watched, ParquetFileReader.open(watched, options));
    } catch (IOException | RuntimeException e) {
      throw watched.blame("it is cut short, or its footer cannot be read");
    }
  }

  public List<Column> columns() {
    return columns;
  }

  /** By name, of the columns that we wrote. */
  public Map<String, Column.Role> roles() {
    return columns.stream()
        .filter(column -> described.contains(column.name()))
        .collect(Collectors.toMap(Column::name, Column::role, (first, second) -> first));
  }

  /** The model that was estimated, if this is the footer of an estimation. */
  public static Optional<String> estimatedModel(Map<String, String> footer) {
    try {
      Map<String, String> stored = Json.read(footer.getOrDefault(TableWriter.SPECIFICATION, "{}"));
      return "estimate".equals(stored.get("command"))
          ? Optional.of(
              stored.getOrDefault("command.model", "fairness").strip().toLowerCase(Locale.ROOT))
          : Optional.empty();
    } catch (IOException damaged) {
      return Optional.empty();
    }
  }

  public Map<String, String> metadata() {
    return file.getFileMetaData().getKeyValueMetaData();
  }

  /**
   * The program that wrote the file, if it was not this one. Arrow copies our footer's keys when it
   * writes a table again, so they prove nothing. Both other marks must be gone, since damage could
   * change one.
   */
  public Optional<String> otherWriter() {
    String writer = String.valueOf(file.getFileMetaData().getCreatedBy());
    return writer.startsWith("parquet-mr") || schema.getName().equals("fairprice")
        ? Optional.empty()
        : Optional.of(TextFormat.printable(writer));
  }

  public long rows() {
    return file.getRecordCount();
  }

  /** A numeric column's extent, from the footer alone. */
  public Extent extent(String column) {
    return file.getRowGroups().stream()
        .map(group -> extent(group, column))
        .reduce(Extent.EMPTY, Extent::plus);
  }

  private Extent extent(BlockMetaData group, String column) {
    Statistics<?> statistics = chunk(group, column).getStatistics();
    if (statistics.hasNonNullValue()
        && statistics.genericGetMin() instanceof Double min
        && statistics.genericGetMax() instanceof Double max) {
      return new Extent(min + 0.0, max + 0.0, statistics.getNumNulls());
    }
    return new Extent(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, statistics.getNumNulls());
  }

  private static ColumnChunkMetaData chunk(BlockMetaData group, String column) {
    ColumnPath path = ColumnPath.get(column);
    return group.getColumns().stream()
        .filter(chunk -> chunk.getPath().equals(path))
        .findFirst()
        .orElseThrow();
  }

  /** Reads every page against its checksum, which Parquet-MR does as it loads a row group. */
  public void checkPages() throws IOException {
    try {
      for (int group = 0; group < file.getRowGroups().size(); group++) {
        file.readRowGroup(group).close();
      }
    } catch (RuntimeException e) {
      throw input.blame(String.valueOf(e.getMessage()));
    }
  }

  /** Reads every row of some columns. A column asked for as text may have any type. */
  public Scan scan(List<Column> wanted) {
    return scan(wanted, extents -> true);
  }

  /** The same, but only in the row groups that pass a test of their columns' extents. */
  public Scan scan(List<Column> wanted, Predicate<Function<String, Extent>> worthReading) {
    return new Scan(wanted, worthReading);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  /** One pass through the file. */
  public final class Scan {
    private final List<ColumnDecoder> decoders = new ArrayList<>();
    private final Predicate<Function<String, Extent>> worthReading;

    private final int[] present = new int[BLOCK_ROWS];
    private final int[] entries = new int[BLOCK_ROWS];
    private int nextGroup;
    private long rowsLeft;

    private Scan(List<Column> wanted, Predicate<Function<String, Extent>> worthReading) {
      this.worthReading = worthReading;
      List<ColumnDescriptor> descriptors = new ArrayList<>();
      for (Column column : wanted) {
        Type type = schema.getType(column.name());
        if (!type.isPrimitive() || type.isRepetition(Type.Repetition.REPEATED)) {
          throw new IllegalArgumentException(
              "%s: the column '%s' is nested; only flat tables can be read"
                  .formatted(name, column.name()));
        }
        ColumnDescriptor descriptor = schema.getColumnDescription(new String[] {column.name()});
        descriptors.add(descriptor);
        decoders.add(new ColumnDecoder(column, descriptor));
      }
      file.setRequestedSchema(descriptors);
    }

    /** The next block, which is empty at the end. Valid until the next call. */
    public Block next() throws IOException {
      try {
        while (rowsLeft == 0 && nextGroup < file.getRowGroups().size()) {
          begin(nextGroup++);
        }
        int rows = (int) Math.min(rowsLeft, Math.min(BLOCK_ROWS, (1 << 21) / decoders.size()));
        rowsLeft -= rows;
        List<Cells> cells = new ArrayList<>();
        for (ColumnDecoder decoder : decoders) {
          cells.add(decoder.read(rows, present, entries));
        }
        return new Block(rows, cells);
      } catch (IOException | RuntimeException e) {
        Throwable cause = e;
        while (cause.getCause() != null) {
          cause = cause.getCause();
        }
        throw new IOException(name + " cannot be read: " + cause.getMessage(), e);
      }
    }

    private void begin(int index) throws IOException {
      BlockMetaData group = file.getRowGroups().get(index);
      if (group.getRowCount() > 0 && worthReading.test(column -> extent(group, column))) {
        PageReadStore pages = file.readRowGroup(index);
        for (ColumnDecoder decoder : decoders) {
          decoder.begin(pages);
        }
        rowsLeft = group.getRowCount();
      }
    }
  }
}
