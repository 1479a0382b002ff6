/** What the operating system provides, and how its failures read. */
@NullMarked
package org.fairprice.sweep.internal.system;

import org.jspecify.annotations.NullMarked;
