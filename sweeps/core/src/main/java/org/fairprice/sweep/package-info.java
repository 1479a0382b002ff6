/** Sweeps from Java. The packages below this one are internal, and may change in any release. */
@NullMarked
package org.fairprice.sweep;

import org.jspecify.annotations.NullMarked;
