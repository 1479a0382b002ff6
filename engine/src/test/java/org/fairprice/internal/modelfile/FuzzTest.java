package org.fairprice.internal.modelfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;
import org.fairprice.engine.Reason;
import org.fairprice.internal.Lists;
import org.junit.jupiter.api.Test;

/** A mutant is either refused with a place, or agrees with a plain evaluator's differences. */
class FuzzTest {
  private static final Map<String, DoubleUnaryOperator> FUNCTIONS = new LinkedHashMap<>();

  static {
    FUNCTIONS.put("exp", Math::exp);
    FUNCTIONS.put("ln", Math::log);
    FUNCTIONS.put("log10", Math::log10);
    FUNCTIONS.put("sqrt", Math::sqrt);
    FUNCTIONS.put("cbrt", Math::cbrt);
    FUNCTIONS.put("abs", Math::abs);
    FUNCTIONS.put("sign", Math::signum);
    FUNCTIONS.put("sin", Math::sin);
    FUNCTIONS.put("cos", Math::cos);
    FUNCTIONS.put("tan", Math::tan);
    FUNCTIONS.put("asin", Math::asin);
    FUNCTIONS.put("acos", Math::acos);
    FUNCTIONS.put("atan", Math::atan);
    FUNCTIONS.put("sinh", Math::sinh);
    FUNCTIONS.put("cosh", Math::cosh);
    FUNCTIONS.put("tanh", Math::tanh);
    FUNCTIONS.put("asinh", x -> Math.log(x + Math.sqrt(x * x + 1)));
    FUNCTIONS.put("acosh", x -> Math.log(x + Math.sqrt(x * x - 1)));
    FUNCTIONS.put("atanh", x -> Math.log((1 + x) / (1 - x)) / 2);
    FUNCTIONS.put("erf", x -> Double.isNaN(x) ? x : Erf.erf(x));
    FUNCTIONS.put("normcdf", x -> Double.isNaN(x) ? x : (1 + Erf.erf(x / Math.sqrt(2))) / 2);
    FUNCTIONS.put("normpdf", x -> Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI));
  }

  private static final List<String> NAMES = List.copyOf(FUNCTIONS.keySet());
  private static final List<String> LEAVES =
      List.of("x", "x(-1)", "x(+1)", "x(-2)", "a", "1.7", "2");
  private static final List<String> OPERATORS = List.of("+", "-", "*", "/", "^", "<", ">=");

  /** Where x is 0.6, and a shock moves it by 1, 1/2, 1/4 and so on. */
  private static final String FILE =
      """
      var x y; varexo e; parameters a; a = 0.35;
      model; x = 0.3 + x(-1)/2 + e; y = %s; end;
      shocks; var e = 1; end;
      """;

  private final Random random = new Random(3);

  private String any(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String expression(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(8)) {
      case 0 -> any(LEAVES);
      case 1 -> "- " + expression(depth - 1);
      case 2 -> "( " + expression(depth - 1) + " )";
      case 3, 4 -> any(NAMES) + " ( " + expression(depth - 1) + " )";
      case 5 ->
          any(List.of("max", "min")) + " ( " + expression(depth - 1) + " , " + any(LEAVES) + " )";
      default -> expression(depth - 1) + " " + any(OPERATORS) + " " + expression(depth - 1);
    };
  }

  private List<String> mutate(String text, List<String> spare) {
    List<String> words = new ArrayList<>(List.of(text.split(" ")));
    int at = random.nextInt(words.size());
    switch (random.nextInt(4)) {
      case 0 -> words.remove(at);
      case 1 -> words.add(at, any(spare));
      case 2 -> words.set(at, any(spare));
      default -> Collections.swap(words, at, random.nextInt(words.size()));
    }
    return words;
  }

  @Test
  void anExpressionAgreesWithASecondRoute() {
    List<String> spare = Lists.join(LEAVES, OPERATORS, List.of("exp", "(", ")", ","));
    int compared = 0;
    for (int trial = 0; trial < 3000; trial++) {
      String original = expression(4);
      List<String> words = trial % 2 == 0 ? List.of(original.split(" ")) : mutate(original, spare);
      String text = String.join(" ", words);
      if (text.matches("(.* )?[xa] \\( ([-+] )?2 \\).*")) {
        // These words happen to make a lead or a lag, which the evaluator does not know.
        continue;
      }
      Optional<Solved> solved = read(FILE.formatted(text));
      Evaluator evaluator = new Evaluator(words, 0);
      assertThat(solved.isPresent()).as(text).isEqualTo(evaluator.valid);
      double slope = slope(words, 1e-6);
      boolean smooth = Math.abs(slope - slope(words, -1e-6)) < 1e-3 && Math.abs(slope) < 1e3;
      if (evaluator.valid && smooth && Math.abs(evaluator.value) < 1e3 && solved.get().isSolved()) {
        assertThat(solved.get().steady("y")).as(text).isCloseTo(evaluator.value, within(1e-9));
        assertThat(solved.get().response("y", "e", 2))
            .as(text)
            .isCloseTo((slope + slope(words, -1e-6)) / 2, within(1e-5));
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(1200);
  }

  private static double slope(List<String> words, double size) {
    return (new Evaluator(words, size).value - new Evaluator(words, 0).value) / size;
  }

  @Test
  void aDamagedFileIsReadOrRefusedWithAPlace() throws IOException {
    String text =
        Files.readString(Path.of("src/test/resources/reference/timing.mod"))
            + "\nvarobs y; estimated_params; a, 0.3, 0, 1, beta_pdf, 0.3, 0.1; stderr y; end;";
    text =
        ("@#define n = 1\n@#if n > 0\nclose all\n@#endif\n" + text)
            .replaceAll("[;,=()\\[\\]\n]", " $0 ");
    List<String> spare =
        Lists.join(List.of(text.split(" +")), List.of("'", "$", "/*", "%", "@{", "...", "\0"));
    int read = 0;
    for (int trial = 0; trial < 1500; trial++) {
      String mutant = String.join(" ", mutate(text, spare));
      mutant = trial % 10 == 0 ? mutant.substring(0, random.nextInt(mutant.length())) : mutant;
      Optional<Solved> solved = read(mutant);
      if (solved.isPresent()) {
        read++;
        assertThat(solved.get().why().isEmpty()).isEqualTo(solved.get().reason == Reason.NONE);
      }
    }
    assertThat(read).isBetween(100, 1000);
  }

  private static Optional<Solved> read(String text) {
    try {
      return Optional.of(new Solved(text));
    } catch (IllegalArgumentException refusal) {
      assertThat(refusal).as(text).hasMessageMatching("(?s)test\\.mod, line \\d+, column \\d+: .+");
      return Optional.empty();
    }
  }

  /**
   * Evaluates words two quarters after a shock of some size, with one method for each precedence.
   */
  private static final class Evaluator {
    final double value;
    boolean valid = true;
    private final Deque<String> words;
    private final double size;

    Evaluator(List<String> words, double size) {
      this.words = new ArrayDeque<>(words);
      this.size = size;
      value = comparison();
      valid &= this.words.isEmpty();
    }

    private boolean take(String word) {
      return word.equals(words.peek()) && words.remove(word);
    }

    private double comparison() {
      double left = sum();
      while ("<".equals(words.peek()) || ">=".equals(words.peek())) {
        left = (words.remove().equals("<") ? left < sum() : left >= sum()) ? 1 : 0;
      }
      return left;
    }

    private double sum() {
      double left = product();
      while ("+".equals(words.peek()) || "-".equals(words.peek())) {
        left += words.remove().equals("+") ? product() : -product();
      }
      return left;
    }

    private double product() {
      double left = factor();
      while ("*".equals(words.peek()) || "/".equals(words.peek())) {
        left = words.remove().equals("*") ? left * factor() : left / factor();
      }
      return left;
    }

    private double factor() {
      if (take("-")) {
        return -factor();
      }
      if (take("+")) {
        return factor();
      }
      double base = atom();
      if (!take("^")) {
        return base;
      }
      return Math.pow(
          base, "-".equals(words.peek()) || "+".equals(words.peek()) ? factor() : atom());
    }

    private double inside(String opening, String closing) {
      valid &= opening.isEmpty() || take(opening);
      double inner = valid ? comparison() : Double.NaN;
      valid &= take(closing);
      return inner;
    }

    private double atom() {
      String word = words.isEmpty() ? "" : words.remove();
      return switch (word) {
        case "x(-2)" -> 0.6 + size;
        case "x(-1)" -> 0.6 + size / 2;
        case "x" -> 0.6 + size / 4;
        case "x(+1)" -> 0.6 + size / 8;
        case "a" -> 0.35;
        case "1.7", "2" -> Double.parseDouble(word);
        case "(" -> inside("", ")");
        case "max" -> Math.max(inside("(", ","), inside("", ")"));
        case "min" -> Math.min(inside("(", ","), inside("", ")"));
        default -> {
          valid &= FUNCTIONS.containsKey(word);
          yield valid ? FUNCTIONS.get(word).applyAsDouble(inside("(", ")")) : Double.NaN;
        }
      };
    }
  }
}
