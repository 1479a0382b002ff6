/** The commands that solve the model over a design: each one's settings, columns and solver. */
@NullMarked
package org.fairprice.sweep.internal.experiment;

import org.jspecify.annotations.NullMarked;
