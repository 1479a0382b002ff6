/** The commands that solve the model at many points. */
@NullMarked
package org.fairprice.cli.internal.sweep;

import org.jspecify.annotations.NullMarked;
