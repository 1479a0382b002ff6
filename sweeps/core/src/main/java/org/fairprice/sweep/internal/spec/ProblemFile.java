package org.fairprice.sweep.internal.spec;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.fairprice.engine.Parameter;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.NumberText;
import org.fairprice.sweep.internal.input.TextDecoder;

/** SALib's parameter file: lines of {@code name lower upper [group [distribution]]}. */
public final class ProblemFile {
  private static final Pattern SEPARATOR = Pattern.compile("\\h*[,;]\\h*|\\h+");
  private static final List<String> PARAMETERS =
      Arrays.stream(Parameter.values())
          .filter(p -> p.categories().isEmpty())
          .map(Parameter::label)
          .toList();

  private ProblemFile() {}

  /**
   * One parameter of the problem.
   *
   * @param values as its flag would say them
   * @param group the factor that it belongs to; its own name if it has no group
   */
  public record Line(Parameter parameter, String values, String group, String place) {}

  /** The lines of the file that the settings name, in order; empty if they name none. */
  public static List<Line> read(Settings settings) throws IOException {
    Optional<Path> file = settings.file(Setting.PROBLEM);
    if (file.isEmpty()) {
      return List.of();
    }
    List<String> texts =
        TextDecoder.readSmall(file.get(), SpecFile.MAX_BYTES, settings.dialect().encoding())
            .lines()
            .toList();
    Map<Parameter, Line> lines = new LinkedHashMap<>();
    for (int i = 0; i < texts.size(); i++) {
      String place = file.get() + ", line " + (i + 1);
      try {
        String[] fields = fields(texts.get(i));
        Line line = fields.length == 0 ? null : parse(fields, place);
        if (line != null && lines.put(line.parameter(), line) != null) {
          throw new IllegalArgumentException(line.parameter().label() + " appears twice");
        }
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(place + ": " + e.getMessage(), e);
      }
    }
    if (lines.isEmpty()) {
      throw new IllegalArgumentException(
          file.get() + " has no lines of the form: name lower upper");
    }
    return List.copyOf(lines.values());
  }

  /** Gives each parameter its bounds, unless a flag or the spec file already has. */
  public static void apply(List<Line> lines, Settings settings) {
    lines.forEach(
        line -> settings.putIfAbsent(Setting.of(line.parameter()), line.values(), line.place()));
  }

  private static String[] fields(String line) {
    String text =
        Names.trim(line.replaceFirst("#.*", "").replace("\"", "").replaceFirst("[,;\\h]++$", ""));
    if (text.isEmpty()) {
      return new String[0];
    }
    if (text.matches("[^;\\t]*[0-9],[0-9][^;\\t]*") && text.contains(" ")) {
      throw new IllegalArgumentException(
          "a comma between digits may be a decimal mark or a separator; use decimal points, and one kind of separator");
    }
    // Where semicolons or tabs part the fields, a comma inside one is a decimal mark.
    for (String separator : List.of(";", "\t", ",")) {
      String[] fields = text.split(separator, -1);
      if (fields.length >= 3 && !fields[0].strip().contains(" ") && !fields[0].contains(",")) {
        return Arrays.stream(fields)
            .map(field -> Names.trim(field).replaceFirst("(?<=[0-9]),(?=[0-9])", "."))
            .toArray(String[]::new);
      }
    }
    return SEPARATOR.split(text, -1);
  }

  private static Line parse(String[] fields, String place) {
    if (fields.length < 3 || fields.length > 5) {
      throw new IllegalArgumentException(
          fields.length + " fields, where a line is: name lower upper [group [distribution]]");
    }
    String name = Names.require("parameter", fields[0], PARAMETERS);
    String first = NumberText.decimal(fields[1]).toString();
    String second = NumberText.decimal(fields[2]).toString();
    String group =
        fields.length < 4 || fields[3].isEmpty() || fields[3].equals("NA") ? name : fields[3];
    if (group.matches("[0-9]+") && fields.length == 5 && fields[4].matches("[0-9]+")) {
      throw new IllegalArgumentException("the numbers seem to have decimal commas; use points");
    }
    if (fields.length == 4 && group.matches("(log)?(unif|norm)|triang|truncnorm")) {
      throw new IllegalArgumentException(
          "the fourth field is the group, not the distribution; write NA before "
              + Names.show(group));
    }
    String values =
        switch (fields.length < 5 ? "unif" : fields[4].toLowerCase(Locale.ROOT)) {
          case "unif" -> first + ".." + second;
          case "logunif" -> first + ".." + second + "log";
          case "norm" -> "normal(" + first + "," + second + ")";
          default ->
              throw new IllegalArgumentException(
                  "the distribution "
                      + Names.show(fields[4])
                      + " is not supported. Allowed: unif, logunif, norm.");
        };
    return new Line(Parameter.valueOf(name.toUpperCase(Locale.ROOT)), values, group, place);
  }
}
