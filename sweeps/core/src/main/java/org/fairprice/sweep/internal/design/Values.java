package org.fairprice.sweep.internal.design;

import org.fairprice.engine.ModelParameter;

/** What a parameter's flag says: so many values, or a distribution to sample. */
public sealed interface Values permits Axis, Distribution {
  /** Reads any of the forms in docs/sweeps.md, and checks every value against the range. */
  static Values parse(ModelParameter parameter, String text) {
    return ValuesSyntax.parse(parameter, text);
  }
}
