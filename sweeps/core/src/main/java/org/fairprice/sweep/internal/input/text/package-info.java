/** Text tables: their encoding, their header and their rows. */
@NullMarked
package org.fairprice.sweep.internal.input.text;

import org.jspecify.annotations.NullMarked;
