package org.fairprice.engine.internal.numerics;

import static org.fairprice.engine.internal.numerics.Matrices.norm;
import static org.fairprice.engine.internal.numerics.Matrices.zeros;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ojalgo.matrix.store.R064Store;

/**
 * The coefficients of a linear model with rational expectations, to be filled anew for each point:
 *
 * <pre>A·E x(t+1) + B·x(t) + C·x(t−1) + D·e(t) = 0</pre>
 *
 * <p>The shocks e are white noise, unless they are given a {@linkplain #setPersistence
 * persistence}. The outputs, whose responses and moments are reported and which may be observed,
 * are either the variables or any linear functions of variables and shocks.
 */
public final class LinearSystem {
  final int variables;
  final int shocks;
  final int outputs;

  // The variables that may appear with a lag, and those that may appear with a lead.
  final int[] lagged;
  final int[] led;

  /** By timing and variable, its column in C, B or A; negative if it has none. */
  private final int[][] columns = new int[Timing.values().length][];

  // A, B, C and D. Of A and C, only the columns of led and of lagged variables are held.
  final R064Store lead;
  final R064Store current;
  final R064Store lag;
  final R064Store shock;

  /** The coefficients of E e(t+1), which is zero unless a shock is persistent. */
  final R064Store expectedShock;

  /** For each timing, the outputs' weights on the variables and then on the shocks. */
  final R064Store[] outputWeights;

  final double[] persistences;
  final double[] deviations;
  final double[] measurementErrors;
  final R064Store correlations;
  boolean correlated;

  /** A system whose outputs are its variables. */
  public LinearSystem(int variables, int shocks, int[] lagged, int[] led) {
    this(variables, shocks, lagged, led, variables);
    for (int i = 0; i < variables; i++) {
      setOutput(Timing.CURRENT, i, i, 1);
    }
  }

  /**
   * A system whose outputs are defined through {@link #setOutput}.
   *
   * @param lagged the variables that may appear with a lag, which become the solution's states
   * @param led the variables that may appear with a lead
   */
  public LinearSystem(int variables, int shocks, int[] lagged, int[] led, int outputs) {
    if (variables < 1 || shocks < 1 || outputs < 1) {
      throw new IllegalArgumentException(
          "a linear system needs a variable, a shock and an output, but has %s, %s and %s"
              .formatted(variables, shocks, outputs));
    }
    this.variables = variables;
    this.shocks = shocks;
    this.outputs = outputs;
    this.lagged = sortedAndNotEmpty(lagged);
    this.led = sortedAndNotEmpty(led);
    columns[Timing.LAG.ordinal()] = placesIn(this.lagged);
    columns[Timing.CURRENT.ordinal()] = IntStream.range(0, variables).toArray();
    columns[Timing.LEAD.ordinal()] = placesIn(this.led);
    lead = zeros(variables, this.led.length);
    current = zeros(variables, variables);
    lag = zeros(variables, this.lagged.length);
    shock = zeros(variables, shocks);
    expectedShock = zeros(variables, shocks);
    outputWeights = new R064Store[Timing.values().length];
    Arrays.setAll(outputWeights, timing -> zeros(outputs, variables + shocks));
    persistences = new double[shocks];
    deviations = new double[shocks];
    Arrays.fill(deviations, 1);
    measurementErrors = new double[outputs];
    correlations = zeros(shocks, shocks);
  }

  /** ojAlgo cannot multiply empty matrices, so an empty list gets a variable with zero weights. */
  private static int[] sortedAndNotEmpty(int[] list) {
    return list.length == 0 ? new int[1] : Arrays.stream(list).sorted().distinct().toArray();
  }

  private int[] placesIn(int[] list) {
    return IntStream.range(0, variables).map(i -> Arrays.binarySearch(list, i)).toArray();
  }

  /** Sets every coefficient of the equations to zero. */
  public void clear() {
    Matrices.clear(lead);
    Matrices.clear(current);
    Matrices.clear(lag);
    Matrices.clear(shock);
    Matrices.clear(expectedShock);
  }

  /** Sets an entry of A, B or C. A lead or a lag that was not declared can only be zero. */
  public void set(Timing timing, int equation, int variable, double value) {
    int column = column(timing, variable);
    if (column >= 0) {
      Matrices.set(matrix(timing), equation, column, value);
    } else if (value != 0) {
      throw new IllegalArgumentException("variable " + variable + " has no declared " + timing);
    }
  }

  double get(Timing timing, int equation, int variable) {
    int column = column(timing, variable);
    return column < 0 ? 0 : Matrices.get(matrix(timing), equation, column);
  }

  private R064Store matrix(Timing timing) {
    return timing == Timing.CURRENT ? current : timing == Timing.LAG ? lag : lead;
  }

  private int column(Timing timing, int variable) {
    return columns[timing.ordinal()][variable];
  }

  /** Sets an entry of D, or the coefficient of a persistent shock's expected value. */
  public void setShock(Timing timing, int equation, int which, double value) {
    if (timing != Timing.LAG) {
      Matrices.set(timing == Timing.LEAD ? expectedShock : shock, equation, which, value);
    } else if (value != 0) {
      throw new IllegalArgumentException("to lag shock " + which + ", copy it to a variable");
    }
  }

  /** Sets an output's weight on a variable. Any variable may have any timing here. */
  public void setOutput(Timing timing, int output, int variable, double weight) {
    Matrices.set(outputWeights[timing.ordinal()], output, variable, weight);
  }

  /** Sets an output's weight on a shock. */
  public void setOutputShock(Timing timing, int output, int which, double weight) {
    setOutput(timing, output, variables + which, weight);
  }

  /**
   * Makes a shock an AR(1) with an autocorrelation in [0, 1). That is quicker than an equation for
   * it, and keeps more digits where the autocorrelation is near 1.
   */
  public void setPersistence(int which, double autocorrelation) {
    persistences[which] = autocorrelation;
  }

  /** Sets the standard deviation of a shock's innovations, which is 1 at first. */
  public void setDeviation(int which, double deviation) {
    deviations[which] = deviation;
  }

  /**
   * Correlates two shocks that have no persistence. The solution's shocks are then orthogonal ones:
   * each is the part of its namesake that the earlier shocks do not explain.
   */
  public void setCorrelation(int one, int other, double correlation) {
    Matrices.set(correlations, Math.max(one, other), Math.min(one, other), correlation);
    correlated = true;
  }

  /** Sets the standard deviation of the white noise with which an output is observed. */
  public void setMeasurementError(int output, double deviation) {
    measurementErrors[output] = deviation;
  }

  boolean isFinite() {
    return Double.isFinite(
        norm(lead) + norm(current) + norm(lag) + norm(shock) + norm(expectedShock));
  }
}
