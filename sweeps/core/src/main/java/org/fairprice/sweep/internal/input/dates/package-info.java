/** Dates as people write them, and the rows of a table that they make observations. */
@NullMarked
package org.fairprice.sweep.internal.input.dates;

import org.jspecify.annotations.NullMarked;
