package org.fairprice.engine.pricepath;

import java.util.Locale;
import java.util.Optional;

/** Which implementation of Newton's method a {@link PathSolver} runs. */
public enum Kernel {
  /** The vector kernel where it is available and faster, else the scalar one. */
  AUTO,
  /** Several points at once, in vector instructions; hard points still go to the scalar kernel. */
  VECTOR,
  /** One point at a time. */
  SCALAR;

  /** The name in flags and summaries. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * The kernel that this choice means on this JVM: never {@link #AUTO}.
   *
   * @throws IllegalArgumentException if this is {@link #VECTOR} and the JVM would only emulate it
   */
  public Kernel resolve() {
    if (this == VECTOR && whyAutoIsScalar().isPresent()) {
      throw new IllegalArgumentException(
          "the vector kernel cannot run here: %s; use the auto or scalar kernel"
              .formatted(whyAutoIsScalar().orElseThrow()));
    }
    if (this == AUTO) {
      return whyAutoIsScalar().isEmpty() ? VECTOR : SCALAR;
    }
    return this;
  }

  /** Why {@link #AUTO} means the scalar kernel on this JVM; empty if it means the vector one. */
  public static Optional<String> whyAutoIsScalar() {
    return KernelSupport.OBSTACLE;
  }
}
