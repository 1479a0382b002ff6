package org.fairprice.internal.modelfile;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads one expression of a file into its graph. */
final class Formula extends Grammar<Expr> {
  /** The longest lead or lag. Each quarter of one needs an auxiliary variable. */
  private static final int MAX_SHIFT = Linearization.MAX_VARIABLES;

  /** What the names mean in one part of a file. */
  interface Scope {
    /** The meaning of a name, or null if it has none here. */
    @Nullable Expr lookUp(Token name);

    /** The model block, if the expression is in it. Only that has leads, lags and expectations. */
    default @Nullable ModelBlock model() {
      return null;
    }
  }

  private final Graph graph;
  private final Scope scope;
  private final boolean matlab;

  private Formula(Tokens tokens, Graph graph, Scope scope, boolean matlab) {
    super(tokens);
    this.graph = graph;
    this.scope = scope;
    this.matlab = matlab;
  }

  static Expr read(Tokens tokens, Graph graph, Scope scope) {
    return new Formula(tokens, graph, scope, false).expression();
  }

  static Expr readMatlab(Tokens tokens, Graph graph, Scope scope) {
    return new Formula(tokens, graph, scope, true).expression();
  }

  @Override
  boolean isMatlab() {
    return matlab;
  }

  static boolean isFunction(Token name) {
    return name.is("normcdf") || name.is("normpdf") || Op.function(name.key()).isPresent();
  }

  @Override
  Expr number(double value) {
    return graph.number(value);
  }

  @Override
  Expr unary(Token operator, Expr operand) {
    if (operator.is("!")) {
      throw operator.unexpected("a number, a name or '('");
    }
    return operator.is("-") ? graph.minus(operand) : operand;
  }

  @Override
  Expr binary(Token operator, Expr a, Expr b) {
    return switch (operator.text()) {
      case "+" -> graph.plus(a, b);
      case "-" -> graph.minus(a, b);
      case "*" -> graph.times(a, b);
      case "/" -> graph.over(a, b);
      case "^" -> graph.of(Op.POWER, a, b);
      case "<" -> graph.of(Op.LESS, a, b);
      case ">" -> graph.of(Op.LESS, b, a);
      case "<=" -> graph.of(Op.AT_MOST, a, b);
      case ">=" -> graph.of(Op.AT_MOST, b, a);
      case "==" -> graph.of(Op.EQUAL, a, b);
      case "!=" -> graph.minus(number(1), graph.of(Op.EQUAL, a, b));
      default -> throw operator.fault(operator.text() + " is read only in macros");
    };
  }

  @Override
  Expr operand(Token name) {
    if (name.kind() != Token.Kind.NAME) {
      throw name.unexpected("a number, a name or '('");
    }
    Expr meaning = scope.lookUp(name);
    if (!tokens.peek().is("(")) {
      return meaning != null ? meaning : constant(name);
    }
    if (meaning == null) {
      return call(name);
    }
    ModelBlock model = scope.model();
    if (model == null || model.isLocal(name)) {
      throw name.fault(name.text() + " cannot have a lead or a lag here; is a * missing?");
    }
    return graph.shift(meaning, shift(name));
  }

  private Expr constant(Token name) {
    if (scope.model() == null && (name.is("inf") || name.is("nan"))) {
      return number(name.is("inf") ? Double.POSITIVE_INFINITY : Double.NaN);
    }
    if (scope.model() == null && name.text().equals("pi")) {
      return number(Math.PI);
    }
    throw name.fault(name.text() + " is not declared, and has not been given a value");
  }

  private int shift(Token name) {
    tokens.expect("(");
    boolean lag = tokens.accept("-");
    if (!lag) {
      tokens.accept("+");
    }
    Token quarters = tokens.next();
    if (quarters.kind() != Token.Kind.NUMBER || !quarters.text().matches("\\d+")) {
      throw quarters.unexpected("a whole number as the lead or lag of " + name.text());
    }
    if (Double.parseDouble(quarters.text()) > MAX_SHIFT) {
      throw quarters.fault("a lead or a lag may be at most " + MAX_SHIFT + " quarters");
    }
    tokens.expect(")");
    return Integer.parseInt(quarters.text()) * (lag ? -1 : 1);
  }

  private Expr call(Token name) {
    ModelBlock model = scope.model();
    if (model != null && name.is("expectation")) {
      int known = shift(name);
      return graph.name(model.auxiliary(name, graph.shift(argument(name), -known)), known);
    }
    if (model != null && name.is("steady_state")) {
      return graph.replace(
          argument(name), leaf -> leaf.moves ? graph.name(leaf.symbol(), Expr.STEADY) : leaf);
    }
    if (model != null && name.is("diff")) {
      Expr level = argument(name);
      return graph.minus(level, graph.shift(level, -1));
    }
    if (name.is("normcdf") || name.is("normpdf")) {
      return normal(name, arguments(name, 1, 3));
    }
    Op op = Op.function(name.key()).orElseThrow(() -> unknownFunction(name));
    int count = op == Op.MAX || op == Op.MIN ? 2 : 1;
    List<Expr> operands = arguments(name, count, count);
    return graph.of(op, operands.get(0), operands.get(count - 1));
  }

  private static IllegalArgumentException unknownFunction(Token name) {
    return name.fault(
        name.text()
            + " is not declared, and is no function that can be read here; external functions are"
            + " never run");
  }

  private Expr normal(Token name, List<Expr> operands) {
    Expr z = operands.get(0);
    Expr deviation = number(1);
    if (operands.size() == 3) {
      deviation = operands.get(2);
      z = graph.over(graph.minus(z, operands.get(1)), deviation);
    }
    if (name.is("normcdf")) {
      return graph.times(number(0.5), graph.of(Op.ERFC, graph.over(z, number(-Math.sqrt(2)))));
    }
    Expr bell = graph.of(Op.EXP, graph.times(number(-0.5), graph.times(z, z)));
    return graph.over(bell, graph.times(number(Math.sqrt(2 * Math.PI)), deviation));
  }

  private Expr argument(Token function) {
    return arguments(function, 1, 1).get(0);
  }

  private List<Expr> arguments(Token function, int count, int otherCount) {
    List<Expr> arguments = new ArrayList<>();
    tokens.expect("(");
    do {
      arguments.add(expression());
    } while (tokens.accept(","));
    tokens.expect(")");
    if (arguments.size() != count && arguments.size() != otherCount) {
      String allowed = count + (count == otherCount ? "" : " or " + otherCount);
      throw function.fault(
          function.text() + " takes " + allowed + " argument(s), but has " + arguments.size());
    }
    return arguments;
  }
}
