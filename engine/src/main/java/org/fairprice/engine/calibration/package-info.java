/** θ, γ and ε from a markup and two passthroughs. */
@NullMarked
package org.fairprice.engine.calibration;

import org.jspecify.annotations.NullMarked;
