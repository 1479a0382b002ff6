package org.fairprice.sweep.internal.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.fairprice.sweep.internal.parquet.TableReader;
import org.fairprice.sweep.internal.parquet.TableWriter;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Json;

/** What {@code info} reports, gathered from the footers of a result's files. */
public final class Description {
  private final Map<String, Long> statuses = new TreeMap<>();
  private final Map<Column, TableReader.Extent> extents = new LinkedHashMap<>();
  private final Map<String, Set<String>> footers = new HashMap<>();
  private final List<String> damage = new ArrayList<>();
  private long rows;
  private int soundParts;

  /** With {@code verify}, also reads every file and every page against its checksum. */
  public Description(StoredResult result, boolean verify) {
    for (int part : result.parts().toArray()) {
      try (TableReader file = result.read(part)) {
        if (verify) {
          result.verify(part);
          file.checkPages();
        }
        add(file);
      } catch (IOException e) {
        damage.add(String.valueOf(e.getMessage()));
      }
    }
  }

  private void add(TableReader file) throws IOException {
    Json.read(file.metadata().getOrDefault(TableWriter.STATUS_COUNTS, "{}"))
        .forEach((status, count) -> statuses.merge(status, Manifest.count(count), Long::sum));
    // The parts of a folder may come from releases that describe a column in other words.
    for (Column column : file.columns()) {
      Column first =
          extents.keySet().stream()
              .filter(known -> known.name().equals(column.name()))
              .findFirst()
              .orElse(column);
      extents.merge(first, file.extent(column.name()), TableReader.Extent::plus);
    }
    for (String key : List.of(Footer.PROGRAM_VERSION, Footer.KERNEL, Footer.SELECTION)) {
      Optional.ofNullable(file.metadata().get(key))
          .ifPresent(footers.computeIfAbsent(key, k -> new TreeSet<>())::add);
    }
    rows += file.rows();
    soundParts++;
  }

  /** The rows of the sound parts. */
  public long rows() {
    return rows;
  }

  public int soundParts() {
    return soundParts;
  }

  public Map<String, Long> statuses() {
    return statuses;
  }

  public Map<Column, TableReader.Extent> extents() {
    return extents;
  }

  /** The distinct values that the parts have for the program version, kernel or selection. */
  public String footer(String key) {
    return String.join(", ", footers.getOrDefault(key, Set.of()));
  }

  /** One message for each damaged part. */
  public List<String> damage() {
    return damage;
  }
}
