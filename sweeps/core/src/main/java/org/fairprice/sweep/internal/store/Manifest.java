package org.fairprice.sweep.internal.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.fairprice.sweep.internal.parquet.DamagedFileException;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.spec.Specification;
import org.fairprice.sweep.internal.table.Json;

/**
 * What a folder is meant to hold. It is written before any part, and only {@code --force} replaces
 * it.
 *
 * @param format that of every part too. A folder keeps it, since the release that began the folder
 *     may still be writing there
 * @param generation how often it was replaced, so that a run can tell even the same sweep begun
 *     anew
 * @param forcedBy marks left by the runs that replaced it and that may be restarted, oldest first
 */
public record Manifest(
    Format format,
    Specification specification,
    long rows,
    long partRows,
    long generation,
    List<String> forcedBy) {
  public static final String NAME = "_manifest.json";

  private static final String PREFIX = "specification.";
  private static final int MAX_PARTS = 10_000_000;
  private static final int MAX_BYTES = 16 << 20;
  private static final double PART_BYTES = 128e6;

  /** A part is the most that an interruption loses, so slow outputs make it smaller. */
  private static final double PART_SECONDS = 40;

  private static final int MAX_MARKS = 100;

  Manifest(Specification specification, long rows, long partRows) {
    this(Format.of(specification), specification, rows, partRows, 0, List.of());
  }

  /** The layout for a sweep, with parts of the chosen size or of about 128 MB. */
  public static Manifest plan(Plan sweep, Optional<Long> chosenPartRows) {
    long fewest = (sweep.rows() + MAX_PARTS - 1) / MAX_PARTS;
    long usual = Math.max(1, Math.round(PART_BYTES / sweep.bytesPerRow() / 1000)) * 1000;
    long partRows =
        chosenPartRows.orElse(Math.max(fewest, Math.min(usual, sweep.rowsWithin(PART_SECONDS))));
    if (partRows < fewest) {
      throw new IllegalArgumentException(
          "--part-rows %s would make more than %s parts; it must be at least %s"
              .formatted(partRows, MAX_PARTS, fewest));
    }
    return new Manifest(sweep.specification(), sweep.rows(), sweep.inWholePoints(partRows));
  }

  /** This manifest, as it is written over another by a run that may leave a mark. */
  Manifest replacing(Optional<Manifest> old, Optional<String> mark) {
    List<String> marks =
        Stream.concat(old.stream().flatMap(m -> m.forcedBy.stream()), mark.stream()).toList();
    return new Manifest(
        format,
        specification,
        rows,
        partRows,
        old.map(m -> m.generation + 1).orElse(0L),
        List.copyOf(marks.subList(Math.max(0, marks.size() - MAX_MARKS), marks.size())));
  }

  public int parts() {
    return (int) ((rows + partRows - 1) / partRows);
  }

  public long firstRow(int part) {
    return part * partRows;
  }

  public long rowsIn(int part) {
    return Math.min(partRows, rows - firstRow(part));
  }

  public static String partName(int part) {
    return String.format(Locale.ROOT, "part-%08d.parquet", part);
  }

  public String toJson() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format_version", format.number());
    json.put("program_version", Build.describe());
    json.put("rows", rows);
    json.put("part_rows", partRows);
    specification.stored().forEach((key, text) -> json.put(PREFIX + key, text));
    if (generation > 0) {
      json.put("generation", generation);
    }
    if (!forcedBy.isEmpty()) {
      json.put("forced_by", String.join(" ", forcedBy));
    }
    json.put("crc32c", checksum(specification.stored(), rows, partRows));
    return Json.write(json) + "\n";
  }

  /** A damaged manifest would make every good part look foreign, and have it overwritten. */
  private static String checksum(Map<String, String> specification, long rows, long partRows) {
    StringBuilder text = new StringBuilder(rows + "\n" + partRows + "\n");
    new TreeMap<>(specification)
        .forEach((key, value) -> text.append(key).append('=').append(value).append('\n'));
    CRC32C crc = new CRC32C();
    crc.update(text.toString().getBytes(StandardCharsets.UTF_8));
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }

  static Manifest read(Storage storage) throws IOException {
    InputFile file = storage.input(NAME);
    byte[] bytes = new byte[(int) Math.min(file.getLength(), MAX_BYTES)];
    try (SeekableInputStream in = file.newStream()) {
      in.readFully(bytes);
    }

    return parse(new String(bytes, StandardCharsets.UTF_8), storage);
  }

  /** Reads what {@link #toJson} wrote of a folder. */
  public static Manifest parse(String text, Storage storage) throws IOException {
    Map<String, String> json;
    try {
      json = Json.read(text);
    } catch (IOException e) {
      throw damaged(storage);
    }
    Format format = Format.read(storage.toString(), json.getOrDefault("format_version", "1"));
    Map<String, String> specification = new LinkedHashMap<>();
    json.keySet().stream()
        .filter(key -> key.startsWith(PREFIX))
        .forEach(key -> specification.put(key.substring(PREFIX.length()), json.get(key)));
    long rows = count(json.getOrDefault("rows", ""));
    long partRows = count(json.getOrDefault("part_rows", ""));
    if (!checksum(specification, rows, partRows).equals(json.get("crc32c"))) {
      throw damaged(storage);
    }
    return new Manifest(
        format,
        Specification.read(specification),
        rows,
        partRows,
        count(json.getOrDefault("generation", "")),
        json.containsKey("forced_by") ? List.of(json.get("forced_by").split(" ", -1)) : List.of());
  }

  private static DamagedFileException damaged(Storage storage) {
    return new DamagedFileException(
        storage + "/" + NAME,
        "its checksum does not match. Delete that one file and run the sweep's command again; the parts are kept.");
  }

  /** A stored count; 0 if it is none. */
  static long count(String digits) {
    return digits.matches("[0-9]{1,18}") ? Long.parseLong(digits) : 0;
  }
}
