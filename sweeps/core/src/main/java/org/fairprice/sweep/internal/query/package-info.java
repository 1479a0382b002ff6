/** Picks rows and columns out of a stored result. */
@NullMarked
package org.fairprice.sweep.internal.query;

import org.jspecify.annotations.NullMarked;
