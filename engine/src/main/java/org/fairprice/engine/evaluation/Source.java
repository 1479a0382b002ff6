package org.fairprice.engine.evaluation;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.Reason;

/** The solver behind some outputs, which alone knows why one of them is missing. */
class Source {
  /** Of a formula that holds at every point, and so can fail only by overflow. */
  static final Source CLOSED_FORM = new Source((b, i) -> Reason.NONE, point -> {}, 0);

  /** Solves one point again, and throws the {@link NoSolutionException} that has the words. */
  final Consumer<Parameters> solveAgain;

  final double typicalSeconds;
  private final Failure failure;

  /** How the solver failed at one point of the workbench's batch, if it did. */
  interface Failure {
    Reason at(Workbench bench, int point);
  }

  Source(Failure failure, Consumer<Parameters> solveAgain, double typicalSeconds) {
    this.failure = failure;
    this.solveAgain = solveAgain;
    this.typicalSeconds = typicalSeconds;
  }

  /**
   * Called only where a formula gave NaN, and straight after it. If the solver did not fail, the
   * formula overflowed.
   */
  Reason whyMissing(Workbench bench, int point) {
    Reason reason = failure.at(bench, point);
    return reason == Reason.NONE ? Reason.OVERFLOW : reason;
  }

  /** What to know of a parameter that seems to matter and does not. */
  Optional<String> pitfall(ModelParameter parameter) {
    return Optional.empty();
  }

  /** Whether it is defined where cost follows a series. */
  boolean allowsCostSeries() {
    return true;
  }

  /** The quarter of the price path that is needed, if any. */
  OptionalInt pathQuarter() {
    return OptionalInt.empty();
  }
}
