package org.fairprice.sweep.internal.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** The version of this program, as the build recorded it. */
public final class Build {
  private Build() {}

  /** Such as "1.2.0 (commit 1a2b3c4)". */
  public static String describe() {
    return properties().getProperty("version") + " (commit " + commit() + ")";
  }

  /** The commit, marked if the checkout had changes. */
  public static String commit() {
    Properties build = properties();
    // Outside a git checkout the placeholder is left as it was.
    String commit = build.getProperty("commit", "$");
    return (commit.startsWith("$") ? "unknown" : commit)
        + ("true".equals(build.getProperty("dirty")) ? "-modified" : "");
  }

  private static Properties properties() {
    Properties build = new Properties();
    try (InputStream in = Build.class.getResourceAsStream("build.properties")) {
      build.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return build;
  }
}
