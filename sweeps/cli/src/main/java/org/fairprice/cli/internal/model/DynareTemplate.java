package org.fairprice.cli.internal.model;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Fills in the templates of Dynare files. A blank is <code>${name}</code>; the directives <code>
 * ${if name}</code>, <code>${else}</code>, <code>${end}</code> and <code>${include template}</code>
 * take a line each. Dynare's own macros could do as much, but would leave the user to read every
 * model in order to edit one.
 */
final class DynareTemplate {
  private static final Pattern BLANK = Pattern.compile("\\$\\{([a-z_]+)}");
  private static final Pattern DIRECTIVE =
      Pattern.compile("( *)\\$\\{(if|else|end|include) ?([a-z_]*)}");

  private final Map<String, String> blanks = new HashMap<>();
  private final Map<String, Boolean> conditions = new HashMap<>();

  void put(String blank, String text) {
    blanks.put(blank, text);
  }

  void set(String condition, boolean holds) {
    conditions.put(condition, holds);
  }

  String fill(String template) throws IOException {
    StringBuilder text = new StringBuilder();
    Deque<Boolean> open = new ArrayDeque<>();
    for (String line : lines(template)) {
      Matcher directive = DIRECTIVE.matcher(line);
      boolean kept = !open.contains(false);
      switch (directive.matches() ? directive.group(2) : "") {
        case "if" -> open.push(kept && given(conditions, directive.group(3)));
        case "else" -> open.push(!open.pop());
        case "end" -> open.pop();
        case "include" ->
            text.append(kept ? fill(directive.group(3)).indent(directive.group(1).length()) : "");
        default -> text.append(kept ? withBlanksFilled(line) + "\n" : "");
      }
    }
    return text.toString();
  }

  private String withBlanksFilled(String line) {
    return BLANK
        .matcher(line)
        .replaceAll(blank -> Matcher.quoteReplacement(given(blanks, blank.group(1))));
  }

  private static <T> T given(Map<String, T> values, String name) {
    return Objects.requireNonNull(values.get(name), name);
  }

  private static List<String> lines(String template) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(DynareTemplate.class.getResourceAsStream(template + ".mod"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    }
  }
}
