package org.fairprice.internal.modelfile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Follows a file's assignments in their order. It holds the value that each name has so far, as an
 * expression of what a point sets.
 */
final class Assignments implements Formula.Scope {
  private record Assignment(Symbol target, Expr value) {}

  private final Tokens tokens;
  private final Graph graph;
  private final Declarations declared;
  private final Map<Symbol, Expr> values = new HashMap<>();
  private final Map<Symbol, Token> places = new HashMap<>();
  private final Map<String, Expr> constants = new HashMap<>();

  /** The names whose value only MATLAB could tell, each with the place that made it so. */
  private final Map<String, Token> unknown = new HashMap<>();

  private final List<Assignment> steadyStateModel = new ArrayList<>();
  private final Map<String, Symbol> assignedThere = new HashMap<>();
  private boolean hasSteadyStateModel;

  Assignments(Tokens tokens, Graph graph, Declarations declared) {
    this.tokens = tokens;
    this.graph = graph;
    this.declared = declared;
  }

  /** A parameter's value; or a variable's or a shock's steady state, or the first guess at it. */
  Expr value(Symbol symbol) {
    Expr value = values.get(symbol);
    return value != null ? value : symbol.moves() ? graph.number(0) : graph.input(symbol);
  }

  boolean isAssigned(Symbol symbol) {
    return values.containsKey(symbol);
  }

  /** Where a symbol last got its value, or else where it was declared. */
  Token place(Symbol symbol) {
    return places.getOrDefault(symbol, symbol.place);
  }

  boolean hasSteadyStateModel() {
    return hasSteadyStateModel;
  }

  boolean isInSteadyStateModel(Symbol symbol) {
    return assignedThere.get(symbol.name) == symbol;
  }

  /** Whether the name is a declared one, or has been assigned to. */
  boolean knows(String name) {
    return declared.find(name) != null || constants.containsKey(name) || isUnknown(name);
  }

  boolean isUnknown(String name) {
    return unknown.containsKey(name);
  }

  /** Gives a symbol a value, which for a parameter holds only where the point sets none. */
  void set(Symbol symbol, Expr value) {
    boolean settable = symbol.kind == Symbol.Kind.PARAMETER;
    values.put(symbol, settable ? graph.of(Op.OTHERWISE, graph.input(symbol), value) : value);
  }

  /** Reads an expression of the parameters and constants as they stand. */
  Expr expression() {
    return Formula.read(tokens, graph, this);
  }

  @Override
  public @Nullable Expr lookUp(Token name) {
    Token cause = unknown.get(name.text());
    if (cause != null) {
      throw name.fault(
          name.text()
              + " gets its value from MATLAB code on line "
              + cause.line()
              + ", which is never run");
    }
    Symbol symbol = declared.find(name.text());
    if (symbol != null && symbol.moves()) {
      throw name.fault(
          "expected a parameter or a constant, but "
              + name.text()
              + " is a "
              + symbol.kind.name().toLowerCase(Locale.ROOT));
    }
    return symbol != null ? value(symbol) : constants.get(name.text());
  }

  /** Reads the rest of a parameter's assignment. */
  void assignParameter(Token name) {
    Symbol parameter = declared.require(name, Symbol.Kind.PARAMETER);
    tokens.expect("=");
    set(parameter, expression());
    places.put(parameter, name);
    unknown.remove(name.text());
    tokens.expect(";");
  }

  /** Gives an undeclared name the value of the rest of a statement. */
  void assignConstant(Token name, Tokens statement) {
    constants.put(name.text(), Formula.readMatlab(statement, graph, this));
    unknown.remove(name.text());
    if (!statement.atEnd()) {
      throw statement.peek().unexpected("';'");
    }
  }

  /** Notes that a name gets a value that cannot be followed. */
  void forget(Token name) {
    unknown.put(name.text(), name);
  }

  /** Reads the rest of an {@code initval} block. */
  void readInitialValues(Token keyword) {
    tokens.options();
    tokens.expect(";");
    while (tokens.inBlock(keyword)) {
      Symbol target = declared.require(tokens.name(), Symbol.Kind.VARIABLE, Symbol.Kind.SHOCK);
      tokens.expect("=");
      set(target, Formula.read(tokens, graph, this::lookUpInInitialValues));
      tokens.expect(";");
    }
  }

  private @Nullable Expr lookUpInInitialValues(Token name) {
    Symbol symbol = declared.find(name.text());
    return symbol != null && symbol.moves() ? value(symbol) : lookUp(name);
  }

  /** Reads the rest of a {@code steady_state_model} block, to be applied later. */
  void readSteadyStateModel(Token keyword) {
    if (hasSteadyStateModel) {
      throw keyword.fault("a file may have only one steady_state_model block");
    }
    hasSteadyStateModel = true;
    tokens.expect(";");
    while (tokens.inBlock(keyword)) {
      if (tokens.peek().is("[")) {
        throw tokens.peek().fault("this needs an external function, and those are never run");
      }
      Token name = tokens.name();
      Symbol target =
          declared.find(name.text()) != null
              ? declared.require(name, Symbol.Kind.VARIABLE, Symbol.Kind.PARAMETER)
              : new Symbol(Symbol.Kind.CONSTANT, name.text(), name);
      tokens.expect("=");
      Expr value = Formula.read(tokens, graph, this::lookUpInSteadyStateModel);
      tokens.expect(";");
      steadyStateModel.add(new Assignment(target, value));
      assignedThere.put(target.name, target);
      places.put(target, name);
    }
  }

  private @Nullable Expr lookUpInSteadyStateModel(Token name) {
    Symbol symbol = assignedThere.getOrDefault(name.text(), declared.find(name.text()));
    if (symbol != null && symbol.kind == Symbol.Kind.VARIABLE && !isInSteadyStateModel(symbol)) {
      throw name.fault(name.text() + " is used before steady_state_model gives it a value");
    }
    return symbol == null ? null : graph.name(symbol, 0);
  }

  /** Follows {@code steady_state_model}, as Dynare does whenever it needs the steady state. */
  void applySteadyStateModel() {
    for (Assignment assignment : steadyStateModel) {
      set(assignment.target(), graph.replace(assignment.value(), name -> value(name.symbol())));
    }
  }
}
