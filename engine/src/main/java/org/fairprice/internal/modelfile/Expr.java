package org.fairprice.internal.modelfile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An immutable expression. A {@link Graph} makes each distinct one once, and numbers it after its
 * operands. So expressions are compared by identity, and are walked by loops, however deep they
 * are.
 */
final class Expr {
  /** The shift of a name inside {@code STEADY_STATE()}. */
  static final int STEADY = Integer.MIN_VALUE;

  final int id;
  final Op op;

  /** The operands. An operation with one has it twice, and a leaf has itself. */
  final Expr left;

  final Expr right;

  /** The lead of a name, or its lag as a negative number. */
  final int shift;

  /** Its value at a point that sets nothing; NaN if that is not yet known. */
  final double value;

  /** Whether a variable or a shock appears in it. */
  final boolean moves;

  private final @Nullable Symbol symbol;

  Expr(int id, Op op, @Nullable Symbol symbol, int shift, double value) {
    this.id = id;
    this.op = op;
    this.symbol = symbol;
    this.shift = shift;
    this.value = value;
    left = this;
    right = this;
    moves = symbol != null && symbol.moves();
  }

  Expr(int id, Op op, Expr left, Expr right) {
    this.id = id;
    this.op = op;
    this.left = left;
    this.right = right;
    symbol = null;
    shift = 0;
    value = op.apply(left.value, right.value);
    moves = left.moves || right.moves;
  }

  boolean isLeaf() {
    return left == this;
  }

  boolean is(double number) {
    return op == Op.NUMBER && value == number;
  }

  /** The symbol of a name or an input. */
  Symbol symbol() {
    return Objects.requireNonNull(symbol);
  }

  /** These expressions and their parts, operands first, without those that are not entered. */
  static List<Expr> parts(Collection<Expr> roots, Predicate<Expr> enters) {
    List<Expr> parts = new ArrayList<>();
    Set<Expr> seen = new HashSet<>();
    Deque<Expr> open = new ArrayDeque<>(roots);
    while (!open.isEmpty()) {
      Expr part = open.pop();
      if (enters.test(part) && seen.add(part)) {
        parts.add(part);
        open.push(part.left);
        open.push(part.right);
      }
    }
    parts.sort(Comparator.comparingInt(part -> part.id));
    return parts;
  }
}
