package org.fairprice.sweep.internal.request;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.QuarterlySeries;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.internal.Decimals;
import org.fairprice.internal.economy.LinearEconomy;
import org.fairprice.internal.economy.Solution;
import org.fairprice.internal.modelfile.ModelFile;
import org.fairprice.sweep.internal.design.Dependence;
import org.fairprice.sweep.internal.economy.Economies;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.UserFile;
import org.fairprice.sweep.internal.system.Reasons;
import org.fairprice.sweep.internal.table.TextFormat;

/** Reads the files that {@code --model} names, and checks a run's other settings against them. */
public final class ModelFiles {
  private static final String SUFFIX = ".mod";

  /** Why a command or a parameter is not for files. */
  public static final String STAYS_WITH_DYNARE =
      "a model file is solved to first order under its own rule; transitions, optimal policy and higher orders stay with Dynare";

  private ModelFiles() {}

  /** Whether a value of {@code --model} names a file, and not only built-in models. */
  public static boolean areNamed(String text) {
    return text.toLowerCase(Locale.ROOT).matches("(?s).*\\.mod *(,.*)?");
  }

  /**
   * The names in such a value. Only a comma after a file's name parts two, so a folder may have
   * one.
   */
  static List<String> names(String text) {
    return Stream.of(text.split("(?i)(?<=\\.mod) *, *", -1)).distinct().toList();
  }

  /** A value of {@code --model}, with each file's name changed by a rule. */
  public static String relocate(String text, UnaryOperator<String> rule) {
    return areNamed(text) && !isMixed(text)
        ? names(text).stream().map(rule).collect(Collectors.joining(","))
        : text;
  }

  private static boolean isMixed(String text) {
    return Stream.of(text.split(",", -1)).anyMatch(Names.among(Economies.BUILT_IN.names()));
  }

  /** The economies in the files that a value of {@code --model} names. */
  static Economies read(String text, Function<String, Path> locator) {
    if (isMixed(text) || !names(text).stream().allMatch(ModelFiles::areNamed)) {
      throw new IllegalArgumentException(
          "a run has files whose names end in .mod, or built-in models, but not both. To compare with a built-in model, write its file: fairprice dynare --model economy --stochastic --out fairness.mod");
    }
    Map<String, LinearEconomy> files = new LinkedHashMap<>();
    for (String name : names(text)) {
      ModelFile file =
          read(
              locator.apply(name),
              name.substring(
                  Math.max(name.lastIndexOf('/'), name.lastIndexOf(File.separatorChar)) + 1));
      if (files.put(file.name(), file) != null) {
        throw new IllegalArgumentException(
            "two files are called " + file + ", so a table could not tell them apart; rename one");
      }
    }
    return Economies.of(List.copyOf(files.values()), text);
  }

  /** The economy in one file, which messages call by this name. */
  public static ModelFile read(Path path, String name) {
    String stem = TextFormat.printable(name.replaceFirst("(?i)\\.mod$", ""));
    byte[] bytes;
    try (InputStream in = UserFile.open(path)) {
      bytes = in.readNBytes(ModelFile.MAX_LENGTH + 1);
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot read it: " + Reasons.of(e), e);
    }
    if (Files.exists(path.resolveSibling(stem + "_steadystate.m"))) {
      throw new IllegalArgumentException(
          "Dynare would take the steady state from %1$s_steadystate.m beside it, and fairprice runs no MATLAB. Put those formulas in a steady_state_model block, and move %1$s_steadystate.m away."
              .formatted(stem));
    }
    if (bytes.length > ModelFile.MAX_LENGTH) {
      throw new IllegalArgumentException(
          stem + SUFFIX + " is too large: a file may have at most 1 MiB");
    }
    return ModelFile.read(stem, decode(bytes).replaceAll("\r\n?", "\n"));
  }

  /** Text that is not UTF-8 is taken for Latin-1, in which any bytes are valid. */
  private static String decode(byte[] bytes) {
    if (bytes.length > 1 && (bytes[0] ^ bytes[1]) == 1 && (bytes[0] | 1) == -1) {
      return new String(bytes, StandardCharsets.UTF_16);
    }
    try {
      return StandardCharsets.UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes))
          .toString()
          .replaceFirst("^\\uFEFF", "");
    } catch (CharacterCodingException notUnicode) {
      return new String(bytes, StandardCharsets.ISO_8859_1);
    }
  }

  /** Why a built-in parameter cannot be given to these files, and what to write instead. */
  static String whyNot(Parameter parameter, Economies files) {
    if ((parameter.isWhole() && !Economies.FIRM.contains(parameter))
        || List.of(Parameter.RATE_FLOOR, Parameter.INITIAL_INFLATION).contains(parameter)
        || parameter.label().matches("(?!cost|target).*_shock|.*_weight")) {
      return STAYS_WITH_DYNARE;
    }
    String names = String.join(" or ", files.names());
    if (Economies.FIRM.contains(parameter)) {
      return "this is about fairprice's firm, to which no parameter of "
          + names
          + " is tied. "
          + Economies.HOW_TO_TAG;
    }
    return "no parameter of %1$s is declared to be fairprice's %2$s. For the file's own parameter, use --set %3$s=VALUES. To make one ours, declare it as in: parameters %3$s (fairprice='%2$s');"
        .formatted(
            names,
            parameter.label(),
            files.parameter(parameter.label()).isPresent() ? parameter.label() : "NAME");
  }

  /**
   * Checks that each file has the values that it needs, and says once what a user should know of
   * it.
   *
   * @param given the parameters that have a value or a prior from outside the file
   * @param fixed the point that all cases share, with any data
   */
  public static void check(
      Economies economies,
      Function<ModelFile, Collection<ModelParameter>> given,
      Parameters fixed,
      Consumer<String> notes) {
    for (ModelFile file : economies.files()) {
      List<ModelParameter> set =
          Stream.concat(
                  given.apply(file).stream(),
                  Calibrator.implied(Dependence.targets(given.apply(file))).stream())
              .map(file::meaning)
              .filter(file.parameters()::contains)
              .toList();
      for (ModelParameter parameter : set) {
        if (set.indexOf(parameter) != set.lastIndexOf(parameter)) {
          throw new IllegalArgumentException(
              "%s of %s is fairprice's %s, which is given, or implied by targets, as well; give it once"
                  .formatted(file.spelling(parameter).label(), file, parameter.label()));
        }
      }
      file.requireValues(set::contains);
      file.note()
          .ifPresent(note -> notes.accept(note.startsWith("Note: ") ? note : "Note: " + note));
      List<String> following =
          set.stream()
              .flatMap(parameter -> file.frozenByDynare(parameter).stream())
              .filter(follower -> !set.contains(follower))
              .map(follower -> file.spelling(follower).label())
              .distinct()
              .toList();
      if (!following.isEmpty()) {
        notes.accept(
            "Note: In %s these follow the parameters that you set, as if the file had been edited: %s. Dynare's estimation would keep them at their first values."
                .formatted(file, Names.few(following)));
      }
      fixed
          .data()
          .filter(data -> !fixed.demeans())
          .ifPresent(data -> warnOfMeans(file, data, fixed, notes));
    }
  }

  private static void warnOfMeans(
      ModelFile file, QuarterlySeries data, Parameters point, Consumer<String> notes) {
    Solution solution = new Solution(file);
    solution.solve(PointBatch.of(point), 0);
    List<String> far = new ArrayList<>();
    for (String name : data.names()) {
      double mean = data.mean(name);
      double steady = solution.steadyState(file.variable(name));
      double variance =
          IntStream.range(0, data.size())
              .mapToDouble(t -> Math.pow(data.value(name, t) - mean, 2))
              .filter(Double::isFinite)
              .average()
              .orElse(0);
      if (Math.abs(mean - steady) > Math.sqrt(variance)) {
        far.add(
            "%s (%s against %s)"
                .formatted(name, Decimals.rounded(mean, 3), Decimals.rounded(steady, 3)));
      }
    }
    if (!far.isEmpty()) {
      notes.accept(
          "Warning: these series have a mean that is more than a standard deviation from their steady state in %s: %s. Check their units, or add --demean to remove each series' mean."
              .formatted(file, Names.few(far)));
    }
  }

  /** Reads any model files. Only a command that takes --set can run them. */
  static Economies choose(
      Settings settings, List<Setting> allowed, Function<String, Path> locator) {
    Economies economies = settings.economies();
    Optional<String> model = settings.text(Setting.MODEL);
    if (model.filter(ModelFiles::areNamed).isPresent()) {
      if (!allowed.contains(Setting.SET)) {
        throw settings.refusal(Setting.MODEL, STAYS_WITH_DYNARE);
      }
      economies = settings.get(Setting.MODEL, text -> read(text, locator)).orElseThrow();
      settings.forbid(STAYS_WITH_DYNARE, Setting.SHOCKS);
    }
    if (allowed.contains(Setting.MODEL) && model.isPresent() && economies.files().size() != 1) {
      throw settings.refusal(
          Setting.MODEL,
          economies.areBuiltIn()
              ? "name a file that ends in .mod. Without one, the outputs are the fairness model's, and those that start with textbook_ are the textbook's."
              : "this command takes one file, since a column is one model's output");
    }
    return economies;
  }

  /** The parameter that --set or a spec names at this place. */
  static ModelParameter parameter(Economies economies, String name, String place) {
    return economies
        .parameter(name)
        .or(
            () ->
                economies.areBuiltIn()
                    ? Names.find(name, economies.labels()).flatMap(economies::parameter)
                    : Optional.empty())
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    place + ": " + Names.unknown("parameter", name, economies.labels())));
  }
}
