package org.fairprice.internal.modelfile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The equations of a file's model blocks. */
final class ModelBlock implements Formula.Scope {
  /**
   * An equation, as the difference of its sides.
   *
   * @param title what a message calls it
   */
  record Equation(Expr residual, String title) {}

  /** The equations that hold in each quarter, and those that define the steady state. */
  final List<Equation> dynamic = new ArrayList<>();

  final List<Equation> steady = new ArrayList<>();

  /** The hidden variables behind {@code EXPECTATION}, each with what it equals. */
  final Map<Symbol, Expr> auxiliaries = new LinkedHashMap<>();

  /** Where the first block starts, if there is one. */
  @Nullable Token place;

  boolean linear;

  private final Tokens tokens;
  private final Graph graph;
  private final Declarations declared;
  private final Map<String, Expr> locals = new HashMap<>();
  private final Set<Symbol> used = new HashSet<>();
  private int count;

  ModelBlock(Tokens tokens, Graph graph, Declarations declared) {
    this.tokens = tokens;
    this.graph = graph;
    this.declared = declared;
  }

  /** Reads the rest of a block. None of its options changes a first-order solution. */
  void read(Token keyword) {
    place = place == null ? keyword : place;
    linear |= tokens.options().containsKey("linear");
    tokens.expect(";");
    while (tokens.inBlock(keyword)) {
      if (tokens.accept("#")) {
        define(tokens.name());
      } else {
        equation();
      }
      tokens.expect(";");
    }
  }

  private void define(Token name) {
    if (declared.find(name.text()) != null || isLocal(name)) {
      throw name.fault(name.text() + " is already declared or defined, so # cannot define it");
    }
    tokens.expect("=");
    locals.put(name.text(), Formula.read(tokens, graph, this));
  }

  private void equation() {
    Map<String, Token> tags = new HashMap<>();
    while (tokens.accept("[")) {
      tags.putAll(tokens.tags("]"));
    }
    Token start = tokens.peek();
    if (tags.containsKey("bind") || tags.containsKey("relax")) {
      throw start.fault("occasionally binding constraints (bind, relax) stay with Dynare");
    }
    if (++count > 2 * Linearization.MAX_VARIABLES) {
      throw start.fault("a file may have at most " + Linearization.MAX_VARIABLES + " equations");
    }
    Expr residual = Formula.read(tokens, graph, this);
    if (tokens.accept("=")) {
      residual = graph.minus(residual, Formula.read(tokens, graph, this));
    }
    String name = tags.containsKey("name") ? "'" + tags.get("name").text() + "', " : "";
    Equation equation =
        new Equation(residual, "equation " + count + " (" + name + "line " + start.line() + ")");
    if (!tags.containsKey("static")) {
      dynamic.add(equation);
    }
    if (!tags.containsKey("dynamic")) {
      steady.add(equation);
    }
  }

  @Override
  public @Nullable Expr lookUp(Token name) {
    Symbol symbol = declared.find(name.text());
    if (symbol == null) {
      return locals.get(name.text());
    }
    used.add(symbol);
    return graph.name(symbol, 0);
  }

  @Override
  public ModelBlock model() {
    return this;
  }

  boolean isLocal(Token name) {
    return locals.containsKey(name.text());
  }

  /** A new hidden variable that equals this expression. */
  Symbol auxiliary(Token at, Expr definition) {
    Symbol variable = new Symbol(Symbol.Kind.VARIABLE, at.text(), at);
    auxiliaries.put(variable, definition);
    return variable;
  }

  /** Checks that the equations can determine the variables, and returns where the model starts. */
  Token requireComplete() {
    if (place == null) {
      throw tokens.peek().fault("no model block comes before this point");
    }
    List<Symbol> variables = declared.all(Symbol.Kind.VARIABLE);
    if (dynamic.size() != steady.size()) {
      throw place.fault("the model needs as many [static] equations as [dynamic] ones");
    }
    if (dynamic.size() != variables.size() || variables.isEmpty()) {
      throw place.fault(
          "the model has "
              + dynamic.size()
              + " equation(s) for "
              + variables.size()
              + " variable(s), and needs one for each");
    }
    for (Symbol variable : variables) {
      if (!used.contains(variable)) {
        throw variable.place.fault("the variable " + variable.name + " is in no equation");
      }
    }
    if (declared.all(Symbol.Kind.SHOCK).isEmpty()) {
      throw place.fault("the model has no shock: declare one with varexo");
    }
    return place;
  }
}
