/** Reads tables, numbers and names as people save and type them. */
@NullMarked
package org.fairprice.sweep.internal.input;

import org.jspecify.annotations.NullMarked;
