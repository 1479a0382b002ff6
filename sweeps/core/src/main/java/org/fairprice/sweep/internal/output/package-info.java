/** The outputs of a sweep, and their evaluation in blocks. */
@NullMarked
package org.fairprice.sweep.internal.output;

import org.jspecify.annotations.NullMarked;
