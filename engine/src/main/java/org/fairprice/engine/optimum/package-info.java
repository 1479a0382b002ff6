/** The prices that earn a firm most, whether they settle or cycle. */
@NullMarked
package org.fairprice.engine.optimum;

import org.jspecify.annotations.NullMarked;
