package org.fairprice.sweep.internal.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Flat JSON objects of strings, on Jackson's streaming layer, which is quick to start. */
public final class Json {
  private Json() {}

  public static String quote(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }

  public static String write(Map<String, ?> object) {
    return object.entrySet().stream()
        .map(
            e ->
                quote(e.getKey())
                    + ": "
                    + (e.getValue() instanceof Number
                        ? e.getValue()
                        : quote(String.valueOf(e.getValue()))))
        .collect(Collectors.joining(", ", "{", "}"));
  }

  /** Reads an object's strings and numbers. */
  public static Map<String, String> read(String json) throws IOException {
    Map<String, String> object = new LinkedHashMap<>();
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token.isScalarValue()) {
          object.put(String.valueOf(parser.currentName()), parser.getText());
        }
      }
    }
    return object;
  }
}
