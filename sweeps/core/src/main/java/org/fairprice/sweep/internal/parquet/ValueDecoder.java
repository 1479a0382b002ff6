package org.fairprice.sweep.internal.parquet;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.JulianFields;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.fairprice.sweep.internal.table.Cells;
import org.jspecify.annotations.Nullable;

/** Reads the values that a page or a dictionary lists: doubles as numbers, and any type as text. */
final class ValueDecoder {
  private final PrimitiveType type;
  private final ValuesReader values;

  /** The same values, if they are doubles that lie side by side and so can be copied at once. */
  private @Nullable DoubleBuffer plain;

  private Binary lastBinary = Binary.EMPTY;
  private String lastString = "";

  ValueDecoder(ColumnDescriptor column, Encoding encoding, ByteBufferInputStream data, int count)
      throws IOException {
    type = column.getPrimitiveType();
    ByteBufferInputStream source = data;
    if (encoding == Encoding.PLAIN && type.getPrimitiveTypeName() == PrimitiveTypeName.DOUBLE) {
      ByteBuffer bytes = data.slice(data.available());
      plain = bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
      source = ByteBufferInputStream.wrap(bytes);
    }
    values = encoding.getValuesReader(column, ValuesType.VALUES);
    values.initFromPage(count, source);
  }

  void read(Cells into, int first, int count) {
    boolean asText = into.isFreeText();
    if (plain != null && !asText) {
      plain.get(into.numbers(), first, count);
      return;
    }
    for (int slot = first; slot < first + count; slot++) {
      if (asText) {
        into.setText(slot, text());
      } else {
        into.numbers()[slot] = values.readDouble();
      }
    }
  }

  /** A float gives its own shortest digits, so that a stored 0.8 is read as 0.8. */
  private String text() {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    return switch (type.getPrimitiveTypeName()) {
      case DOUBLE -> NumberOutput.toString(values.readDouble(), true);
      case FLOAT -> NumberOutput.toString(values.readFloat(), true);
      case BOOLEAN -> Boolean.toString(values.readBoolean());
      case INT32 -> type.stringifier().stringify(values.readInteger());
      case INT64 -> type.stringifier().stringify(values.readLong());
      case INT96 -> timestamp(values.readBytes());
      case FIXED_LEN_BYTE_ARRAY -> type.stringifier().stringify(values.readBytes());
      case BINARY ->
          meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation
              ? type.stringifier().stringify(values.readBytes())
              : string(values.readBytes());
    };
  }

  /** Spark and Hive store a time as nanoseconds within a day, and then that day's Julian number. */
  private static String timestamp(Binary binary) {
    ByteBuffer bytes = binary.toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    long nanoseconds = bytes.getLong();
    LocalDate day = LocalDate.EPOCH.with(JulianFields.JULIAN_DAY, bytes.getInt());
    return day.atStartOfDay(ZoneOffset.UTC).plusNanos(nanoseconds).toInstant().toString();
  }

  private String string(Binary binary) {
    if (!binary.equals(lastBinary)) {
      lastBinary = binary.copy();
      lastString = binary.toStringUsingUTF8();
    }
    return lastString;
  }
}
