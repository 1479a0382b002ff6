package org.fairprice.sweep.internal.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** The version of this program, as the build recorded it. */
public final class Build {
  private Build() {}

  /** Such as "1.0.0 (commit 1a2b3c4)". */
  public static String describe() {
    Properties build = new Properties();
    try (InputStream in = Build.class.getResourceAsStream("build.properties")) {
      build.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // Outside a git checkout the placeholder is left as it was.
    String commit = build.getProperty("commit", "$");
    String changes = "true".equals(build.getProperty("dirty")) ? ", modified" : "";
    return build.getProperty("version")
        + " (commit "
        + (commit.startsWith("$") ? "unknown" : commit)
        + changes
        + ")";
  }
}
