/** The steady state and the Phillips-curve slopes that follow from it in closed form. */
@NullMarked
package org.fairprice.engine.steadystate;

import org.jspecify.annotations.NullMarked;
