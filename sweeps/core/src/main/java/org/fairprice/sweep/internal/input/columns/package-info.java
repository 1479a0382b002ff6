/** What each column of a table is for, and its rows by those meanings. */
@NullMarked
package org.fairprice.sweep.internal.input.columns;

import org.jspecify.annotations.NullMarked;
