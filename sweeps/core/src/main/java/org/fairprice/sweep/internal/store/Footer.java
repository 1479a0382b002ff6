package org.fairprice.sweep.internal.store;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.fairprice.sweep.internal.parquet.TableWriter;
import org.fairprice.sweep.internal.spec.Specification;
import org.fairprice.sweep.internal.table.Json;

/** The keys that fairprice puts in a Parquet footer (docs/format.md). */
public final class Footer {
  public static final String FORMAT_VERSION = TableWriter.FORMAT_VERSION;
  public static final String PROGRAM_VERSION = "fairprice.program_version";
  public static final String SPECIFICATION = TableWriter.SPECIFICATION;
  public static final String KERNEL = "fairprice.kernel";
  public static final String FIRST_ROW = "fairprice.first_row";
  public static final String SELECTION = "fairprice.selection";

  private Footer() {}

  /** The entries that every new result has. */
  public static Map<String, String> of(Specification specification, String kernel) {
    return of(Format.of(specification), specification, kernel);
  }

  static Map<String, String> of(Format format, Specification specification, String kernel) {
    Map<String, String> footer = new LinkedHashMap<>();
    footer.put(FORMAT_VERSION, format.text());
    footer.put(PROGRAM_VERSION, Build.describe());
    footer.put(SPECIFICATION, Json.write(specification.stored()));
    footer.put(KERNEL, kernel);
    return footer;
  }

  static Specification specification(Map<String, String> footer) throws IOException {
    return Specification.read(Json.read(footer.getOrDefault(SPECIFICATION, "{}")));
  }

  /** Releases 1 and 2 have the same version number, so only the commit tells them apart. */
  static boolean isByReleaseOne(Map<String, String> footer) {
    return footer.getOrDefault(PROGRAM_VERSION, "").startsWith("1.0.0 (commit 5b9ef65");
  }
}
