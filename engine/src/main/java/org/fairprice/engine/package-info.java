/** The parameters of the model and the verdicts that its solvers share. */
@NullMarked
package org.fairprice.engine;

import org.jspecify.annotations.NullMarked;
