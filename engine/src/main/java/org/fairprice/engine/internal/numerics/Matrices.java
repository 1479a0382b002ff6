package org.fairprice.engine.internal.numerics;

import org.ojalgo.matrix.store.R064Store;

/** Makes all of the engine's ojAlgo stores, so that ojAlgo is silenced before it loads. */
public final class Matrices {
  static {
    // On hardware that it has no profile for, ojAlgo otherwise prints a notice to standard output.
    System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
  }

  private Matrices() {}

  /** A matrix of zeros whose {@code data} array is column-major. */
  public static R064Store zeros(int rows, int columns) {
    return R064Store.FACTORY.make(rows, columns);
  }
}
