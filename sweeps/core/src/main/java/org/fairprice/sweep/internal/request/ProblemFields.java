package org.fairprice.sweep.internal.request;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.NumberText;

/**
 * One line of a problem file, split. As in SALib, a group's name may hold spaces and '#'. SALib has
 * no comments after a line's fields; here a '#' starts one wherever it is not part of a group's
 * name.
 *
 * @param comment what was left out as a comment
 */
record ProblemFields(List<String> fields, String comment) {
  private static final int GROUP = 3;

  /** A longer field is not tested for NA, since trimming it at every '#' would be slow. */
  private static final int MAX_PADDED_NA = 200;

  /** The end of a name, then at most a distribution and a comment. */
  private static final Pattern REST_OF_NAME =
      Pattern.compile(
          "\\S{1,100}+(\\h++(?i:(log)?unif|(log|trunc)?norm|triang|weibull))?(\\h++#.*+)?");

  private static final Pattern COMMA_IN_NUMBER = Pattern.compile("(?<=[0-9]),(?=[0-9])");

  /** Any run of blanks, with at most one comma or semicolon in it. */
  private static final char BLANKS = ' ';

  static ProblemFields of(String line) {
    String text = Names.trim(line);
    for (char separator : List.of(';', '\t', ',')) {
      ProblemFields parted = split(text, separator);
      List<String> fields = parted.fields;
      if (fields.size() >= 3 && !fields.get(0).contains(" ") && !fields.get(0).contains(",")) {
        if (separator == ','
            && fields.stream()
                .allMatch(field -> fields.indexOf(field) == 0 || NumberText.isNumber(field))) {
          requireClearCommas(text, parted);
        }
        // Where semicolons or tabs part the fields, a comma inside a number is its decimal mark.
        return new ProblemFields(
            fields.stream().map(ProblemFields::withPoint).toList(), parted.comment);
      }
    }
    ProblemFields parted = split(text, BLANKS);
    requireClearCommas(text.replaceAll("\"[^\"]*+\"?", "\"\""), parted);
    return parted;
  }

  private static String withPoint(String field) {
    String pointed = COMMA_IN_NUMBER.matcher(field).replaceFirst(".");
    return NumberText.isNumber(pointed) ? pointed : field;
  }

  private static void requireClearCommas(String text, ProblemFields parted) {
    String code =
        parted.comment.isEmpty() ? text : text.substring(0, Math.max(0, text.indexOf('#'))).strip();
    if (code.contains(" ") && COMMA_IN_NUMBER.matcher(code).find()) {
      throw new IllegalArgumentException(
          "a comma between digits may be a decimal mark or a separator; use decimal points, and one kind of separator");
    }
  }

  private static ProblemFields split(String text, char separator) {
    List<String> fields = new ArrayList<>();
    StringBuilder field = new StringBuilder();
    boolean quoted = false;
    int at = 0;
    while (at < text.length() && (quoted || !startsComment(text, at, fields, field, separator))) {
      char c = text.charAt(at);
      int end = quoted ? at : endOfSeparator(text, at, separator);
      if (end > at) {
        fields.add(Names.trim(field.toString()));
        field.setLength(0);
      } else if (c == '"') {
        quoted = !quoted;
      } else {
        field.append(c);
      }
      at = Math.max(end, at + 1);
    }
    fields.add(Names.trim(field.toString()));
    while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
      fields.remove(fields.size() - 1);
    }
    return new ProblemFields(fields, text.substring(at));
  }

  private static int endOfSeparator(String text, int from, char separator) {
    if (separator != BLANKS) {
      return text.charAt(from) == separator ? from + 1 : from;
    }
    int at = afterBlanks(text, from);
    return at < text.length() && ",;".indexOf(text.charAt(at)) >= 0
        ? afterBlanks(text, at + 1)
        : at;
  }

  private static int afterBlanks(String text, int from) {
    int at = from;
    while (at < text.length() && Names.isBlank(text.charAt(at))) {
      at++;
    }
    return at;
  }

  /** "Block #1" and "G#1" are names; "Block # 1" is a name and a comment. */
  private static boolean startsComment(
      String text, int at, List<String> before, CharSequence field, char separator) {
    if (text.charAt(at) != '#') {
      return false;
    }
    boolean inGroup =
        before.size() >= GROUP
            && before.size() <= GROUP + 2
            && NumberText.isNumber(withPoint(before.get(before.size() - 1)));
    if (!inGroup
        || (field.length() < MAX_PADDED_NA
            && List.of("", "NA").contains(Names.trim(field.toString())))) {
      return true;
    }
    if (separator == BLANKS) {
      return !REST_OF_NAME.matcher(text).region(at, text.length()).matches();
    }
    return Names.isBlank(field.charAt(field.length() - 1))
        && (at + 1 == text.length() || Names.isBlank(text.charAt(at + 1)));
  }
}
