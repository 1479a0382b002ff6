/** What every command shares: the streams, flags, tables and progress. */
@NullMarked
package org.fairprice.cli.internal.terminal;

import org.jspecify.annotations.NullMarked;
