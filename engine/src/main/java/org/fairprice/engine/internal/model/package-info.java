/**
 * The equations of "Pricing under Fairness Concerns" that the solvers call, each written once and
 * as it is printed. What we add to them is in {@code Extensions}, and nowhere else in this package.
 *
 * <p>To check them against the paper, read {@link org.fairprice.engine.internal.model.Symbols},
 * then {@code Customers}, {@code Firms} and {@code Aggregates}. In these files {@code s.theta} is
 * θ, {@code pow(x, y)} is x to the power y, and {@code log} is the natural logarithm. A function
 * named for a condition returns its left side less its right, and so is zero where it holds.
 *
 * <p>The fast solvers rearrange the paper's other equations. Those stand as printed in the tests'
 * {@code Levels} and {@code LinearEconomy}, which check the solvers' answers. Not part of the API.
 *
 * <p>The future is foreseen, so expectations are left out.
 */
@NullMarked
package org.fairprice.engine.internal.model;

import org.jspecify.annotations.NullMarked;
