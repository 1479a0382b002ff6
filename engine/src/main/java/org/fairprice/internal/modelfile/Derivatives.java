package org.fairprice.internal.modelfile;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Exact derivatives, as expressions. At a kink they take the side that Dynare takes. */
final class Derivatives {
  private final Graph graph;
  private final Expr zero;
  private final Expr one;

  Derivatives(Graph graph) {
    this.graph = graph;
    zero = graph.number(0);
    one = graph.number(1);
  }

  /**
   * The derivatives by each variable and shock, at each of its leads and lags, without those that
   * are plainly zero. One pass from the root to the leaves finds them all.
   */
  Map<Expr, Expr> of(Expr root) {
    Map<Expr, Expr> gradient = new LinkedHashMap<>();
    Map<Expr, Expr> byPart = new HashMap<>(Map.of(root, one));
    List<Expr> parts = graph.parts(List.of(root), part -> part.moves);
    Collections.reverse(parts);
    for (Expr part : parts) {
      Expr outer = byPart.getOrDefault(part, zero);
      if (outer.is(0)) {
        continue;
      }
      if (part.isLeaf()) {
        gradient.put(part, outer);
        continue;
      }
      if (part.left.moves) {
        byPart.merge(part.left, graph.times(outer, byLeft(part)), graph::plus);
      }
      if (part.right.moves) {
        byPart.merge(part.right, graph.times(outer, byRight(part)), graph::plus);
      }
    }
    return gradient;
  }

  /** The derivative of an operation by its first operand, or by its only one. */
  private Expr byLeft(Expr f) {
    Expr a = f.left;
    Expr b = f.right;
    return switch (f.op) {
      case NUMBER, NAME, INPUT, OTHERWISE, LESS, AT_MOST, EQUAL, SIGN -> zero;
      case ADD, SUBTRACT -> one;
      case NEGATE -> graph.minus(one);
      case MULTIPLY -> b;
      case DIVIDE -> inverse(b);
      case POWER -> graph.times(b, graph.of(Op.POWER, a, graph.minus(b, one)));
      case MAX -> graph.of(Op.LESS, b, a);
      case MIN -> graph.of(Op.LESS, a, b);
      case EXP -> f;
      case LOG -> inverse(a);
      case LOG10 -> graph.over(graph.number(1 / Math.log(10)), a);
      case SQRT -> graph.over(graph.number(0.5), f);
      case CBRT -> graph.over(graph.number(1.0 / 3), square(f));
      case ABS -> graph.of(Op.SIGN, a);
      case SIN -> graph.of(Op.COS, a);
      case COS -> graph.minus(graph.of(Op.SIN, a));
      case TAN -> graph.plus(one, square(f));
      case ASIN -> inverse(graph.of(Op.COS, f));
      case ACOS -> graph.minus(inverse(graph.of(Op.SIN, f)));
      case ATAN -> inverse(graph.plus(one, square(a)));
      case SINH -> graph.of(Op.COSH, a);
      case COSH -> graph.of(Op.SINH, a);
      case TANH -> inverse(square(graph.of(Op.COSH, a)));
      case ASINH -> inverse(graph.of(Op.COSH, f));
      case ACOSH -> inverse(graph.of(Op.SINH, f));
      case ATANH -> inverse(graph.minus(one, square(a)));
      case ERF -> bell(a);
      case ERFC -> graph.minus(bell(a));
    };
  }

  /** The derivative of an operation by its second operand; zero if it has only one. */
  private Expr byRight(Expr f) {
    return switch (f.op) {
      case ADD -> one;
      case SUBTRACT -> graph.minus(one);
      case MULTIPLY -> f.left;
      case DIVIDE -> graph.minus(graph.over(f, f.right));
      case POWER -> graph.times(f, graph.of(Op.LOG, f.left));
      case MAX, MIN -> graph.minus(one, byLeft(f));
      default -> zero;
    };
  }

  private Expr inverse(Expr x) {
    return graph.over(one, x);
  }

  private Expr square(Expr x) {
    return graph.times(x, x);
  }

  private Expr bell(Expr x) {
    return graph.times(
        graph.number(2 / Math.sqrt(Math.PI)), graph.of(Op.EXP, graph.minus(square(x))));
  }
}
