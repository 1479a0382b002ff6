package org.fairprice.sweep.internal.design;

/**
 * A distribution whose density can be infinite at an end, so that much of its mass may lie closer
 * to that end than a double can show. It therefore describes its <em>free value</em> too, which
 * keeps those digits: log(x − low), less log(high − x) if there is an upper end.
 */
public interface Steep {
  /** The free value below which a share u of the draws fall. */
  double freeQuantile(double u);

  /** The log density of the free value, but for a constant. */
  double freeKernel(double free);
}
