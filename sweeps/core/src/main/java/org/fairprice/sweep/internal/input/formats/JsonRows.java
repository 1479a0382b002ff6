package org.fairprice.sweep.internal.input.formats;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.Reader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.RawTable;
import org.fairprice.sweep.internal.table.TextFormat;

/** A JSON array with one flat object for each row, as we write it. The first names the columns. */
final class JsonRows implements RawTable {
  private final String name;
  private final JsonParser parser;
  private final List<String> header;
  private Map<String, String> row;
  private long rowsRead;

  JsonRows(String name, Reader text) throws IOException {
    this.name = name;
    parser =
        new JsonFactory().enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION).createParser(text);
    parser.nextToken();
    row = readObject();
    header = List.copyOf(row.keySet());
  }

  /** Empty at the end of the array. */
  private Map<String, String> readObject() throws IOException {
    Map<String, String> cells = new LinkedHashMap<>();
    try {
      JsonToken start = parser.nextToken();
      if (start == JsonToken.END_ARRAY && parser.nextToken() == null) {
        return cells;
      }
      while (start == JsonToken.START_OBJECT && parser.nextToken() == JsonToken.FIELD_NAME) {
        String key = parser.getText();
        JsonToken value = parser.nextToken();
        if (!value.isScalarValue()) {
          throw refusal(Names.show(key) + " must be a number, a string or null");
        }
        cells.put(key, value == JsonToken.VALUE_NULL ? "" : parser.getText());
      }
    } catch (JacksonException e) {
      throw refusal("not valid JSON (" + TextFormat.printable(e.getOriginalMessage()) + ")");
    }
    if (cells.isEmpty()) {
      throw refusal("the file must be one array, with an object of values for each row");
    }
    return cells;
  }

  @Override
  public List<String> header() {
    return header;
  }

  @Override
  public String headerPlace() {
    return name;
  }

  @Override
  public boolean next() throws IOException {
    if (rowsRead++ > 0) {
      row = readObject();
    }
    for (String key : row.keySet()) {
      if (!header.contains(key)) {
        throw refusal(Names.show(key) + " is not in the first row");
      }
    }
    return !row.isEmpty();
  }

  @Override
  public String place() {
    int line = parser.currentLocation().getLineNr();
    return name + ", line " + line + ", row " + Math.max(1, rowsRead);
  }

  @Override
  public String text(int column) {
    return row.getOrDefault(header.get(column), "");
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }
}
