/**
 * The command line. Its commands, flags, columns and exit codes are supported; its classes are not.
 */
@NullMarked
package org.fairprice.cli;

import org.jspecify.annotations.NullMarked;
