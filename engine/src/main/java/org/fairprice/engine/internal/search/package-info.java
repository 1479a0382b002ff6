/**
 * The global search for the firm's best prices, by dynamic programming (docs/solver.md). Not part
 * of the API.
 */
@NullMarked
package org.fairprice.engine.internal.search;

import org.jspecify.annotations.NullMarked;
