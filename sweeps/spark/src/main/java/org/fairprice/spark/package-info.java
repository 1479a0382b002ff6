/** Sweeps on Apache Spark. The jar's flags are supported; its classes are not. */
@NullMarked
package org.fairprice.spark;

import org.jspecify.annotations.NullMarked;
