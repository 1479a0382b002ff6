package org.fairprice.internal.modelfile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fairprice.engine.Parameter;
import org.jspecify.annotations.Nullable;

/** The names that a file declares, with their labels and tags. */
final class Declarations {
  private static final int MAX_PARAMETERS = 3000;

  final Map<String, String> texNames = new LinkedHashMap<>();
  final Map<String, Parameter> tags = new LinkedHashMap<>();
  final List<Symbol> observed = new ArrayList<>();

  private final Tokens tokens;
  private final Map<String, Symbol> byName = new HashMap<>();
  private final Map<Symbol.Kind, List<Symbol>> byKind = new EnumMap<>(Symbol.Kind.class);

  Declarations(Tokens tokens) {
    this.tokens = tokens;
  }

  /** The symbols of one kind, in their declared order. */
  List<Symbol> all(Symbol.Kind kind) {
    return byKind.computeIfAbsent(kind, absent -> new ArrayList<>());
  }

  @Nullable Symbol find(String name) {
    return byName.get(name);
  }

  /** The symbol of this name, which must be of one of these kinds. */
  Symbol require(Token name, Symbol.Kind... kinds) {
    Symbol symbol = find(name.text());
    if (symbol == null || !List.of(kinds).contains(symbol.kind)) {
      String wanted =
          Arrays.stream(kinds).map(Declarations::word).collect(Collectors.joining(" or "));
      String found = symbol == null ? "not declared" : word(symbol.kind);
      throw name.fault("expected " + wanted + ", but " + name.text() + " is " + found);
    }
    return symbol;
  }

  private static String word(Symbol.Kind kind) {
    return "a " + kind.name().toLowerCase(Locale.ROOT);
  }

  /** Reads names up to a semicolon, with or without commas between them. */
  void names(Consumer<Token> action) {
    do {
      action.accept(tokens.expect(Token.Kind.NAME, "a name or ';'"));
      tokens.accept(",");
    } while (!tokens.accept(";"));
  }

  /** Reads the rest of a {@code var}, {@code varexo} or {@code parameters} statement. */
  void declare(Token keyword, Symbol.Kind kind) {
    if (tokens.peek().is("(")) {
      throw keyword.fault(
          keyword.text()
              + "("
              + tokens.peek(1).text()
              + ") is not supported: declare the"
              + " stationary variables, and write their logs or trends in the equations");
    }
    names(name -> declareOne(name, kind));
  }

  private void declareOne(Token name, Symbol.Kind kind) {
    if (Set.of("var", "varexo", "parameters", "model", "end", "shocks").contains(name.key())) {
      throw name.fault(name.text() + " is a keyword; is a ';' missing before it?");
    }
    Symbol symbol = new Symbol(kind, name.text(), name);
    Symbol earlier = byName.putIfAbsent(name.text(), symbol);
    if (earlier == null) {
      all(kind).add(symbol);
    } else if (earlier.kind == kind) {
      // Dynare only warns of a name that is declared twice in the same way.
      symbol = earlier;
    } else {
      throw name.fault(
          name.text()
              + " is already "
              + word(earlier.kind)
              + ", from line "
              + earlier.place.line());
    }
    int most = kind == Symbol.Kind.PARAMETER ? MAX_PARAMETERS : Linearization.MAX_VARIABLES;
    if (all(kind).size() > most) {
      throw name.fault(
          "a file may have at most " + most + " " + kind.name().toLowerCase(Locale.ROOT) + "s");
    }
    if (tokens.peek().kind() == Token.Kind.TEX) {
      texNames.put(symbol.name, tokens.next().text());
    }
    Map<String, Token> given = tokens.accept("(") ? tokens.tags(")") : Map.of();
    if (given.containsKey("long_name") && !given.get("long_name").text().isBlank()) {
      symbol.words = given.get("long_name").text();
    }
    if (given.containsKey("fairprice")) {
      tag(symbol, given.get("fairprice"));
    }
  }

  private void tag(Symbol symbol, Token label) {
    if (symbol.kind != Symbol.Kind.PARAMETER) {
      throw label.fault(
          "only a parameter can have the tag fairprice, and "
              + symbol.name
              + " is "
              + word(symbol.kind));
    }
    Map<String, Parameter> allowed = new LinkedHashMap<>();
    for (Parameter parameter : Parameter.values()) {
      if (!parameter.isWhole() && !parameter.isOptional()) {
        allowed.put(parameter.label(), parameter);
      }
    }
    Parameter parameter = allowed.get(label.text());
    if (parameter == null) {
      throw label.fault(
          "the tag fairprice='"
              + label.text()
              + "' must name one of "
              + String.join(", ", allowed.keySet()));
    }
    if (tags.containsValue(parameter) || symbol.tag != null) {
      throw label.fault(
          "the tag fairprice='"
              + label.text()
              + "' is repeated: each parameter can have one tag,"
              + " and each tag one parameter");
    }
    symbol.tag = parameter;
    tags.put(symbol.name, parameter);
  }

  /** Reads the rest of a {@code varobs} statement. */
  void observe(Token keyword) {
    if (!observed.isEmpty()) {
      throw keyword.fault("a file may have only one varobs statement");
    }
    names(
        name -> {
          Symbol variable = require(name, Symbol.Kind.VARIABLE);
          if (observed.contains(variable)) {
            throw name.fault(name.text() + " is listed twice");
          }
          observed.add(variable);
        });
  }
}
