package org.fairprice.internal.modelfile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A text's tokens, and a position among them. Any text can be split, MATLAB's included, so a fault
 * shows only when a token is used.
 */
final class Tokens {
  /** One group for each {@link Token.Kind}, in their order. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "([A-Za-z_]\\w*+)"
              + "|((?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eEdD][-+]?\\d++)?)"
              // A quote straight after a value is MATLAB's transpose, and opens no string.
              + "|((?<![\\w)\\]}.'])'(?:[^'\\n]++|'')*+'|\"[^\"\\n]*+\")"
              + "|(\\$[^$\\n]*+\\$)"
              + "|([<>=!~]=|&&|\\|\\||/\\*|.)",
          Pattern.DOTALL);

  private final List<Token> list;
  private final Token end;
  private int position;

  private Tokens(List<Token> list, Token end) {
    this.list = list;
    this.end = end;
  }

  /** Splits a text that starts on this line of a file, and leaves out its comments. */
  static Tokens of(String file, String text, int firstLine, String endName) {
    List<Token> list = new ArrayList<>();
    Matcher matcher = TOKEN.matcher(text).useTransparentBounds(true);
    int lastClosing = text.lastIndexOf("*/");
    int line = firstLine;
    int lineStart = 0;
    boolean startsLine = true;
    int at = 0;
    while (at < text.length()) {
      int next = afterBlank(text, at, lastClosing);
      if (next == at && matcher.region(at, text.length()).lookingAt()) {
        list.add(token(matcher, file, line, at - lineStart + 1, startsLine));
        startsLine = false;
        next = matcher.end();
      }
      startsLine |= text.charAt(at) == '\n';
      for (; at < next; at++) {
        if (text.charAt(at) == '\n') {
          line++;
          lineStart = at + 1;
        }
      }
    }
    return new Tokens(
        list, new Token(Token.Kind.END, endName, file, line, at - lineStart + 1, true));
  }

  /** The end of the space or the comment that starts here, if one does. */
  private static int afterBlank(String text, int at, int lastClosing) {
    if (text.startsWith("/*", at) && at + 2 <= lastClosing) {
      return text.indexOf("*/", at + 2) + 2;
    }
    // MATLAB's three dots join the next line to this one.
    boolean joins = text.startsWith("...", at);
    if (joins || text.startsWith("%", at) || text.startsWith("//", at)) {
      int end = text.indexOf('\n', at);
      return end < 0 ? text.length() : joins ? end + 1 : end;
    }
    char c = text.charAt(at);
    return Character.isWhitespace(c) || Character.isSpaceChar(c) ? at + 1 : at;
  }

  private static Token token(Matcher match, String file, int line, int column, boolean startsLine) {
    int group = 1;
    while (match.start(group) < 0) {
      group++;
    }
    Token.Kind kind = Token.Kind.values()[group - 1];
    String text = match.group();
    if (kind == Token.Kind.STRING || kind == Token.Kind.TEX) {
      text = text.substring(1, text.length() - 1);
    }
    return new Token(kind, text, file, line, column, startsLine);
  }

  Token peek() {
    return peek(0);
  }

  Token peek(int ahead) {
    return position + ahead < list.size() ? list.get(position + ahead) : end;
  }

  Token next() {
    Token token = peek();
    position++;
    return token;
  }

  boolean atEnd() {
    return position >= list.size();
  }

  /** Moves past the next token if it is this sign or keyword. */
  boolean accept(String key) {
    boolean found = peek().is(key);
    position += found ? 1 : 0;
    return found;
  }

  void expect(String key) {
    if (!accept(key)) {
      throw peek().unexpected("'" + key + "'");
    }
  }

  Token expect(Token.Kind kind, String expected) {
    if (peek().kind() != kind) {
      throw peek().unexpected(expected);
    }
    return next();
  }

  Token name() {
    return expect(Token.Kind.NAME, "a name");
  }

  /** Whether the block that this token opened has more in it. If not, moves past its end. */
  boolean inBlock(Token opening) {
    if (atEnd()) {
      throw opening.fault("this " + opening.text() + " block is never closed with 'end;'");
    }
    if (accept("end")) {
      expect(";");
      return false;
    }
    return true;
  }

  /** Takes the next tokens away, to be read by themselves. */
  Tokens take(int count) {
    List<Token> taken = list.subList(position, position + count);
    position += count;
    Token last = taken.get(count - 1);
    int column = last.column() + last.text().length();
    return new Tokens(
        taken,
        new Token(
            Token.Kind.END, "the end of the statement", last.file(), last.line(), column, true));
  }

  /** Reads a list in parentheses, if there is one: each option's name, and its value's text. */
  Map<String, String> options() {
    Map<String, String> options = new LinkedHashMap<>();
    Token opening = peek();
    for (boolean more = accept("("); more; more = next().is(",")) {
      String name = peek().kind() == Token.Kind.NAME ? next().key() : "";
      accept("=");
      StringBuilder value = new StringBuilder();
      int depth = 0;
      while (depth > 0 || !(peek().is(",") || peek().is(")"))) {
        if (atEnd() || (depth <= 0 && peek().is(";"))) {
          throw opening.fault("this parenthesis is never closed");
        }
        depth += nesting(peek());
        value.append(next().text());
      }
      options.put(name, value.toString());
    }
    return options;
  }

  /** 1 for an opening bracket of any kind, -1 for a closing one, and otherwise 0. */
  static int nesting(Token token) {
    return switch (token.key()) {
      case "(", "[", "{" -> 1;
      case ")", "]", "}" -> -1;
      default -> 0;
    };
  }

  /** Reads tags such as {@code name='value', flag} up to a closing bracket: each key's value. */
  Map<String, Token> tags(String closing) {
    Map<String, Token> tags = new LinkedHashMap<>();
    do {
      Token key = name();
      Token value = accept("=") ? expect(Token.Kind.STRING, "text in quotes") : key;
      if (tags.put(key.key(), value) != null) {
        throw key.fault("the tag " + key.text() + " is given twice");
      }
    } while (accept(","));
    expect(closing);
    return tags;
  }
}
