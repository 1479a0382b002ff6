/** A firm's nonlinear price path after a permanent change in its cost. */
@NullMarked
package org.fairprice.engine.pricepath;

import org.jspecify.annotations.NullMarked;
