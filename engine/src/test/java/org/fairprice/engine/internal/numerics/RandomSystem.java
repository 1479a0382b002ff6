package org.fairprice.engine.internal.numerics;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * A random system that is built around its solution, so that no solver is needed to know it. Its
 * polynomial Aλ² + Bλ + C is M·(I − Fλ)·(λ − G), whose roots are G's eigenvalues and the
 * reciprocals of F's. The equations come in no helpful order, since M is dense.
 */
final class RandomSystem {
  final int variables;
  final int shocks;
  final LinearSystem system;

  // x(t) = G·x(t−1) + H·shocks(t).
  final RealMatrix g;
  final RealMatrix h;

  final double[] persistences;

  /** A lower triangular factor of the innovations' covariance. */
  final RealMatrix root;

  private final SplittableRandom random;

  /** The radii are the spectral radii of G and of F, where these have any columns. */
  RandomSystem(long seed, int variables, double backwardRadius, double forwardRadius) {
    random = new SplittableRandom(seed);
    this.variables = variables;
    shocks = 1 + random.nextInt(Math.min(variables + 1, 7));
    boolean stable = backwardRadius < 1 && forwardRadius < 1;
    int[] lagged = some(stable && seed % 5 == 1);
    int[] led = some(stable && seed % 5 == 2);
    g = withRadius(lagged, backwardRadius);
    h = matrix(variables, shocks);
    RealMatrix m = matrix(variables, variables).add(shuffledIdentity().scalarMultiply(variables));
    RealMatrix a = m.multiply(withRadius(led, forwardRadius)).scalarMultiply(-1);
    RealMatrix b = m.subtract(a.multiply(g));
    RealMatrix c = m.multiply(g).scalarMultiply(-1);
    system = new LinearSystem(variables, shocks, lagged, led);
    for (int i = 0; i < variables; i++) {
      for (int j = 0; j < variables; j++) {
        system.set(Timing.LEAD, i, j, a.getEntry(i, j));
        system.set(Timing.CURRENT, i, j, b.getEntry(i, j));
        system.set(Timing.LAG, i, j, c.getEntry(i, j));
      }
    }
    persistences = new double[shocks];
    root = MatrixUtils.createRealMatrix(shocks, shocks);
    for (int k = 0; k < shocks; k++) {
      persistences[k] = seed % 3 == 0 ? random.nextDouble(0.7) : 0;
      system.setPersistence(k, persistences[k]);
      double[] column = m.add(a.scalarMultiply(persistences[k])).operate(h.getColumn(k));
      for (int i = 0; i < variables; i++) {
        system.setShock(Timing.CURRENT, i, k, -column[i]);
      }
    }
    chooseCovariance(seed % 3 == 1);
  }

  private void chooseCovariance(boolean correlated) {
    for (int k = 0; k < shocks; k++) {
      for (int l = 0; l < k && correlated; l++) {
        root.setEntry(k, l, random.nextDouble(-0.5, 0.5));
      }
      root.setEntry(k, k, random.nextDouble(0.5, 2));
      system.setDeviation(k, root.getRowVector(k).getNorm());
      for (int l = 0; l < k && correlated; l++) {
        system.setCorrelation(k, l, root.getRowVector(k).cosine(root.getRowVector(l)));
      }
    }
  }

  /** The variables' responses to one standard deviation of each orthogonal shock, by period. */
  RealMatrix[] responses(int periods) {
    RealMatrix[] responses = new RealMatrix[periods];
    RealMatrix levels = root;
    for (int t = 0; t < periods; t++) {
      responses[t] =
          t == 0 ? h.multiply(levels) : h.multiply(levels).add(g.multiply(responses[t - 1]));
      levels = MatrixUtils.createRealDiagonalMatrix(persistences).multiply(levels);
    }
    return responses;
  }

  private int[] some(boolean none) {
    int sure = random.nextInt(variables);
    return IntStream.range(0, none ? 0 : variables)
        .filter(i -> i == sure || random.nextBoolean())
        .toArray();
  }

  /**
   * Among the listed columns' own rows, the entries are positive and each row sums to the radius.
   */
  private RealMatrix withRadius(int[] columns, double radius) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(variables, variables);
    for (int i = 0; i < variables; i++) {
      int row = i;
      boolean own = IntStream.of(columns).anyMatch(column -> column == row);
      double[] entries =
          random.doubles(columns.length, own ? 0 : -1, 1).map(x -> Math.pow(x, 9)).toArray();
      double sum = IntStream.range(0, columns.length).mapToDouble(j -> entries[j]).sum();
      for (int j = 0; j < columns.length; j++) {
        matrix.setEntry(i, columns[j], own ? radius * entries[j] / sum : entries[j]);
      }
    }
    return matrix;
  }

  private RealMatrix shuffledIdentity() {
    RealMatrix matrix = MatrixUtils.createRealMatrix(variables, variables);
    int shift = random.nextInt(variables);
    IntStream.range(0, variables).forEach(i -> matrix.setEntry(i, (i + shift) % variables, 1));
    return matrix;
  }

  private RealMatrix matrix(int rows, int columns) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(rows, columns);
    for (int i = 0; i < rows; i++) {
      matrix.setRow(i, random.doubles(columns, -0.9, 0.9).toArray());
    }
    return matrix;
  }
}
