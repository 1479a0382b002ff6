package org.fairprice.internal.modelfile;

import java.util.List;
import java.util.Set;

/**
 * The parser of expressions, with Dynare's precedence. A subclass says what the operands are, and
 * what the operators make of them.
 *
 * @param <T> what an expression is read as
 */
abstract class Grammar<T> {
  private static final int MAX_DEPTH = 200;

  /** The binary operators other than the power, from those that bind least. */
  private static final List<Set<String>> LEVELS =
      List.of(
          Set.of("||"),
          Set.of("&&"),
          Set.of("==", "!="),
          Set.of("<", ">", "<=", ">="),
          Set.of("+", "-"),
          Set.of("*", "/"));

  final Tokens tokens;
  private int depth;

  Grammar(Tokens tokens) {
    this.tokens = tokens;
  }

  abstract T number(double value);

  /** Reads the operand that starts with this token, which is no number and no parenthesis. */
  abstract T operand(Token first);

  abstract T unary(Token operator, T operand);

  abstract T binary(Token operator, T left, T right);

  /** Whether Dynare leaves this to MATLAB, which would read a^-b^c from the other end. */
  boolean isMatlab() {
    return false;
  }

  final T expression() {
    return expression(0);
  }

  private T expression(int leastLevel) {
    T left = signed(true);
    for (int level = level(); level >= leastLevel; level = level()) {
      left = binary(tokens.next(), left, expression(level + 1));
    }
    return left;
  }

  private int level() {
    String key = tokens.peek().key();
    int level = LEVELS.size() - 1;
    while (level >= 0 && !LEVELS.get(level).contains(key)) {
      level--;
    }
    return level;
  }

  /** A sign binds less than a power, so -2^2 is -4. */
  private T signed(boolean withPower) {
    if (depth++ > MAX_DEPTH) {
      throw tokens.peek().fault("this expression is nested more than " + MAX_DEPTH + " deep");
    }
    T result = atSign() ? unary(tokens.next(), signed(withPower)) : withPower ? power() : primary();
    depth--;
    return result;
  }

  private boolean atSign() {
    return tokens.peek().is("-") || tokens.peek().is("+") || tokens.peek().is("!");
  }

  private T power() {
    T result = primary();
    if (tokens.peek().is("^")) {
      result = binary(tokens.next(), result, atSign() ? signed(!isMatlab()) : primary());
    }
    if (tokens.peek().is("^")) {
      throw tokens.peek().fault("a^b^c is ambiguous: write (a^b)^c or a^(b^c)");
    }
    return result;
  }

  private T primary() {
    Token token = tokens.next();
    if (token.kind() == Token.Kind.NUMBER) {
      return number(Double.parseDouble(token.text().replace('d', 'e').replace('D', 'e')));
    }
    if (!token.is("(")) {
      return operand(token);
    }
    T inner = expression();
    tokens.expect(")");
    return inner;
  }
}
