/** The JMH suite and its tracker. Classes are public only because JMH needs that. */
@NullMarked
package org.fairprice.bench;

import org.jspecify.annotations.NullMarked;
