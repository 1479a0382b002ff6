/** The economies of a run, from which every later step takes its parameters and outputs. */
@NullMarked
package org.fairprice.sweep.internal.economy;

import org.jspecify.annotations.NullMarked;
