/** From flags and spec files to a checked description of a sweep. */
@NullMarked
package org.fairprice.sweep.internal.spec;

import org.jspecify.annotations.NullMarked;
