package org.fairprice.internal.modelfile;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Makes a file's expressions, and shares the equal ones. It simplifies as Dynare does, so that
 * {@code 0*x} is zero even where x has no value.
 */
final class Graph {
  private static final int MAX_SIZE = 300_000;
  private static final int MAX_WORK = 3_000_000;

  private record Key(Op op, @Nullable Object first, Object second) {}

  private final Map<Key, Expr> made = new HashMap<>();
  private final Supplier<Token> place;
  private int work;

  /** A graph that blames the token from {@code place} if it grows too large. */
  Graph(Supplier<Token> place) {
    this.place = place;
  }

  /** One more than the greatest id. */
  int size() {
    return made.size();
  }

  private Expr share(Key key, IntFunction<Expr> maker) {
    spend(1);
    return made.computeIfAbsent(key, absent -> maker.apply(made.size()));
  }

  private void spend(int steps) {
    work += steps;
    if (work > MAX_WORK || made.size() > MAX_SIZE) {
      throw place
          .get()
          .fault(
              "the file is too large: with their derivatives, its expressions may have "
                  + MAX_SIZE
                  + " operations, and take ten times as many steps to expand");
    }
  }

  Expr number(double value) {
    return share(new Key(Op.NUMBER, null, value), id -> new Expr(id, Op.NUMBER, null, 0, value));
  }

  Expr name(Symbol symbol, int shift) {
    return share(
        new Key(Op.NAME, symbol, shift), id -> new Expr(id, Op.NAME, symbol, shift, Double.NaN));
  }

  Expr input(Symbol symbol) {
    return share(new Key(Op.INPUT, symbol, 0), id -> new Expr(id, Op.INPUT, symbol, 0, Double.NaN));
  }

  Expr of(Op op, Expr operand) {
    return of(op, operand, operand);
  }

  Expr of(Op op, Expr a, Expr b) {
    if (a.op == Op.NUMBER && b.op == Op.NUMBER) {
      return number(op.apply(a.value, b.value));
    }
    Expr simpler =
        switch (op) {
          case ADD -> a.is(0) ? b : b.is(0) ? a : null;
          case SUBTRACT -> b.is(0) ? a : a.is(0) ? minus(b) : a == b ? number(0) : null;
          case NEGATE -> a.op == Op.NEGATE ? a.left : null;
          default -> simplerProduct(op, a, b);
        };
    return simpler != null ? simpler : share(new Key(op, a, b), id -> new Expr(id, op, a, b));
  }

  private @Nullable Expr simplerProduct(Op op, Expr a, Expr b) {
    return switch (op) {
      case MULTIPLY -> a.is(0) || b.is(1) ? a : b.is(0) || a.is(1) ? b : null;
      case DIVIDE -> a.is(0) || b.is(1) ? a : a == b ? number(1) : null;
      case POWER -> b.is(1) ? a : b.is(0) ? number(1) : null;
      default -> null;
    };
  }

  Expr plus(Expr a, Expr b) {
    return of(Op.ADD, a, b);
  }

  Expr minus(Expr a, Expr b) {
    return of(Op.SUBTRACT, a, b);
  }

  Expr minus(Expr a) {
    return of(Op.NEGATE, a);
  }

  Expr times(Expr a, Expr b) {
    return of(Op.MULTIPLY, a, b);
  }

  Expr over(Expr a, Expr b) {
    return of(Op.DIVIDE, a, b);
  }

  /** As {@link Expr#parts}, within the limit on work. */
  List<Expr> parts(Collection<Expr> roots, Predicate<Expr> enters) {
    List<Expr> parts = Expr.parts(roots, enters);
    spend(parts.size());
    return parts;
  }

  /** The expression with each name in it replaced. */
  Expr replace(Expr root, UnaryOperator<Expr> replacement) {
    return replace(root, replacement, new HashMap<>());
  }

  /** The same, where {@code done} keeps the results from one call to the next. */
  Expr replace(Expr root, UnaryOperator<Expr> replacement, Map<Expr, Expr> done) {
    for (Expr part : parts(List.of(root), part -> !done.containsKey(part))) {
      if (part.isLeaf()) {
        done.put(part, part.op == Op.NAME ? replacement.apply(part) : part);
      } else {
        Expr left = done.getOrDefault(part.left, part.left);
        done.put(part, of(part.op, left, done.getOrDefault(part.right, part.right)));
      }
    }
    return done.getOrDefault(root, root);
  }

  /** The expression so many quarters later. */
  Expr shift(Expr root, int quarters) {
    return replace(
        root,
        name ->
            name.moves && name.shift != Expr.STEADY
                ? name(name.symbol(), name.shift + quarters)
                : name);
  }
}
