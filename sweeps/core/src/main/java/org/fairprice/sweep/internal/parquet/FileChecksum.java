package org.fairprice.sweep.internal.parquet;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.zip.CRC32C;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.SeekableInputStream;

/**
 * A CRC-32C of a whole file, kept in that file's own footer. Parquet's page checksums leave out the
 * page headers and the footer, where a flipped byte can also change what is read. The sum is taken
 * with its own eight hex digits set to zeros.
 */
public final class FileChecksum {
  static final String BLANK = "00000000";

  /** The end of either key, then Thrift's tag and length for an eight-byte value. */
  private static final String MARKER = "crc32c\u0018\b";

  private FileChecksum() {}

  /**
   * Releases 1 and 2 rebuild a lost manifest from any part whose checksum holds, whatever its
   * version. Under another key they find no checksum, and so leave the folder alone.
   */
  static String key(String formatVersion) {
    return formatVersion.equals("1") ? "fairprice.crc32c" : "fairprice.file_crc32c";
  }

  /**
   * Reads the whole file.
   *
   * @throws DamagedFileException if it is not as it was written
   */
  public static void verify(String name, InputFile stored) throws IOException {
    InputFile file = new WatchedInput(name, stored);
    long length = file.getLength();
    try (SeekableInputStream in = file.newStream()) {
      byte[] footer = readFooter(name, in, length);
      int at = valueOffset(name, footer);
      String expected = new String(footer, at, BLANK.length(), StandardCharsets.ISO_8859_1);
      put(BLANK, footer, at);
      CRC32C crc = new CRC32C();
      byte[] buffer = new byte[1 << 18];
      in.seek(0);
      for (long left = length - footer.length; left > 0; left -= buffer.length) {
        int count = (int) Math.min(left, buffer.length);
        in.readFully(buffer, 0, count);
        crc.update(buffer, 0, count);
      }
      crc.update(footer);
      if (!expected.equals(hex(crc))) {
        throw new DamagedFileException(name, "its checksum does not match");
      }
    } catch (EOFException e) {
      throw new IOException(
          "cannot read " + name + ": the storage gave fewer bytes than the file has", e);
    }
  }

  private static byte[] readFooter(String name, SeekableInputStream in, long length)
      throws IOException {
    byte[] tail = new byte[8];
    if (length > tail.length) {
      in.seek(length - tail.length);
      in.readFully(tail);
    }
    long size = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt() + 8L;
    if (!new String(tail, 4, 4, StandardCharsets.ISO_8859_1).equals("PAR1")
        || size <= tail.length
        || size > Math.min(length, 1 << 30)) {
      throw new DamagedFileException(name, "it is cut short, or its end is damaged");
    }
    byte[] footer = new byte[(int) size];
    in.seek(length - size);
    in.readFully(footer);
    return footer;
  }

  private static int valueOffset(String name, byte[] footer) throws IOException {
    int marker = new String(footer, StandardCharsets.ISO_8859_1).lastIndexOf(MARKER);
    if (marker < 0 || marker + MARKER.length() + BLANK.length() > footer.length) {
      throw new DamagedFileException(name, "its footer has no checksum");
    }
    return marker + MARKER.length();
  }

  private static void put(String digits, byte[] into, int at) {
    System.arraycopy(digits.getBytes(StandardCharsets.ISO_8859_1), 0, into, at, digits.length());
  }

  private static String hex(CRC32C crc) {
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }

  /** Sums what passes through it, and holds the footer back until the sum can be put into it. */
  static final class Stamper extends PositionOutputStream {
    private final OutputStream out;
    private final CRC32C crc = new CRC32C();
    private final ByteArrayOutputStream footer = new ByteArrayOutputStream();
    private OutputStream target;
    private long position;

    Stamper(OutputStream out) {
      this.out = out;
      target = out;
    }

    void holdBack() {
      target = footer;
    }

    void stamp() throws IOException {
      byte[] bytes = footer.toByteArray();
      put(hex(crc), bytes, valueOffset("the new file", bytes));
      out.write(bytes);
      out.flush();
    }

    @Override
    public long getPos() {
      return position;
    }

    @Override
    public void write(int b) throws IOException {
      crc.update(b);
      target.write(b);
      position++;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      crc.update(bytes, offset, length);
      target.write(bytes, offset, length);
      position += length;
    }
  }
}
