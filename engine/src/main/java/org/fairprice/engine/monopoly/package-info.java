/** The static monopoly, under four assumptions about what customers know and care about. */
@NullMarked
package org.fairprice.engine.monopoly;

import org.jspecify.annotations.NullMarked;
