/** Numerical methods that know no economics. Not part of the API. */
@NullMarked
package org.fairprice.engine.internal.numerics;

import org.jspecify.annotations.NullMarked;
