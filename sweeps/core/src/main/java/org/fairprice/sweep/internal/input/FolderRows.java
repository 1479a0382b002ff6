package org.fairprice.sweep.internal.input;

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
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
  private Part part;
  private long rows;

  /** One file, with the columns that its subfolders add after its own. */
  private record Part(RawTable table, List<String> header, List<String> added) {}

  FolderRows(Path folder, Expectation expected, Consumer<String> notes) throws IOException {
    this.folder = folder;
    this.expected = expected;
    this.notes = notes;
    files = list().iterator();
    part = open(files.next());
    header = part.header();
    headerPlace = part.table().headerPlace();
  }

  /** In the order of their numbers, so that data_10 follows data_9. */
  private List<Path> list() throws IOException {
    List<Path> all;
    try (Stream<Path> found = Files.walk(folder, MAX_DEPTH, FileVisitOption.FOLLOW_LINKS)) {
      all =
          found
              .filter(file -> Files.isRegularFile(file) && !isHidden(file))
              .sorted(
                  Comparator.comparing(
                      file ->
                          DIGITS
                              .matcher(file.toString())
                              .replaceAll(
                                  m ->
                                      "0".repeat(Math.max(0, 20 - m.group().length()))
                                          + m.group())))
              .toList();
    }
    for (String kind : List.of("(?is).*\\.parquet", "(?is).*\\.[ct]sv(\\.gz)?")) {
      List<Path> parts =
          all.stream()
              .filter(
                  file ->
                      file.toString().matches(kind)
                          && subfolders(file).allMatch(name -> name.contains("=")))
              .toList();
      if (!parts.isEmpty()) {
        if (parts.size() < all.size()) {
          notes.accept(
              "Reading "
                  + parts.size()
                  + " of the "
                  + all.size()
                  + " files in "
                  + UserFile.name(folder)
                  + "; the others are of another kind, or in subfolders.");
        }
        return parts;
      }
    }
    throw new IllegalArgumentException(
        UserFile.name(folder) + " is a folder with no .parquet or .csv file in it");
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

  private Part open(Path file) throws IOException {
    RawTable table = TableFiles.open(file, expected, notes);
    List<String> names = new ArrayList<>(table.header());
    List<String> added = new ArrayList<>();
    subfolders(file)
        .map(name -> name.split("=", 2))
        .filter(pair -> !names.contains(pair[0]))
        .forEachOrdered(
            pair -> {
              names.add(pair[0]);
              added.add(unescape(pair[1]));
            });
    return new Part(table, names, added);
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
    return part.table().roles();
  }

  @Override
  public double plainNumber(int column) {
    return column < header.size() - part.added().size()
        ? part.table().plainNumber(column)
        : Double.NaN;
  }

  @Override
  public String headerPlace() {
    return headerPlace;
  }

  @Override
  public boolean next() throws IOException {
    while (!part.table().next()) {
      if (!files.hasNext()) {
        requireWholeSweep();
        return false;
      }
      part.table().close();
      part = open(files.next());
      if (!part.header().equals(header)) {
        throw new IllegalArgumentException(
            part.table().headerPlace()
                + ": its columns, or their order, differ from those of "
                + headerPlace);
      }
    }
    rows++;
    return true;
  }

  /** One of our own folders says how many rows it should have. */
  private void requireWholeSweep() throws IOException {
    Path manifest = folder.resolve("_manifest.json");
    if (Files.isRegularFile(manifest)) {
      String planned =
          Json.read(Files.readString(manifest)).getOrDefault("rows", Long.toString(rows));
      if (!planned.equals(Long.toString(rows))) {
        throw new IllegalArgumentException(
            UserFile.name(folder)
                + " has "
                + rows
                + " rows, where its sweep has "
                + Names.show(planned)
                + ". Check it with fairprice info --verify.");
      }
    }
  }

  @Override
  public String place() {
    return part.table().place();
  }

  @Override
  public int width() {
    return part.added().isEmpty() ? part.table().width() : header.size();
  }

  @Override
  public String text(int column) {
    int own = header.size() - part.added().size();
    return column < own ? part.table().text(column) : part.added().get(column - own);
  }

  @Override
  public String numeral(int column) {
    return column < header.size() - part.added().size()
        ? part.table().numeral(column)
        : text(column);
  }

  @Override
  public void close() throws IOException {
    part.table().close();
  }
}
