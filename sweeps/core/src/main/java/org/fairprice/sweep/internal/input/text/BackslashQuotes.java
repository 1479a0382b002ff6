package org.fairprice.sweep.internal.input.text;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.stream.Collectors;

/**
 * Rewrites the \" of R's {@code write.table} as CSV's "". A line is rewritten only if it makes no
 * sense as CSV and does with such escapes, so a cell that ends in a backslash stays as it is.
 */
public final class BackslashQuotes extends Reader {
  private static final String ESCAPED = "\\\"";
  private static final String BETWEEN_CELLS = ",;|\t \r\n";

  private final Reader in;
  private final char[] buffer = new char[1 << 16];

  /** The whole lines that were read last, rewritten. */
  private String ready = "";

  /** The start of the line after those, whose end has not been read yet. */
  private String partial = "";

  private int position;

  public BackslashQuotes(Reader in) {
    this.in = in;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    while (position == ready.length()) {
      int count = in.read(buffer);
      if (count < 0 && partial.isEmpty()) {
        return -1;
      }
      String text = count < 0 ? partial : partial + new String(buffer, 0, count);
      int end =
          count < 0 ? text.length() : Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1;
      ready = rewrite(text.substring(0, end));
      partial = text.substring(end);
      position = 0;
    }
    int count = Math.min(length, ready.length() - position);
    ready.getChars(position, position + count, into, offset);
    position += count;
    return count;
  }

  private static String rewrite(String lines) {
    if (!lines.contains(ESCAPED)) {
      return lines;
    }
    return Arrays.stream(lines.split("(?<=[\r\n])", -1))
        .map(
            line ->
                !isWellQuoted(line, false) && isWellQuoted(line, true)
                    ? line.replace(ESCAPED, "\"\"")
                    : line)
        .collect(Collectors.joining());
  }

  /** Whether every quotation mark opens a cell, closes one, or is escaped inside one. */
  private static boolean isWellQuoted(String line, boolean byBackslash) {
    boolean inside = false;
    int at = 0;
    while (at < line.length()) {
      if (inside && line.startsWith(byBackslash ? ESCAPED : "\"\"", at)) {
        at++;
      } else if (line.charAt(at) == '"') {
        int outside = inside ? at + 1 : at - 1;
        if (outside >= 0
            && outside < line.length()
            && BETWEEN_CELLS.indexOf(line.charAt(outside)) < 0) {
          return false;
        }
        inside = !inside;
      }
      at++;
    }
    return !inside;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
