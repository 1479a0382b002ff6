package org.fairprice.sweep.internal.spec;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.TextDecoder;
import org.fairprice.sweep.internal.table.TextFormat;

/** A TOML file whose keys are the flags' names. Files that it names are found beside it. */
final class SpecFile {
  static final int MAX_BYTES = 1 << 20;

  private static final List<Setting> PATHS =
      List.of(Setting.POINTS, Setting.PROBLEM, Setting.OUT, Setting.PLOT);

  private final Path file;
  private final String content;
  private final List<Setting> allowed;
  private final Settings into;
  private final Set<Setting> seen = new HashSet<>();

  private SpecFile(Path file, List<Setting> allowed, Settings into) throws IOException {
    this.file = file;
    this.allowed = allowed.stream().filter(setting -> !setting.equals(Setting.SPEC)).toList();
    this.into = into;
    // TOML has no use for a typographic minus or a no-break space, which editors put in.
    content =
        TextDecoder.readSmall(file, MAX_BYTES, into.dialect().encoding())
            .replaceAll("\r\n?", "\n")
            .replaceAll("\u2212(?=[0-9.])", "-")
            .replaceAll("(?m)(?<=^|=)\\h+|\\h+(?==|$)", " ");
  }

  static void read(Path file, List<Setting> allowed, Settings into) throws IOException {
    SpecFile spec = new SpecFile(file, allowed, into);
    JsonNode root = spec.parse();
    if (root.isEmpty()) {
      throw new IllegalArgumentException(file + " has no settings");
    }
    spec.take(root);
  }

  private JsonNode parse() {
    try {
      return new TomlMapper().readTree(content);
    } catch (JacksonException e) {
      JsonLocation at = e.getLocation();
      throw new IllegalArgumentException(
          file
              + (at == null ? "" : ", line " + at.getLineNr())
              + ": not valid TOML ("
              + TextFormat.printable(e.getOriginalMessage())
              + "). Words, ranges and percentages need straight quotes, as in theta = \"1..20x100\".",
          e);
    }
  }

  private void take(JsonNode table) {
    List<String> names = allowed.stream().map(Setting::name).toList();
    for (Map.Entry<String, JsonNode> entry : table.properties()) {
      String key = entry.getKey();
      if (Names.key(key).equals("parameters") && entry.getValue().isObject()) {
        take(entry.getValue());
        continue;
      }
      String place = place(key);
      Setting setting =
          allowed.get(
              names.indexOf(
                  Names.find(key, names)
                      .orElseThrow(
                          () ->
                              new IllegalArgumentException(
                                  place + ": " + Names.unknown("key", key, names)))));
      if (!seen.add(setting)) {
        throw new IllegalArgumentException(place + ": " + setting.name() + " is set twice");
      }
      String text = text(entry.getValue(), setting.repeatable() ? "\n" : ",", place);
      into.putIfAbsent(
          setting, PATHS.contains(setting) ? beside(text) : text, place + ", " + setting.name());
    }
  }

  /** By name rather than by path, since on Spark the spec may have come from a URL. */
  private String beside(String name) {
    String spec = into.text(Setting.SPEC).orElseThrow();
    return name.startsWith("/") || name.contains(":/")
        ? name
        : spec.substring(0, spec.lastIndexOf('/') + 1) + name;
  }

  private static String text(JsonNode value, String separator, String place) {
    List<String> items = new ArrayList<>();
    for (JsonNode item : value.isArray() ? value : List.of(value)) {
      if (item.isContainerNode()) {
        throw new IllegalArgumentException(
            place + ": the value must be a number, a string, or a list of them");
      }
      if (value.isArray() && item.asText().contains(separator)) {
        throw new IllegalArgumentException(
            place + ": " + Names.show(item.asText()) + " must be one value; decimals take a point");
      }
      items.add(item.asText());
    }
    return String.join(separator, items);
  }

  /** The parser keeps no positions, so the key is looked for. */
  private String place(String key) {
    Matcher at =
        Pattern.compile("(?m)^[ \\[\"']*" + Pattern.quote(key) + "[ \"']*[=\\].]").matcher(content);
    return at.find()
        ? file + ", line " + content.substring(0, at.start() + 1).lines().count()
        : file.toString();
  }
}
