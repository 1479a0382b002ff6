/** Designs: functions from a row index to a point in parameter space. */
@NullMarked
package org.fairprice.sweep.internal.design;

import org.jspecify.annotations.NullMarked;
