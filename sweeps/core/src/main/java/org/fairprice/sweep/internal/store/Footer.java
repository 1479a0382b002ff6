package org.fairprice.sweep.internal.store;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.spec.Specification;
import org.fairprice.sweep.internal.table.Json;

/** The keys that fairprice puts in a Parquet footer (docs/format.md). */
public final class Footer {
  public static final int CURRENT_FORMAT = 1;

  public static final String FORMAT_VERSION = "fairprice.format_version";
  public static final String PROGRAM_VERSION = "fairprice.program_version";
  public static final String SPECIFICATION = "fairprice.specification";
  public static final String KERNEL = "fairprice.kernel";
  public static final String FIRST_ROW = "fairprice.first_row";
  public static final String SELECTION = "fairprice.selection";

  private Footer() {}

  /** The entries that every result has. */
  public static Map<String, String> of(Specification specification, String kernel) {
    Map<String, String> footer = new LinkedHashMap<>();
    footer.put(FORMAT_VERSION, Integer.toString(CURRENT_FORMAT));
    footer.put(PROGRAM_VERSION, Build.describe());
    footer.put(SPECIFICATION, Json.write(specification.stored()));
    footer.put(KERNEL, kernel);
    return footer;
  }

  static Specification specification(Map<String, String> footer) throws IOException {
    return Specification.read(Json.read(footer.getOrDefault(SPECIFICATION, "{}")));
  }

  static void requireReadable(String name, String version) {
    if (!version.equals(Integer.toString(CURRENT_FORMAT))) {
      throw new IllegalArgumentException(
          name
              + " has format version "
              + Names.show(version)
              + ", but this fairprice reads version "
              + CURRENT_FORMAT
              + ". Use a newer fairprice.");
    }
  }
}
