/** The commands that solve the model at one point, or a few. */
@NullMarked
package org.fairprice.cli.internal.model;

import org.jspecify.annotations.NullMarked;
