/** Tables of numbers by quarter: costs, shocks, observed data and passthrough curves. */
@NullMarked
package org.fairprice.sweep.internal.input.series;

import org.jspecify.annotations.NullMarked;
