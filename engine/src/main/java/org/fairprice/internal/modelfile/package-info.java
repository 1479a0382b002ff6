/**
 * Reads an economy from the text of a Dynare file. Nothing in the file is ever run.
 *
 * <p>{@code Macros} and {@code Tokens} prepare the text. {@code Statements} reads it block by block
 * into one {@code Graph} of expressions, and {@code Linearization} differentiates them. At each
 * point, {@code FileEquations} then evaluates flat {@code Code}.
 */
@NullMarked
package org.fairprice.internal.modelfile;

import org.jspecify.annotations.NullMarked;
