package org.fairprice.sweep.internal.request;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.UserFile;
import org.fairprice.sweep.internal.input.text.TextDecoder;
import org.fairprice.sweep.internal.table.TextFormat;

/** A TOML file whose keys are the flags' names. Files that it names are found beside it. */
final class SpecFile {
  static final int MAX_BYTES = 1 << 20;

  private final String file;
  private final boolean isStream;
  private final String content;
  private final Map<String, Setting> byName = new LinkedHashMap<>();
  private final Settings into;
  private final Set<Setting> seen = new HashSet<>();

  private SpecFile(Path file, List<Setting> allowed, Settings into) throws IOException {
    this.file = UserFile.name(file);
    isStream = UserFile.isStream(file);
    allowed.forEach(setting -> byName.putIfAbsent(setting.name(), setting));
    byName.remove(Setting.SPEC.name());
    this.into = into;
    // TOML has no use for a typographic minus or a no-break space, which editors put in.
    content =
        TextDecoder.readSmall(file, MAX_BYTES, into.tables().dialect().encoding())
            .replaceAll("\r\n?", "\n")
            .replaceAll("\u2212(?=[0-9.])", "-")
            .transform(SpecFile::withPlainSpaces);
  }

  /** Each run of blanks is matched once, and replaced if it touches '=' or an end of its line. */
  private static String withPlainSpaces(String text) {
    IntPredicate isEdge =
        at -> at < 0 || at == text.length() || "=\n".indexOf(text.charAt(at)) >= 0;
    return Pattern.compile("\\h++")
        .matcher(text)
        .replaceAll(run -> isEdge.test(run.start() - 1) || isEdge.test(run.end()) ? " " : "$0");
  }

  static void read(Path file, List<Setting> allowed, Settings into) throws IOException {
    SpecFile spec = new SpecFile(file, allowed, into);
    JsonNode root = spec.parse();
    if (root.isEmpty()) {
      throw new IllegalArgumentException(spec.file + " has no settings");
    }
    spec.take(root, true);
  }

  private JsonNode parse() {
    try {
      return new TomlMapper().readTree(content);
    } catch (JacksonException e) {
      JsonLocation at = e.getLocation();
      String place = at == null ? file : file + ", line " + at.getLineNr();
      throw new IllegalArgumentException(
          "%s: not valid TOML (%s). Words, ranges and percentages need straight quotes, as in theta = \"1..20x100\"."
              .formatted(place, TextFormat.printable(e.getOriginalMessage())),
          e);
    }
  }

  private void take(JsonNode table, boolean atTop) {
    for (Map.Entry<String, JsonNode> entry : table.properties()) {
      String key = entry.getKey();
      if (atTop && Names.key(key).equals("parameters") && entry.getValue().isObject()) {
        take(entry.getValue(), false);
        continue;
      }
      if (atTop
          && key.equals(Setting.SET.name())
          && byName.containsKey(key)
          && entry.getValue().isObject()) {
        for (Map.Entry<String, JsonNode> one : entry.getValue().properties()) {
          String place = place(one.getKey());
          into.assignLater(
              one.getKey(), text(one.getValue(), ",", place), place + ", " + one.getKey());
        }
        continue;
      }
      take(key, entry.getValue());
    }
  }

  private void take(String key, JsonNode value) {
    String place = place(key);
    Setting setting = Names.find(key, byName.keySet()).map(byName::get).orElse(null);
    if (setting == null) {
      throw new IllegalArgumentException(place + ": " + Names.unknown("key", key, byName.keySet()));
    }
    if (!seen.add(setting)) {
      throw new IllegalArgumentException(place + ": " + setting.name() + " is set twice");
    }
    if (setting.repeatable() && value.isArray() && value.isEmpty()) {
      return;
    }
    String text = text(value, setting.repeatable() ? "\n" : ",", place);
    into.putIfAbsent(
        setting,
        setting.isPath()
            ? beside(text)
            : setting.name().equals(Setting.MODEL.name())
                ? ModelFiles.relocate(text, this::beside)
                : text,
        place + ", " + setting.name());
  }

  /** A file in the spec's folder. It is joined as text, since on Spark that may be a URL. */
  private String beside(String name) {
    String spec = into.text(Setting.SPEC).orElseThrow();
    return isStream || name.equals("-") || name.startsWith("/") || name.contains(":/")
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

  /** The parser keeps no positions, so the key is looked for at the start of each line. */
  private String place(String key) {
    Pattern start = Pattern.compile("[ \\[\"']*+" + Pattern.quote(key) + "[ \"']*+[=\\].]");
    List<String> lines = content.lines().toList();
    return IntStream.range(0, lines.size())
        .filter(i -> start.matcher(lines.get(i)).lookingAt())
        .mapToObj(i -> file + ", line " + (i + 1))
        .findFirst()
        .orElse(file);
  }
}
