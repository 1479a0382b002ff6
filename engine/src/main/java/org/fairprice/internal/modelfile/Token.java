package org.fairprice.internal.modelfile;

import java.util.Locale;

/**
 * A word, number or sign of a file, with its place.
 *
 * @param text as written, but without the marks around a string or a TeX name
 * @param startsLine whether a line ends between the previous token and this one
 */
record Token(Kind kind, String text, String file, int line, int column, boolean startsLine) {
  /** The kinds of token. Any character that fits no other kind is a sign. */
  enum Kind {
    NAME,
    NUMBER,
    STRING,
    TEX,
    SIGN,
    END
  }

  /** What this token is as a sign or a keyword. Dynare's keywords may be written in either case. */
  String key() {
    return kind == Kind.NAME || kind == Kind.SIGN ? text.toLowerCase(Locale.ROOT) : "";
  }

  boolean is(String key) {
    return key().equals(key);
  }

  /** The refusal of the file for a fault at this token. */
  IllegalArgumentException fault(String cause) {
    return new IllegalArgumentException(
        file + ", line " + line + ", column " + column + ": " + cause.replaceAll("\\p{Cc}", "?"));
  }

  /** The refusal of this token where something else should stand. */
  IllegalArgumentException unexpected(String expected) {
    if (is("@")) {
      return fault(Macros.unsupported(file));
    }
    if (is("/*")) {
      return fault("this comment is never closed with */");
    }
    String shown = text.length() > 40 ? text.substring(0, 40) + "..." : text;
    return fault(
        "expected " + expected + ", but found " + (kind == Kind.END ? text : "'" + shown + "'"));
  }
}
