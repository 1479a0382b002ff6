package org.fairprice.sweep.internal.input.formats;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.fairprice.sweep.internal.input.Expectation;
import org.fairprice.sweep.internal.input.RawTable;
import org.fairprice.sweep.internal.input.UserFile;
import org.fairprice.sweep.internal.input.text.BackslashQuotes;
import org.fairprice.sweep.internal.input.text.DelimitedText;
import org.fairprice.sweep.internal.input.text.TextDecoder;
import org.fairprice.sweep.internal.parquet.TableReader;
import org.fairprice.sweep.internal.system.Scratch;

/** Opens a user's table by what its first bytes show it to be, whatever its name. */
public final class TableFiles {
  private static final int HEAD_BYTES = 256;
  private static final String GZIP = "\u001f\u008b";
  private static final String ZIP = "PK\3\4";

  private static final Pattern JSON_ARRAY =
      Pattern.compile("[\\xef\\xbb\\xbf\\xff\\xfe\\x00\\s]*+\\[[\\x00\\s]*+\\{");

  private TableFiles() {}

  public static RawTable open(Path file, Expectation expected, Consumer<String> notes)
      throws IOException {
    if (Files.isDirectory(file)) {
      return new FolderRows(file, expected, notes);
    }
    String name = UserFile.name(file);
    InputStream in = UserFile.open(file);
    try {
      boolean packed = UserFile.peek(in, GZIP.length()).equals(GZIP);
      in = packed ? new BufferedInputStream(unpack(name, in)) : in;
      String head = UserFile.peek(in, HEAD_BYTES);
      boolean workbook = head.startsWith(ZIP);
      ForeignFormats.refuse(name, head, !expected.columns().isEmpty());
      if (!workbook && expected.dialect().sheet().isPresent()) {
        throw new IllegalArgumentException(
            "--sheet applies to an .xlsx workbook, which " + name + " is not");
      }
      if (!workbook && !head.startsWith(TableReader.MAGIC)) {
        TextDecoder text = new TextDecoder(name, in, expected.dialect().encoding(), notes);
        if (JSON_ARRAY.matcher(head).lookingAt()) {
          text.allowLongLines();
          return new JsonRows(name, text);
        }
        return new DelimitedText(name, "line", new BackslashQuotes(text), expected, notes);
      }
      // Workbooks and Parquet keep their table of contents at the end, so a stream must be copied.
      boolean copied = packed || UserFile.isStream(file);
      Path whole = copied ? Scratch.copyOf(in) : file;
      in.close();
      try {
        return workbook
            ? SheetText.open(name, whole, expected, notes)
            : new TypedRows(name, whole, expected);
      } finally {
        if (copied) {
          // The reader keeps it open. Where an open file cannot be deleted, it goes at exit.
          whole.toFile().delete();
        }
      }
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  /** The content of a gzip file, of any number of members. */
  private static InputStream unpack(String name, InputStream packed) throws IOException {
    // Java looks for another member only if bytes are ready, which in a pipe is a matter of luck.
    InputStream alwaysReady =
        new FilterInputStream(packed) {
          @Override
          public int available() {
            return 1;
          }
        };
    try {
      return new GZIPInputStream(alwaysReady, 1 << 16) {
        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
          try {
            return super.read(into, offset, length);
          } catch (ZipException | EOFException e) {
            throw damagedGzip(name, e);
          }
        }
      };
    } catch (ZipException | EOFException e) {
      throw damagedGzip(name, e);
    }
  }

  private static IllegalArgumentException damagedGzip(String name, IOException cause) {
    return new IllegalArgumentException(
        name + " is a gzip file that is cut short or damaged", cause);
  }
}
