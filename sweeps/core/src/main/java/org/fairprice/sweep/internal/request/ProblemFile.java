package org.fairprice.sweep.internal.request;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Range;
import org.fairprice.sweep.internal.economy.Economies;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.NumberText;
import org.fairprice.sweep.internal.input.UserFile;
import org.fairprice.sweep.internal.input.text.TextDecoder;

/** SALib's parameter file: lines of {@code name lower upper [group [distribution]]}. */
public final class ProblemFile {
  private static final List<String> DISTRIBUTIONS =
      List.of("unif", "logunif", "norm", "lognorm", "triang", "truncnorm", "weibull");

  /** These have more numbers than SALib's files have room for, so a line may list more. */
  private static final List<String> LONG_FORMS = List.of("triang", "truncnorm", "weibull");

  private ProblemFile() {}

  /**
   * One parameter of the problem.
   *
   * @param distribution in lower case, and not yet checked: a matrix that is already drawn needs
   *     none
   * @param group the factor that it belongs to; its own name if it has no group
   */
  public record Line(
      ModelParameter parameter,
      List<BigDecimal> numbers,
      String distribution,
      String group,
      String place) {
    /** The parameter's distribution, in the words that its flag takes. */
    String values() {
      String all = numbers.stream().map(BigDecimal::toString).collect(Collectors.joining(","));
      return switch (distribution) {
        case "unif" -> all.replace(",", "..");
        case "logunif" -> all.replace(",", "..") + "log";
        case "norm" -> "normal(" + all + ")";
        case "lognorm", "triang", "truncnorm", "weibull" -> distribution + "(" + all + ")";
        default ->
            throw new IllegalArgumentException(
                "%s: unknown distribution %s. A problem file has SALib's: %s."
                    .formatted(place, Names.show(distribution), String.join(", ", DISTRIBUTIONS)));
      };
    }

    /** The interval that the draws lie in, if the distribution has one. */
    Optional<Range> bounds() {
      double first = numbers.get(0).doubleValue();
      if (distribution.equals("triang") && numbers.size() == 2) {
        return Optional.of(new Range(0, true, first, true));
      }
      boolean bounded = List.of("unif", "logunif", "triang", "truncnorm").contains(distribution);
      return bounded
          ? Optional.of(new Range(first, true, numbers.get(1).doubleValue(), true))
          : Optional.empty();
    }
  }

  /** The lines of the file that the settings name, in order; empty if they name none. */
  public static List<Line> read(Settings settings, Consumer<String> notes) throws IOException {
    Optional<Path> file = settings.file(Setting.PROBLEM);
    if (file.isEmpty()) {
      return List.of();
    }
    List<String> texts =
        TextDecoder.readSmall(
                file.get(), SpecFile.MAX_BYTES, settings.tables().dialect().encoding())
            .lines()
            .toList();
    Map<ModelParameter, Line> lines = new LinkedHashMap<>();
    List<String> doubts = new ArrayList<>();
    for (int i = 0; i < texts.size(); i++) {
      String place = UserFile.name(file.get()) + ", line " + (i + 1);
      try {
        ProblemFields parted = ProblemFields.of(texts.get(i));
        if (parted.fields().isEmpty()) {
          continue;
        }
        Line line = parse(parted.fields(), place, settings.economies());
        if (lines.put(line.parameter(), line) != null) {
          throw new IllegalArgumentException(line.parameter().label() + " appears twice");
        }
        warnOfGroup(line, parted.comment(), doubts::add);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(place + ": " + e.getMessage(), e);
      }
    }
    if (lines.isEmpty()) {
      throw new IllegalArgumentException(
          UserFile.name(file.get()) + " has no lines of the form: name lower upper");
    }
    if (!doubts.isEmpty()) {
      String count = " (The first of %s lines with a doubtful group.)".formatted(doubts.size());
      notes.accept(doubts.get(0) + (doubts.size() > 1 ? count : ""));
    }
    return List.copyOf(lines.values());
  }

  /** Gives each parameter its distribution, unless a flag or the spec file already has. */
  public static void apply(List<Line> lines, Settings settings) {
    lines.forEach(
        line -> settings.putIfAbsent(Setting.of(line.parameter()), line.values(), line.place()));
  }

  private static Line parse(List<String> fields, String place, Economies economies) {
    String last = fields.get(fields.size() - 1).toLowerCase(Locale.ROOT);
    if (fields.size() < 3 || fields.size() > (LONG_FORMS.contains(last) ? 7 : 5)) {
      throw new IllegalArgumentException(
          fields.size() + " fields, where a line is: name lower upper [group [distribution]]");
    }
    List<String> numeric =
        economies.parameters().stream()
            .filter(p -> p.categories().isEmpty())
            .map(ModelParameter::label)
            .toList();
    String name = Names.require("parameter", fields.get(0), numeric);
    int groupAt = Math.max(3, fields.size() - 2);
    List<BigDecimal> numbers =
        fields.subList(1, groupAt).stream().map(NumberText::decimal).toList();
    String group =
        fields.size() <= groupAt || List.of("", "NA").contains(fields.get(groupAt))
            ? name
            : fields.get(groupAt);
    if (group.matches("[0-9]+") && fields.size() == 5 && last.matches("[0-9]+")) {
      throw new IllegalArgumentException("the numbers seem to have decimal commas; use points");
    }
    if (LONG_FORMS.contains(last) && NumberText.isNumber(group)) {
      throw new IllegalArgumentException(
          "the field before %s is the group, not one of its numbers; write NA or a name there"
              .formatted(last));
    }
    return new Line(
        economies.parameter(name).orElseThrow(),
        numbers,
        fields.size() < 5 ? "unif" : last,
        group,
        place);
  }

  private static void warnOfGroup(Line line, String comment, Consumer<String> notes) {
    Consumer<String> warn = doubt -> notes.accept("Warning: " + line.place() + ": " + doubt);
    String group = Names.show(line.group());
    String key = Names.key(line.group());
    if (DISTRIBUTIONS.contains(key)
        || key.matches("(log|truncated)?(uniform|normal)|triangular|gaussian")) {
      warn.accept(
          group
              + " stands in the fourth field, and so names a group, not a distribution. For the distribution, write NA before it.");
    } else if (line.group().contains("#") && !line.group().matches("[^#]*+#[0-9]++")) {
      warn.accept(
          "the group is %s, as in SALib. A comment there needs a space on each side of its '#'."
              .formatted(group));
    } else if (comment.matches("# *+[0-9]++") && !line.group().equals(line.parameter().label())) {
      warn.accept(
          "the group is %s, and %s is a comment. If it is part of the name, put the name in quotes."
              .formatted(group, Names.show(comment)));
    }
  }
}
