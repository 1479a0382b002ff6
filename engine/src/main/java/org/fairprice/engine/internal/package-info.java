/** Shared by the engine's packages. Not part of the supported API. */
@NullMarked
package org.fairprice.engine.internal;

import org.jspecify.annotations.NullMarked;
