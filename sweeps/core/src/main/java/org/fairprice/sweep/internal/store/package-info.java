/** Stored results: single files and resumable folders. */
@NullMarked
package org.fairprice.sweep.internal.store;

import org.jspecify.annotations.NullMarked;
