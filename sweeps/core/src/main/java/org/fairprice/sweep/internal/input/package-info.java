/** What every reader of a user's input shares: names, numbers, files and a table's bare rows. */
@NullMarked
package org.fairprice.sweep.internal.input;

import org.jspecify.annotations.NullMarked;
