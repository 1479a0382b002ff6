package org.fairprice.engine.internal.numerics;

/** The period of a term in an equation for period t. */
public enum Timing {
  /** Period t − 1. */
  LAG,
  /** Period t. */
  CURRENT,
  /** What is expected in period t of period t + 1. */
  LEAD
}
