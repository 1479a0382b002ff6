package org.fairprice.engine;

import java.util.Arrays;

/** The parameters are valid, but the model has no answer there. The message gives the economics. */
public final class NoSolutionException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Status status;
  private final Reason reason;

  /** A verdict with its explanation. */
  public NoSolutionException(Status status, String explanation) {
    super(explanation);
    this.status = status;
    reason =
        Arrays.stream(Reason.values())
            .filter(r -> r.status() == status)
            .findFirst()
            .orElse(Reason.NONE);
  }

  /** A reason with its explanation. */
  public NoSolutionException(Reason reason, String explanation) {
    super(explanation);
    this.reason = reason;
    status = reason.status();
  }

  /** The reason; the first with this status, if only a status was given. */
  public Reason reason() {
    return reason;
  }

  /** The status that a sweep gives the same point. */
  public Status status() {
    return status;
  }
}
