package org.fairprice.internal.modelfile;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairprice.internal.Decimals;

/**
 * Dynare's macro pass, for definitions and conditions. Every line keeps its number. As in Dynare, a
 * directive counts inside a block comment too.
 */
final class Macros {
  private static final Pattern DIRECTIVE = Pattern.compile("\\s*+@#\\s*+(\\w*+)");
  private static final Pattern SUBSTITUTION = Pattern.compile("@\\{([^{}]*+)}");

  /** What must not be lost with a loop that is passed over. */
  private static final Pattern NEEDED =
      Pattern.compile("(?i)\\s*+(varobs|estimated_params|@#\\s*+include)");

  /** An open condition: whether its present branch is read, and whether no later one may be. */
  private record Condition(Token place, boolean holds, boolean settled) {}

  private final String file;

  /**
   * Each name's Double, Boolean or String. A name that cannot be evaluated has the refusal for a
   * value, which matters only if it is used. Our own name lets a file keep lines for Dynare alone.
   */
  private final Map<String, Object> defined = new HashMap<>(Map.of("fairprice", true));

  private final Deque<Condition> conditions = new ArrayDeque<>();
  private final Deque<Token> loops = new ArrayDeque<>();

  private Macros(String file) {
    this.file = file;
  }

  static String unsupported(String file) {
    return "of Dynare's macros, only @#define and @#if on numbers and truth values are read, and"
        + " not loops, includes or arrays. Expand them first with: dynare "
        + file
        + " onlymacro savemacro=expanded.mod";
  }

  /** The text without its directives, and without the branches that are not taken. */
  static String expand(String file, String text) {
    Macros macros = new Macros(file);
    String[] lines = text.split("\n", -1);
    if (lines[0].contains("--+") && lines[0].matches(".*[ :,]-D\\w.*")) {
      throw macros.place(1, 0).fault("macros on the line of options are not read: use @#define");
    }
    for (int i = 0; i < lines.length; i++) {
      lines[i] = macros.line(lines[i], i + 1);
    }
    if (!macros.loops.isEmpty()) {
      throw macros.loops.getLast().fault(unsupported(file));
    }
    if (!macros.conditions.isEmpty()) {
      throw macros.conditions.element().place().fault("this @#if has no @#endif");
    }
    return String.join("\n", lines);
  }

  private Token place(int line, int offset) {
    return new Token(Token.Kind.SIGN, "@", file, line, offset + 1, true);
  }

  private boolean reading() {
    return conditions.isEmpty() || conditions.element().holds();
  }

  private String line(String text, int line) {
    if (!loops.isEmpty() && NEEDED.matcher(text).lookingAt()) {
      throw loops.getLast().fault(unsupported(file));
    }
    Matcher directive = DIRECTIVE.matcher(text);
    if (!directive.lookingAt()) {
      return reading() && loops.isEmpty() ? substitute(text, line) : "";
    }
    String word = directive.group(1).toLowerCase(Locale.ROOT);
    Token place = place(line, text.indexOf('@'));
    if (word.equals("for") && reading()) {
      // Only its first line stays, which is refused unless it follows the first computing command.
      loops.push(place);
      return text;
    }
    String padded = " ".repeat(directive.end()) + text.substring(directive.end());
    Tokens rest = Tokens.of(file, padded, line, "the end of the line");
    if (loops.isEmpty()) {
      obey(word, place, rest);
    } else if (word.equals("define")) {
      defined.put(rest.peek().text(), loops.getLast().fault(unsupported(file)));
    } else if (word.equals("endfor")) {
      loops.pop();
    }
    return "";
  }

  private void obey(String word, Token place, Tokens rest) {
    switch (word) {
      case "if", "ifdef", "ifndef" -> branch(place, !reading(), () -> holds(word, rest));
      case "elseif" -> branch(place, close(place).settled(), () -> holds(word, rest));
      case "else" -> branch(place, close(place).settled(), () -> true);
      case "endif" -> close(place);
      case "echo", "echomacrovars" -> {}
      default -> {
        if (reading() && word.equals("define")) {
          defined.put(rest.name().text(), rest.atEnd() ? true : definition(rest));
        } else if (reading()) {
          throw place.fault(
              word.equals("error") ? "the file stops here with @#error" : unsupported(file));
        }
      }
    }
  }

  private void branch(Token place, boolean settled, BooleanSupplier test) {
    boolean holds = !settled && test.getAsBoolean();
    conditions.push(new Condition(place, holds, settled || holds));
  }

  private Condition close(Token place) {
    if (conditions.isEmpty()) {
      throw place.fault("no @#if is open here");
    }
    return conditions.pop();
  }

  private boolean holds(String word, Tokens rest) {
    if (word.endsWith("def")) {
      return defined.containsKey(rest.name().text()) == word.equals("ifdef");
    }
    return truth(rest.peek(), evaluate(rest));
  }

  private Object definition(Tokens rest) {
    return rest.accept("=") ? evaluate(rest) : rest.peek().fault(unsupported(file));
  }

  /** Replaces each {@code @{...}} that has a value. Another is refused if it is ever read. */
  private String substitute(String text, int line) {
    return SUBSTITUTION
        .matcher(text)
        .replaceAll(
            match -> {
              Object value = evaluate(Tokens.of(file, match.group(1), line, "'}'"));
              String written =
                  value instanceof Double number ? Decimals.rounded(number, 15) : value.toString();
              boolean fits = !(value instanceof RuntimeException) && written.length() <= 200;
              return Matcher.quoteReplacement(fits ? written : match.group());
            });
  }

  private Object evaluate(Tokens tokens) {
    try {
      Object value = new Evaluation(tokens).expression();
      return tokens.atEnd() ? value : tokens.peek().fault(unsupported(file));
    } catch (IllegalArgumentException refusal) {
      return refusal;
    }
  }

  private static boolean truth(Token place, Object value) {
    return value instanceof Boolean truth ? truth : asNumber(place, value) != 0;
  }

  private static double asNumber(Token place, Object value) {
    if (value instanceof Double number) {
      return number;
    }
    throw value instanceof IllegalArgumentException refusal
        ? refusal
        : place.fault("expected a number here, but found " + value);
  }

  /** Evaluates a macro expression as it reads it. */
  private final class Evaluation extends Grammar<Object> {
    Evaluation(Tokens tokens) {
      super(tokens);
    }

    @Override
    Object number(double value) {
      return value;
    }

    @Override
    Object operand(Token first) {
      if (first.kind() == Token.Kind.STRING) {
        return first.text();
      }
      if (first.is("true") || first.is("false")) {
        return first.is("true");
      }
      if (first.is("defined") && tokens.accept("(")) {
        boolean found = defined.containsKey(tokens.name().text());
        tokens.expect(")");
        return found;
      }
      if (first.is("[") || tokens.peek().is("(")) {
        throw first.fault(unsupported(file));
      }
      if (first.kind() != Token.Kind.NAME) {
        throw first.unexpected("a value");
      }
      Object value = defined.get(first.text());
      return value != null ? value : first.fault("the macro " + first.text() + " is not defined");
    }

    @Override
    Object unary(Token operator, Object operand) {
      return operator.is("!") ? !truth(operator, operand) : binary(operator, 0.0, operand);
    }

    @Override
    Object binary(Token operator, Object left, Object right) {
      boolean logical = operator.is("||") || operator.is("&&");
      if (left instanceof RuntimeException || (right instanceof RuntimeException && !logical)) {
        // The refusal travels as a value, since || or && may yet make it irrelevant.
        return left instanceof RuntimeException ? left : right;
      }
      return switch (operator.text()) {
        case "||" -> truth(operator, left) || truth(operator, right);
        case "&&" -> truth(operator, left) && truth(operator, right);
        case "==", "!=" -> equal(left, right) == operator.is("==");
        default -> arithmetic(operator, asNumber(operator, left), asNumber(operator, right));
      };
    }

    /** As in Dynare, values of different types differ, so true is not 1. */
    private boolean equal(Object left, Object right) {
      if (left instanceof Double a && right instanceof Double b) {
        return a - b == 0;
      }
      return left.equals(right);
    }

    private Object arithmetic(Token operator, double a, double b) {
      return switch (operator.text()) {
        case "<" -> a < b;
        case ">" -> a > b;
        case "<=" -> a <= b;
        case ">=" -> a >= b;
        case "+" -> a + b;
        case "-" -> a - b;
        case "*" -> a * b;
        case "/" -> a / b;
        default -> Math.pow(a, b);
      };
    }
  }
}
