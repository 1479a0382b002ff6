/** An economy as a value: what it declares, and what is computed from any such declaration. */
@NullMarked
package org.fairprice.internal.economy;

import org.jspecify.annotations.NullMarked;
