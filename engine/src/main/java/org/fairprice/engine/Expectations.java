package org.fairprice.engine;

import java.util.Locale;

/** What a firm knows of its future cost. */
public enum Expectations {
  /** It learns the whole path in quarter 0. */
  FORESIGHT,
  /** Each quarter's cost is news, and the firm believes that it will last. */
  SURPRISE;

  /** The name in tables and flags. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
