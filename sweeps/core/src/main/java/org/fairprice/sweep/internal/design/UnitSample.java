package org.fairprice.sweep.internal.design;

/** Points in the open unit cube, addressable by index. */
public interface UnitSample {
  double coordinate(long index, int dimension);
}
