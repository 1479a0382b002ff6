package org.fairprice.internal.modelfile;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Expressions as a flat list of operations on one array, in which an expression's value is at its
 * id. Immutable.
 */
final class Code {
  private final Op[] ops;

  /** For each operation, the places of its result and of its two operands. */
  private final int[] places;

  /** Code for these expressions, in their order. The caller supplies the values of the leaves. */
  Code(List<Expr> parts) {
    List<Expr> steps = parts.stream().filter(part -> !part.isLeaf()).toList();
    ops = steps.stream().map(step -> step.op).toArray(Op[]::new);
    places =
        steps.stream()
            .flatMapToInt(step -> IntStream.of(step.id, step.left.id, step.right.id))
            .toArray();
  }

  void run(double[] values) {
    for (int k = 0; k < ops.length; k++) {
      values[places[3 * k]] = ops[k].apply(values[places[3 * k + 1]], values[places[3 * k + 2]]);
    }
  }

  /** The places of these expressions' values. */
  static int[] places(List<Expr> expressions) {
    return expressions.stream().mapToInt(expression -> expression.id).toArray();
  }
}
