/** Posteriors by sequential Monte Carlo. It knows no economics. */
@NullMarked
package org.fairprice.sweep.internal.sampler;

import org.jspecify.annotations.NullMarked;
