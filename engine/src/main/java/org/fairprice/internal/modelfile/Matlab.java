package org.fairprice.internal.modelfile;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Judges the MATLAB statements before a file's first computing command. One that gives a constant
 * its value is followed, one that cannot change the economy is passed over, and others are refused.
 */
final class Matlab {
  private static final Set<String> HARMLESS_COMMANDS =
      Statements.words(
          "addpath beep clc clear clearvars clf close dbstop diary disp display drawnow echo figure"
              + " format fprintf hold mkdir more pause printf rng save set_dynare_seed skipline tic"
              + " toc warning");

  /** Functions that only return a value, which we do not compute. */
  private static final Set<String> PURE_FUNCTIONS =
      Statements.words(
          "ceil cell cellstr char clock cputime datestr diag eps eye factorial false fix floor"
              + " fullfile gamma int2str inv isempty length linspace mat2str mean mod num2str numel"
              + " ones pwd repmat round size sprintf strcat strcmp strmatch struct strvcat sum tic"
              + " toc true zeros");

  private static final Set<String> ARITHMETIC = Statements.words("+ - * / ^ ( ) , < > <= >=");
  private static final Set<String> DYNARE_STATE =
      Set.of("M_", "oo_", "estim_params_", "bayestopt_");

  private final Tokens tokens;
  private final Assignments calibration;
  private final PassedOver passedOver;

  Matlab(Tokens tokens, Assignments calibration, PassedOver passedOver) {
    this.tokens = tokens;
    this.calibration = calibration;
    this.passedOver = passedOver;
  }

  /** Reads one statement. Outside brackets, a semicolon, a comma or the line's end closes it. */
  void read() {
    List<Token> all = new ArrayList<>(List.of(tokens.peek()));
    int depth = 0;
    boolean assigns = false;
    for (Token next = tokens.peek(1); !closes(next, depth); next = tokens.peek(all.size())) {
      depth += Tokens.nesting(next);
      assigns |= depth == 0 && next.is("=");
      all.add(next);
    }
    Tokens statement = tokens.take(all.size());
    Token first = statement.expect(Token.Kind.NAME, "a statement");
    if (first.is("sigma_e") && statement.peek(1).is("[")) {
      // It looks like MATLAB, but it is Dynare's old way to give the shocks' covariances.
      throw first.fault(first.text() + " is not supported: give the variances in a shocks block");
    }
    boolean command = HARMLESS_COMMANDS.contains(first.text()) || calibration.knows(first.text());
    if (DYNARE_STATE.contains(first.text()) || (assigns ? !isTarget(statement.peek()) : !command)) {
      throw refusal(first);
    }
    if (statement.accept("=") && isArithmetic(all.subList(2, all.size()))) {
      calibration.assignConstant(first, statement);
    } else {
      requireHarmless(all, depth);
      passOver(all, assigns);
    }
    tokens.accept(",");
  }

  private static boolean closes(Token token, int depth) {
    return token.kind() == Token.Kind.END
        || (depth <= 0 && (token.startsLine() || token.is(";") || token.is(",")));
  }

  /** Whether a statement whose first name is followed by this can assign to that name. */
  private static boolean isTarget(Token second) {
    return second.is("=") || second.is(".") || second.is("(") || second.is("{");
  }

  private void passOver(List<Token> all, boolean assigns) {
    Token first = all.get(0);
    if (assigns) {
      calibration.forget(first);
    }
    if (first.text().equals("options_") && all.size() > 4) {
      String value = all.stream().skip(4).map(Token::text).collect(Collectors.joining());
      passedOver.option(all.get(2).text(), value.equals("false") ? "0" : value);
    }
    passedOver.add(assigns ? "the assignment to " + first.text() : first.text());
  }

  /** Whether MATLAB reads these tokens as Dynare would read a parameter's value. */
  private boolean isArithmetic(List<Token> all) {
    for (Token token : all) {
      boolean plain =
          switch (token.kind()) {
            case NAME ->
                calibration.knows(token.text())
                    ? !calibration.isUnknown(token.text())
                    : !PURE_FUNCTIONS.contains(token.text());
            case SIGN -> ARITHMETIC.contains(token.text()) || token.is("==");
            default -> token.kind() == Token.Kind.NUMBER;
          };
      if (!plain) {
        return false;
      }
    }
    return true;
  }

  private void requireHarmless(List<Token> all, int depth) {
    if (depth > 0) {
      throw all.get(0).fault("a bracket in this statement is never closed");
    }
    for (int k = 1; k + 1 < all.size(); k++) {
      Token token = all.get(k);
      boolean called =
          token.kind() == Token.Kind.NAME && all.get(k + 1).is("(") && !all.get(k - 1).is(".");
      if (token.is("@") && all.get(k + 1).is("{")) {
        throw token.unexpected("a value");
      }
      if (called
          && !calibration.knows(token.text())
          && !PURE_FUNCTIONS.contains(token.text())
          && !Formula.isFunction(token)
          && !token.is("nan")) {
        throw refusal(token);
      }
    }
  }

  private static IllegalArgumentException refusal(Token name) {
    return name.fault(
        name.text()
            + " is not supported before the first computing command: it could change the economy,"
            + " and nothing in a file is run");
  }
}
