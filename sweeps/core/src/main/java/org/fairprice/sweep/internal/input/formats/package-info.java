/** Tells the format of a file, and reads those that are not delimited text. */
@NullMarked
package org.fairprice.sweep.internal.input.formats;

import org.jspecify.annotations.NullMarked;
