/** Hands out ranges of rows to threads, and their results to a destination. */
@NullMarked
package org.fairprice.sweep.internal.run;

import org.jspecify.annotations.NullMarked;
