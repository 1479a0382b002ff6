package org.fairprice.internal.modelfile;

import org.fairprice.engine.Parameter;
import org.jspecify.annotations.Nullable;

/** A name of a file. Each is made once, so symbols are compared by identity. */
final class Symbol {
  /** What a name stands for. */
  enum Kind {
    VARIABLE,
    SHOCK,
    PARAMETER,
    /** A name that is assigned to, but not declared. */
    CONSTANT
  }

  final Kind kind;
  final String name;

  /** Where it was declared. */
  final Token place;

  /** Its long name, if it has one, and otherwise its name. */
  String words;

  boolean predetermined;

  /** The built-in parameter that its tag ties it to. */
  @Nullable Parameter tag;

  Symbol(Kind kind, String name, Token place) {
    this.kind = kind;
    this.name = name;
    this.place = place;
    words = name;
  }

  /** Whether it is a variable or a shock, and so has a value in each quarter. */
  boolean moves() {
    return kind == Kind.VARIABLE || kind == Kind.SHOCK;
  }
}
