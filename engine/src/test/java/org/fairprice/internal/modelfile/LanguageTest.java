package org.fairprice.internal.modelfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.fairprice.internal.economy.Endogenous;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is read, and how. Where Dynare's reading is not obvious, the value is the one it gives. */
class LanguageTest {
  private static final String HEAD = "var x; varexo e; parameters a;\n";
  private static final String MODEL = "\nmodel; x = a + e; end;\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a = -2^2;                                                | -4
          a = 2^-3*4;                                              | 0.5
          a = 2^-1^2 + 2^-3^2*512;                                 | 1.5
          a = 8/2/2 - 1 - 1 + 2*-3 + --3;                          | -3
          a = (1 == 2 < 3) + (3 > 2 > 1) + (2 >= 2) + (1 != 1);    | 2
          a = 1d-2 + 1.e1 + .5D1;                                  | 15.01
          a = EXP(0) + Ln(1) + min(2, inf) + cos(pi);              | 2
          a = 1; a = a + 1;                                        | 2
          a = 1 /* + 2 ; */ + 4; // a = 3;~% a = 4;                | 5
          b = 2; c = b^2 % no semicolon~b = 9, d = ...~ 1~a = c + d; | 5
          close all~clc; clear all~disp('it''s % a = 2;')~a = 1;   | 1
          t = 'a; b'~m = [1 2;~3 4]'; s.f = zeros(2, 1);~a = 1;    | 1
          options_.TeX = 1;~a = 1; write_latex_definitions; RESID(1); | 1
          a = 1; histval; x(0) = 3; end; model_local_variable q $q$;  | 1
          @#define n = 2*3~@# if n == 6 && !false~a = @{n/4};~@#else~a = 2;~@#endif | 1.5
          @#define n=0~@#if n~a=1;~@#elseif n+1 // why~a=2;~@#elseif 1~a=3;~@#else~a=4;~@#endif | 2
          @#ifndef n~@#define n~@#endif~@#ifdef n~a = 1;~@#endif   | 1
          @#if 0~@#if unknown~@#include "no"~@#else~a = 1;~@#endif~@#else~a = 2;~@#endif | 2
          @#if true == 1~a = 1;~@#else~a = 2;~@#endif              | 2
          @#define s = "US"~@#define l = [1, 2]~@#if s != "US" && l~@#else~a = 1;~@#endif | 1
          @#if defined(n) && n > 1~@#else~a = 1;~@#endif~% @#if @{n} | 1
          a = 1;~@#ifndef fairprice~set_param_value('a', 2)~@#endif | 1
          """)
  void readsAssignments(String lines, double value) {
    assertThat(new Solved(HEAD + lines.replace('~', '\n') + MODEL).steady("x"))
        .isCloseTo(value, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          max(e, 0) + 2*max(0, e)              | 2
          min(e, 0) + 2*min(0, e)              | 2
          abs(e) + sign(e) + (e >= 0) + (e<1)*e | 1
          e^2 + e^1 + e^0 + 0*log(e)           | 1
          exp(e(+1))*e + e(+2)                 | 1
          """)
  void takesDynaresSideAtAKink(String right, double slope) {
    Solved solved = new Solved(HEAD + "model; x = " + right + "; end; shocks; var e = 1; end;");
    assertThat(solved.response("x", "e", 0)).isEqualTo(slope);
  }

  @Test
  void theErrorFunctionKeepsItsDigits() {
    for (double x = -6; x < 20; x += 0.0625) {
      assertThat(Op.ERF.apply(x, x)).isCloseTo(Erf.erf(x), within(4e-15));
      assertThat(Op.ERFC.apply(x, x)).isCloseTo(Erf.erfc(x), withinPercentage(1e-10));
    }
  }

  @Test
  void readsAnyCaseOfKeywordsButTellsNamesApart() {
    Solved solved =
        new Solved(
            "\uFEFFVAR c, C (long_name='Gal\u00ed'); VarExo e;\r\nk = 5;\r\n"
                + "MODEL(LINEAR, use_dll); # k = 2; c = k + e; END;\r"
                + "Model; [name='second', mcp='C > 0'] C - k*c; End;\r\n"
                + "SHOCKS; VAR e; STDERR k; END; STOCH_SIMUL(ORDER=1) C, c;");
    assertThat(solved.steady("C")).isEqualTo(4);
    assertThat(solved.response("c", "e", 0)).isEqualTo(5);
    assertThat(solved.file.emphasis().drawn().stream().map(solved.file::variable))
        .map(Endogenous::words)
        .containsExactly("Gal\u00ed", "c");
  }

  @Test
  void afterTheFirstComputingCommandOnlyEstimationCounts() {
    Solved solved =
        new Solved(
            HEAD
                + """
                a = 1; model; x = a + e; end; steady;
                stoch_simul(irf=3, hp_filter=1600, conditional_variance_decomposition=[1 4]) x;
                a = 2; set_param_value('a', 3)
                shocks; var e; periods 1; values 2; end;
                y = oo_.irfs.x_e' * [1 2]'; % varobs no;
                disp('; varobs no; /* '); fprintf("50% $ done; varobs no;")
                @#for i in 1:3
                  @#if i == 2
                    plot(@{i})
                  @#endif
                @#endfor
                /* varobs no; */ varobs = 3
                verbatim; for k = 1:2, z(k) = k'; end
                end;
                varobs x;
                estimated_params; a, normal_pdf, 0, 1; end;
                estimation(datafile='a;b', optim=('MaxIter', 2), prefilter=1, first_obs=1, presample=4);
                """);
    assertThat(solved.steady("x")).isEqualTo(1);
    assertThat(solved.file.observed()).map(Endogenous::name).containsExactly("x");
    assertThat(solved.file.estimated()).hasSize(1);
    assertThat(solved.file.note().orElseThrow())
        .contains("at stoch_simul on line 3", "steady, stoch_simul, and what follows")
        .contains("hp_filter=1600", "order=2", "prefilter=1 (use --demean)", "use --presample")
        .doesNotContain("first_obs");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a = 2^3^2;                       | 2, column 8: a^b^c is ambiguous
          b = 2^-3^2;                      | 2, column 9: a^b^c is ambiguous
          a = 1 +;                         | 2, column 8: expected a number
          b = 1 +;                         | 2, column 8: expected a number
          a = 1                            | 3, column 1: expected ';'
          a = b;                           | 2, column 5: b is not declared
          a = x;                           | 2, column 5: expected a parameter or a constant
          x = 1;                           | 2, column 1: expected a parameter, but x is a variable
          a = max(1);                      | 2, column 5: max takes 2
          a = fzero(1);                    | 2, column 5: fzero is not declared, and is no function
          b = system('ls');                | 2, column 5: system is not supported
          disp(evalc('a = 2'))             | 2, column 6: evalc is not supported
          b = [1 2];~a = b;                | 3, column 5: b gets its value from MATLAB code on line 2
          b = 1;~b(1) = 2;~c = b;~a = c;   | 5, column 5: c gets its value from MATLAB code
          a = 1;~b = 1; a = 2;             | 3, column 8: Dynare would ignore
          set_param_value('a', 2)          | 2, column 1: set_param_value is not supported
          M_.params(1) = 2;                | 2, column 1: M_ is not supported
          load values                      | 2, column 1: load is not supported
          if true~a = 2;~end               | 2, column 1: if is not supported
          for k = 1:2~end                  | 2, column 1: for is not supported
          verbatim;~end;                   | 2, column 1: verbatim is not supported
          external_function(name=f);       | 2, column 1: external_function is not supported
          trend_var(growth_factor=a) t;    | 2, column 1: trend_var is not supported
          varexo_det d;                    | 2, column 1: varexo_det is not supported
          endval; x = 1; end;              | 2, column 1: endval is not supported: transitions
          ramsey_model;                    | 2, column 1: ramsey_model is not supported: optimal policy
          var(log) y;                      | 2, column 1: var(log) is not supported
          var a;                           | 2, column 5: a is already a parameter
          var y~parameters b;              | 3, column 1: parameters is a keyword
          var y;                           | 3, column 1: the model has 1 equation(s) for 2
          var y; model; x = 1; end;        | 2, column 5: the variable y is in no equation
          /* never closed                  | 2, column 1: this comment is never closed
          parameters b (fairprice='beta'); | 2, column 25: the tag fairprice='beta' must name one of theta
          var y (fairprice='theta');       | 2, column 18: only a parameter
          parameters b (fairprice='nu') c (fairprice='nu'); | 2, column 44: the tag fairprice='nu' is repeated
          parameters b (fairprice='delta');~b = 1;          | 3, column 1: b = 1 is out of range
          b = 1;~model; x = b; end;        | 3, column 12: b is not declared
          model; # a = 1; end;             | 2, column 10: a is already declared
          model; # b = x; x = b(-1); end;  | 2, column 21: b cannot have a lead or a lag
          model; x = x(-1.5); end;         | 2, column 15: expected a whole number
          model; x = x(-99999999999); end; | 2, column 15: a lead or a lag may be at most 300
          model; [static] x = 1; end;      | 2, column 1: the model needs as many [static]
          model; [bind='z'] x = 1; end;    | 2, column 19: occasionally binding
          steady(maxit = 3;                | 2, column 7: this parenthesis is never closed
          stoch_simul;                     | 2, column 1: no model block
          steady_state_model; x = x; end;  | 2, column 25: x is used before
          steady_state_model; [x, a] = f(1); end;      | 2, column 21: this needs an external function
          shocks; var e; periods 1; values 1; end;     | 2, column 16: periods and values set a transition
          shocks; var e = -1; end;                     | 2, column 13: stderr_e = NaN is out of range
          shocks; var e = 1; var e = 2; end;           | 2, column 20: this block has already given
          shocks; var x = 1; end;                      | 2, column 13: x has a measurement error, but is not in varobs
          shocks; corr x, e = 0.1; end;                | 2, column 14: correlated measurement errors
          varexo u; shocks; corr e, u = 2; end;        | 2, column 24: no shocks can have these correlations
          varexo u v; shocks; corr e,u=.9; corr e,v=.9; corr u,v=-.95; end; | 2, column 52: no shocks can have
          varobs x x;                                  | 2, column 10: x is listed twice
          estimated_params; a, cauchy_pdf, 0, 1; end;  | 2, column 22: expected one of beta_pdf
          estimated_params; a; a; end;                 | 2, column 22: a is estimated twice
          estimated_params; a, 1, 0; end;              | 2, column 26: give both bounds
          @#include "other.mod"            | 2, column 1: of Dynare's macros, only
          @#for i in 1:2~a = 1;~@#endfor   | onlymacro savemacro=expanded.mod
          @#if n == 1~@#endif              | 2, column 6: the macro n is not defined
          @#if 1                           | 2, column 1: this @#if has no @#endif
          @#endif                          | 2, column 1: no @#if is open
          @#error "stop"                   | 2, column 1: the file stops here
          """)
  void refusesWithThePlaceAndTheCause(String lines, String message) {
    assertRefused(HEAD + lines.replace('~', '\n') + MODEL, message);
  }

  private static void assertRefused(String text, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ModelFile.read("test", text))
        .withMessageStartingWith("test.mod")
        .withMessageContaining(message);
  }

  private static String repeat(int count, IntFunction<String> part) {
    return IntStream.range(1, count + 1).mapToObj(part).collect(Collectors.joining());
  }

  @Test
  void refusesWhatIsTooLargeOrTooDeep() {
    assertRefused(" ".repeat((1 << 20) + 1), "1 MiB");
    for (String opening : List.of("(", "-", "exp(", "2^-")) {
      assertRefused(HEAD + "a = " + opening.repeat(50_000), "nested more than 200");
    }
    assertRefused("@#if " + "!".repeat(50_000), "nested more than 200");
    assertRefused("var" + repeat(301, k -> " x" + k), "at most 300 variables");
    assertRefused(HEAD + "model; x = x(-200) + x(200); end;", "more than 300 auxiliary");
    assertRefused(
        HEAD + "model; x = " + "x*e+".repeat(200_000) + "x" + "*x".repeat(110_000), "too large");
    assertRefused(HEAD + "model; x = a + e;", "line 2, column 1: this model block is never closed");
  }

  @Test
  void readsWhatIsLongButNotLarge() {
    String doubling = repeat(1000, k -> "# d%d = (d%d + d%d)/2;".formatted(k, k - 1, k - 1));
    Solved solved =
        new Solved(
            HEAD
                + "model; # d0 = e;"
                + doubling
                + "x = "
                + "(".repeat(200)
                + "d1000"
                + ")".repeat(200)
                + " + e".repeat(20_000)
                + "; end; shocks; var e = 1; end;");
    assertThat(solved.response("x", "e", 0)).isEqualTo(20_001);
  }

  @Test
  void theOldStatementForCovariancesIsNotPassedOver() {
    String text = "var y; varexo e; model; y = e; end;\nSigma_e = [4];";
    assertThatThrownBy(() -> ModelFile.read("old", text))
        .hasMessageContaining("line 2, column 1: Sigma_e is not supported");
  }
}
