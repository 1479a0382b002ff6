/** Blocks of rows in memory, and their text forms. */
@NullMarked
package org.fairprice.sweep.internal.table;

import org.jspecify.annotations.NullMarked;
