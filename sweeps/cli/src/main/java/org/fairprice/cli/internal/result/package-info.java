/** The commands that read a stored result. */
@NullMarked
package org.fairprice.cli.internal.result;

import org.jspecify.annotations.NullMarked;
