package org.fairprice.sweep.internal.run;

/** Hears how a long computation is going. Calls never overlap. */
public interface Progress {
  Progress SILENT = new Progress() {};

  /** So many rows are about to be computed. */
  default void begin(long rows) {}

  /** So many more are done. */
  default void advance(long rows) {}

  /** Something that the user should know. */
  default void note(String message) {}
}
