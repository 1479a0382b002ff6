package org.fairprice.internal.modelfile;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Range;
import org.fairprice.internal.Decimals;
import org.fairprice.internal.economy.OwnParameter;

/** A file's parameters as users see them, and how they depend on one another. */
final class FileParameters {
  /** In the order of the program's settings. */
  final List<ModelParameter> parameters;

  /** The same under the file's own names. A tagged one that has another name answers to both. */
  final List<ModelParameter> spellings;

  private final String file;
  private final Program program;
  private final Map<String, String> texNames;

  FileParameters(String file, Program program, Map<String, String> texNames) {
    this.file = file;
    this.program = program;
    this.texNames = Collections.unmodifiableMap(texNames);
    parameters = program.settings.stream().map(this::declare).toList();
    spellings = program.settings.stream().map(this::spell).toList();
  }

  ModelParameter spelling(ModelParameter parameter) {
    return spellings.get(parameters.indexOf(meaning(parameter)));
  }

  ModelParameter meaning(ModelParameter parameter) {
    return spellings.contains(parameter) ? parameters.get(spellings.indexOf(parameter)) : parameter;
  }

  private ModelParameter declare(Program.Setting setting) {
    Symbol symbol = setting.symbol();
    double value = program.valueOf(setting.value());
    boolean isDeviation =
        program.deviations.contains(setting) || program.measurementErrors.contains(setting);
    Range range = isDeviation ? Range.atLeast(0) : Range.above(Double.NEGATIVE_INFINITY);
    ModelParameter parameter =
        symbol.tag != null
            ? symbol.tag
            : new OwnParameter(symbol.name, value, range, "", symbol.words, plain(symbol));
    // A value that is NaN only for want of another one may still be completed by a point.
    if ((isDeviation || symbol.tag != null)
        && !parameter.allows(value)
        && isComplete(setting.value())) {
      throw setting
          .place()
          .fault(
              symbol.name
                  + " = "
                  + Decimals.exact(value)
                  + " is out of range: "
                  + (isDeviation
                      ? "a standard deviation or a variance"
                      : "as fairprice's " + parameter.label() + " it")
                  + " must be "
                  + parameter.range());
    }
    return parameter;
  }

  private ModelParameter spell(Program.Setting setting) {
    ModelParameter declared = parameters.get(program.settings.indexOf(setting));
    Symbol symbol = setting.symbol();
    return declared.label().equals(symbol.name)
        ? declared
        : new OwnParameter(
            symbol.name,
            program.valueOf(setting.value()),
            declared.range(),
            "",
            symbol.words,
            plain(symbol));
  }

  /** Its long name or, if it has none, its TeX name. */
  String words(Symbol symbol) {
    return symbol.words.equals(symbol.name) ? plain(symbol) : symbol.words;
  }

  private String plain(Symbol symbol) {
    return TexNames.plain(texNames.getOrDefault(symbol.name, "")).orElse(symbol.name);
  }

  /** The parameters that some expressions use, under every name that they have. */
  List<ModelParameter> feeding(List<Expr> expressions) {
    Set<Expr> parts = Set.copyOf(Expr.parts(expressions, part -> true));
    return select(setting -> parts.contains(setting.input())).stream()
        .flatMap(parameter -> Stream.of(parameter, spelling(parameter)))
        .distinct()
        .toList();
  }

  boolean isComplete(Expr value) {
    return !Double.isNaN(program.valueOf(value))
        || program.missing(List.of(value), setting -> false).isEmpty();
  }

  /** The other parameters whose assignments use this one, directly or not. */
  List<ModelParameter> followers(ModelParameter parameter) {
    Set<Expr> following = new HashSet<>(Set.of(setting(parameter).input()));
    List<Expr> values = program.settings.stream().map(Program.Setting::value).toList();
    for (Expr part : Expr.parts(values, part -> true)) {
      if (following.contains(part.left) || following.contains(part.right)) {
        following.add(part);
      }
    }
    Symbol own = setting(parameter).symbol();
    return select(other -> other.symbol() != own && following.contains(other.value()));
  }

  private List<ModelParameter> select(Predicate<Program.Setting> test) {
    return IntStream.range(0, parameters.size())
        .filter(k -> test.test(program.settings.get(k)))
        .mapToObj(parameters::get)
        .toList();
  }

  Program.Setting setting(ModelParameter parameter) {
    int index = parameters.indexOf(meaning(parameter));
    if (index < 0) {
      throw new IllegalArgumentException(file + " has no parameter " + parameter.label());
    }
    return program.settings.get(index);
  }
}
