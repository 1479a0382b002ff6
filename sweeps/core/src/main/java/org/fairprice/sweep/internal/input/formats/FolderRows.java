package org.fairprice.sweep.internal.input.formats;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.sweep.internal.input.DecimalMarks;
import org.fairprice.sweep.internal.input.Expectation;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.RawTable;
import org.fairprice.sweep.internal.input.UserFile;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Json;

/**
 * A folder of Parquet or CSV files as one table, as Spark, DuckDB and Arrow write it. A subfolder
 * named {@code chi=0.3} gives that column to the files in it.
 */
final class FolderRows implements RawTable {
  private static final int MAX_DEPTH = 16;
  private static final Pattern DIGITS = Pattern.compile("[0-9]++");

  private final Path folder;
  private final Expectation expected;
  private final Consumer<String> notes;
  private final Iterator<Path> files;
  private final List<String> header;
  private final String headerPlace;
  private long rows;

  /** The file that is being read. */
  private RawTable part;

  /** The values in the names of that file's subfolders, which follow its own columns. */
  private final List<String> added = new ArrayList<>();

  FolderRows(Path folder, Expectation expected, Consumer<String> notes) throws IOException {
    this.folder = folder;
    this.expected = expected;
    this.notes = notes;
    files = list().iterator();
    Path first = files.next();
    part = TableFiles.open(first, expected, notes);
    header = addSubfolders(first);
    headerPlace = part.headerPlace();
  }

  private List<Path> list() throws IOException {
    List<Path> all;
    try (Stream<Path> found = Files.walk(folder, MAX_DEPTH, FileVisitOption.FOLLOW_LINKS)) {
      all =
          found
              .filter(file -> Files.isRegularFile(file) && !isHidden(file))
              .sorted(Comparator.comparing(FolderRows::sortKey))
              .toList();
    }
    for (String kind : List.of("(?is).*\\.parquet", "(?is).*\\.[ct]sv(\\.gz)?")) {
      List<Path> parts = all.stream().filter(file -> isPart(file, kind)).toList();
      if (!parts.isEmpty()) {
        if (parts.size() < all.size()) {
          notes.accept(
              "Reading %s of the %s files in %s; the others are of another kind, or in subfolders."
                  .formatted(parts.size(), all.size(), UserFile.name(folder)));
        }
        return parts;
      }
    }
    throw new IllegalArgumentException(
        UserFile.name(folder) + " is a folder with no .parquet or .csv file in it");
  }

  /** The path with its numbers padded to one length, so that data_10 follows data_9. */
  private static String sortKey(Path file) {
    return DIGITS
        .matcher(file.toString())
        .replaceAll(m -> "0".repeat(Math.max(0, 20 - m.group().length())) + m.group());
  }

  private boolean isPart(Path file, String kind) {
    return file.toString().matches(kind) && subfolders(file).allMatch(name -> name.contains("="));
  }

  private boolean isHidden(Path file) {
    return Stream.concat(subfolders(file), Stream.of(file.getFileName().toString()))
        .anyMatch(name -> name.startsWith(".") || name.startsWith("_"));
  }

  private Stream<String> subfolders(Path file) {
    Path relative = folder.relativize(file);
    return IntStream.range(0, relative.getNameCount() - 1)
        .mapToObj(i -> relative.getName(i).toString());
  }

  /** Notes the values in the current part's path, and returns its header with their names. */
  private List<String> addSubfolders(Path file) {
    List<String> names = new ArrayList<>(part.header());
    added.clear();
    for (String subfolder : subfolders(file).toList()) {
      String[] pair = subfolder.split("=", 2);
      if (!names.contains(pair[0])) {
        names.add(pair[0]);
        added.add(unescape(pair[1]));
      }
    }
    return names;
  }

  /** How many of the columns are in the file itself. */
  private int ownWidth() {
    return header.size() - added.size();
  }

  private static String unescape(String value) {
    try {
      return URLDecoder.decode(value.replace("+", "%2B"), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException notEscaped) {
      return value;
    }
  }

  @Override
  public List<String> header() {
    return header;
  }

  @Override
  public Map<String, Column.Role> roles() {
    return part.roles();
  }

  @Override
  public double plainNumber(int column) {
    return column < ownWidth() ? part.plainNumber(column) : Double.NaN;
  }

  @Override
  public String headerPlace() {
    return headerPlace;
  }

  @Override
  public boolean next() throws IOException {
    while (!part.next()) {
      if (!files.hasNext()) {
        requireWholeSweep();
        return false;
      }
      part.close();
      Path file = files.next();
      part = TableFiles.open(file, expected, notes);
      if (!addSubfolders(file).equals(header)) {
        throw new IllegalArgumentException(
            "%s: its columns, or their order, differ from those of %s"
                .formatted(part.headerPlace(), headerPlace));
      }
    }
    rows++;
    return true;
  }

  /** Refuses an unfinished sweep, whose manifest tells how many rows it should have. */
  private void requireWholeSweep() throws IOException {
    Path manifest = folder.resolve("_manifest.json");
    if (Files.isRegularFile(manifest)) {
      String planned =
          Json.read(Files.readString(manifest)).getOrDefault("rows", Long.toString(rows));
      if (!planned.equals(Long.toString(rows))) {
        throw new IllegalArgumentException(
            "%s has %s rows, where its sweep has %s. Check it with fairprice info --verify."
                .formatted(UserFile.name(folder), rows, Names.show(planned)));
      }
    }
  }

  @Override
  public String place() {
    return part.place();
  }

  @Override
  public int width() {
    return added.isEmpty() ? part.width() : header.size();
  }

  @Override
  public String text(int column) {
    return column < ownWidth() ? part.text(column) : added.get(column - ownWidth());
  }

  @Override
  public Optional<DecimalMarks> marks() {
    return part.marks();
  }

  @Override
  public String numeral(int column) {
    return column < ownWidth() ? part.numeral(column) : text(column);
  }

  @Override
  public void close() throws IOException {
    part.close();
  }
}
