/**
 * Any outputs at many points, in memory. Start with {@link
 * org.fairprice.engine.evaluation.Evaluator}.
 */
@NullMarked
package org.fairprice.engine.evaluation;

import org.jspecify.annotations.NullMarked;
