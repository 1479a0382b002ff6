/**
 * The edge where text, from flags and files, becomes a typed request. Nothing below reads settings.
 */
@NullMarked
package org.fairprice.sweep.internal.request;

import org.jspecify.annotations.NullMarked;
