/** The New Keynesian model with fairness, and the textbook one. */
@NullMarked
package org.fairprice.engine.newkeynesian;

import org.jspecify.annotations.NullMarked;
