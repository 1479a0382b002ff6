package org.fairprice.sweep.internal.input.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.fairprice.sweep.internal.input.UserFile;

/**
 * Turns a user's file into characters, in one pass. A byte-order mark or UTF-16's zero bytes settle
 * the encoding. Otherwise it is UTF-8, unless the first byte beyond ASCII cannot be, and then it is
 * Windows-1252. Binary data and overlong lines are refused as soon as they appear.
 */
public final class TextDecoder extends Reader {
  private static final int MAX_LINE = 1 << 16;

  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private final String name;
  private final InputStream in;
  private final Consumer<String> notes;
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
  private final CharBuffer chars = CharBuffer.allocate(1 << 16).flip();
  private CharsetDecoder decoder;

  /** Whether all the text so far is ASCII, which leaves its encoding open. */
  private boolean undecided;

  /**
   * Whether to refuse text that looks wrong in a guessed code page. A file of settings need not,
   * since only its comments could be garbled.
   */
  private boolean mindsCodePage = true;

  /** Whether long lines are refused. They are not in JSON, where a whole table may stand on one. */
  private boolean limitsLines = true;

  private boolean guessed;

  /** How many characters beyond ASCII have just come in a row. */
  private int foreignRun;

  private boolean ended;
  private long line = 1;
  private int lineLength;
  private char previous;

  public TextDecoder(
      String name, InputStream in, Optional<Charset> encoding, Consumer<String> notes)
      throws IOException {
    this.name = name;
    this.in = in;
    this.notes = notes;
    refill();
    Optional<Charset> marked = byteOrderMark().or(() -> encoding).or(this::unmarkedUtf16);
    undecided = marked.isEmpty();
    decoder = marked.orElse(StandardCharsets.UTF_8).newDecoder();
  }

  /** The whole of a file that must not exceed {@code limit} bytes. */
  public static String readSmall(Path file, int limit, Optional<Charset> encoding)
      throws IOException {
    String name = UserFile.name(file);
    try (InputStream in = UserFile.open(file)) {
      byte[] content = in.readNBytes(limit + 1);
      if (content.length > limit) {
        throw new IllegalArgumentException(
            name + " is larger than the limit of " + limit + " bytes");
      }
      StringWriter text = new StringWriter();
      TextDecoder decoder =
          new TextDecoder(name, new ByteArrayInputStream(content), encoding, note -> {});
      decoder.mindsCodePage = false;
      decoder.transferTo(text);
      return text.toString().replace("\u001a", "");
    }
  }

  public void allowLongLines() {
    limitsLines = false;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (ended && !bytes.hasRemaining()) {
        return -1;
      }
      decode();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(into, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void decode() throws IOException {
    CoderResult result = decoder.decode(bytes, chars.clear(), ended);
    chars.flip();
    for (int i = 0; i < chars.limit(); i = skipPlain(i + 1)) {
      inspect(chars.get(i));
    }
    if (result.isError() && undecided) {
      undecided = false;
      guessed = mindsCodePage;
      decoder = WINDOWS.newDecoder();
      notes.accept(
          name
              + " is not UTF-8, so it is read as Windows-1252; --encoding names another code page.");
    } else if (result.isError()) {
      throw refusal(
          "this is not %s text. Save the file as UTF-8, or name its code page with --encoding."
              .formatted(decoder.charset()));
    } else if (!ended) {
      refill();
    }
  }

  /**
   * Skips a run of printable ASCII, which needs no inspection but for its length, and returns the
   * position of its last character.
   */
  private int skipPlain(int from) {
    char[] text = chars.array();
    int end = from;
    for (int limit = chars.limit(); end < limit && (char) (text[end] - ' ') < 96; ) {
      end++;
    }
    int skipped = Math.max(0, end - from - 1);
    lineLength += skipped;
    return from + skipped;
  }

  private void inspect(char c) {
    undecided &= c < 128;
    foreignRun = c < 128 ? 0 : foreignRun + 1;
    // Western text never has four such characters in a row, nor UTF-8's pairs such as "Ã©".
    if (guessed && (foreignRun > 3 || (previous == 'Ã' && c > 0xa0 && c < 0xc0))) {
      throw refusal(
          "this is neither UTF-8 nor Windows-1252. Save the file as UTF-8, or name its code page with --encoding.");
    }
    if (c == '\n' || c == '\r') {
      line += c == '\n' && previous == '\r' ? 0 : 1;
      lineLength = 0;
    } else if (c == 0) {
      throw refusal("this is binary data, not text. Save the table as CSV, Parquet or .xlsx.");
    } else if (limitsLines && ++lineLength > MAX_LINE) {
      throw refusal("the line is longer than the limit of " + MAX_LINE + " characters");
    }
    previous = c;
  }

  private IllegalArgumentException refusal(String reason) {
    return new IllegalArgumentException(name + ", line " + line + ": " + reason);
  }

  private void refill() throws IOException {
    bytes.compact();
    int count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
    ended = count < bytes.remaining();
    bytes.position(bytes.position() + count).flip();
  }

  private Optional<Charset> byteOrderMark() {
    for (String candidate : List.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")) {
      Charset charset = Charset.forName(candidate);
      ByteBuffer mark = charset.encode("\ufeff");
      if (bytes.limit() >= mark.limit() && bytes.slice(0, mark.limit()).equals(mark)) {
        bytes.position(mark.limit());
        return Optional.of(charset);
      }
    }
    return Optional.empty();
  }

  private Optional<Charset> unmarkedUtf16() {
    int pairs = Math.min(bytes.limit(), 1024) / 2;
    int[] zeros = new int[2];
    for (int i = 0; i < 2 * pairs; i++) {
      zeros[i % 2] += bytes.get(i) == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) * 2 <= pairs) {
      return Optional.empty();
    }
    return Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
  }
}
