package org.fairprice.sweep.internal.sensitivity;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;

/**
 * A function on the unit cube whose inputs are grouped into factors.
 *
 * @param factorOf for each dimension, its factor, counted from 0
 * @param block the rows that a thread takes at a time, at most {@link #BLOCK}
 * @param responses makes an evaluator for one thread
 */
record CubeFunction(List<Integer> factorOf, int outputs, int block, Supplier<Response> responses) {
  static final int BLOCK = 4096;

  /** Evaluates the function. */
  interface Response {
    /** From {@code unit[dimension][row]} to {@code into[output][row]}. */
    void evaluate(double[][] unit, int rows, double[][] into) throws IOException;
  }

  int dimensions() {
    return factorOf.size();
  }

  int factors() {
    return Collections.max(factorOf) + 1;
  }

  double[][] newInputs() {
    return new double[dimensions()][BLOCK];
  }

  double[][] newOutputs() {
    return new double[outputs][BLOCK];
  }
}
