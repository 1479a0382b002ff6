/** Draws numbers that were computed elsewhere. */
@NullMarked
package org.fairprice.cli.internal.chart;

import org.jspecify.annotations.NullMarked;
