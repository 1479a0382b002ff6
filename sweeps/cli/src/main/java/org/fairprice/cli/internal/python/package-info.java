/** What the Python package takes from the commands' declarations. */
@NullMarked
package org.fairprice.cli.internal.python;

import org.jspecify.annotations.NullMarked;
