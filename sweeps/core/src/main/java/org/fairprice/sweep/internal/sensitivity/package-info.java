/** Sobol indices and Morris screening. */
@NullMarked
package org.fairprice.sweep.internal.sensitivity;

import org.jspecify.annotations.NullMarked;
