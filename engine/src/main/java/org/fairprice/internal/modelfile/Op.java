package org.fairprice.internal.modelfile;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.math3.util.FastMath;

/** What an expression does with its one or two operands. */
enum Op {
  /** A number. */
  NUMBER,
  /** A name of the file, perhaps with a lead or a lag. */
  NAME,
  /** The value that a point gives to a parameter, or NaN if it gives none. */
  INPUT,
  /** The first operand, or the second if the first is NaN. */
  OTHERWISE,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  POWER,
  LESS,
  AT_MOST,
  EQUAL,
  NEGATE,
  MAX,
  MIN,
  EXP,
  LOG,
  LOG10,
  SQRT,
  CBRT,
  ABS,
  SIGN,
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN,
  SINH,
  COSH,
  TANH,
  ASINH,
  ACOSH,
  ATANH,
  ERF,
  ERFC;

  /** The function that a file calls by this name, in lower case. */
  static Optional<Op> function(String name) {
    String wanted = name.equals("ln") ? "LOG" : name.toUpperCase(Locale.ROOT);
    return EnumSet.range(MAX, ERFC).stream().filter(op -> op.name().equals(wanted)).findAny();
  }

  /** The operation's value. One with a single operand ignores the second. */
  double apply(double a, double b) {
    return switch (this) {
      case NUMBER, NAME, INPUT -> Double.NaN;
      case OTHERWISE -> Double.isNaN(a) ? b : a;
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case POWER -> Math.pow(a, b);
      case LESS -> a < b ? 1 : 0;
      case AT_MOST -> a <= b ? 1 : 0;
      case EQUAL -> a == b ? 1 : 0;
      case NEGATE -> -a;
      case MAX -> Math.max(a, b);
      case MIN -> Math.min(a, b);
      case EXP -> Math.exp(a);
      case LOG -> Math.log(a);
      case LOG10 -> Math.log10(a);
      case SQRT -> Math.sqrt(a);
      case CBRT -> Math.cbrt(a);
      case ABS -> Math.abs(a);
      case SIGN -> Math.signum(a);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TAN -> Math.tan(a);
      case ASIN -> Math.asin(a);
      case ACOS -> Math.acos(a);
      case ATAN -> Math.atan(a);
      case SINH -> Math.sinh(a);
      case COSH -> Math.cosh(a);
      case TANH -> Math.tanh(a);
      case ASINH -> FastMath.asinh(a);
      case ACOSH -> FastMath.acosh(a);
      case ATANH -> FastMath.atanh(a);
      case ERF -> erf(a);
      case ERFC -> erfc(a);
    };
  }

  /** Near zero, by a series of terms with one sign. Commons Math's own function allocates. */
  private static double erf(double x) {
    if (Math.abs(x) > 1.5) {
      return Math.copySign(1 - erfc(Math.abs(x)), x);
    }
    double sum = 1;
    for (int n = 30; n > 0; n--) {
      sum = 1 + sum * 2 * x * x / (2 * n + 1);
    }
    return 2 / Math.sqrt(Math.PI) * x * Math.exp(-x * x) * sum;
  }

  /** In the tail, by Laplace's continued fraction, which keeps the digits of a tiny value. */
  private static double erfc(double x) {
    if (!(x > 1.5)) {
      return 1 - erf(x);
    }
    double fraction = x;
    for (int n = 120; n > 0; n--) {
      fraction = x + 0.5 * n / fraction;
    }
    return Math.exp(-x * x) / (Math.sqrt(Math.PI) * fraction);
  }
}
