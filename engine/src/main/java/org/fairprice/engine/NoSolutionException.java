package org.fairprice.engine;

/** The parameters are valid, but the model has no answer there. The message gives the economics. */
public final class NoSolutionException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Status status;

  /** A verdict with its explanation. */
  public NoSolutionException(Status status, String explanation) {
    super(explanation);
    this.status = status;
  }

  /** The status that a sweep gives the same point. */
  public Status status() {
    return status;
  }
}
