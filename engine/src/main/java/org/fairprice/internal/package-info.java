/** What every module shares, and that depends on nothing. Not part of the API. */
@NullMarked
package org.fairprice.internal;

import org.jspecify.annotations.NullMarked;
