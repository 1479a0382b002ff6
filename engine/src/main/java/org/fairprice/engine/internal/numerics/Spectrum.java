package org.fairprice.engine.internal.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.complex.Complex;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.R064Store;

/**
 * The roots of a small system, for people to read. No verdict rests on them. They come from the
 * determinant's expansion, which keeps the digits of roots that are very far apart.
 */
public final class Spectrum {
  /** The work grows as the factorial of the number of variables. */
  private static final int MAX_VARIABLES = 8;

  private Spectrum() {}

  /**
   * The roots of det(Aλ² + Bλ + C), whatever the system's verdict.
   *
   * @param states how many roots a unique solution keeps; any that vanish here count as zero
   * @param jumps how many other roots there are; any that vanish here count as infinite
   */
  public static List<Complex> of(LinearSystem system, int states, int jumps) {
    if (system.variables > MAX_VARIABLES) {
      throw new IllegalArgumentException(
          "roots are listed for up to %s variables, not %s"
              .formatted(MAX_VARIABLES, system.variables));
    }
    double[] all = Arrays.copyOf(minor(system, 0, 0).getCoefficients(), 2 * system.variables + 1);
    int low = system.variables - states;
    int high = system.variables + jumps;
    List<Complex> roots = new ArrayList<>();
    for (; all[low] == 0 && low < high; low++) {
      roots.add(Complex.ZERO);
    }
    for (; !Double.isFinite(1 / all[high]) && high > low; high--) {
      roots.add(new Complex(Double.POSITIVE_INFINITY));
    }
    if (high > low) {
      roots.addAll(of(Arrays.copyOfRange(all, low, high + 1)));
    }
    return roots;
  }

  /** The determinant of C + Bλ + Aλ², from this row on and without some columns. */
  private static PolynomialFunction minor(LinearSystem system, int row, int usedColumns) {
    PolynomialFunction sum = new PolynomialFunction(new double[] {row == system.variables ? 1 : 0});
    boolean positive = true;
    for (int j = 0; j < system.variables; j++) {
      if ((usedColumns >> j & 1) == 0) {
        double[] entry = {
          system.get(Timing.LAG, row, j),
          system.get(Timing.CURRENT, row, j),
          system.get(Timing.LEAD, row, j)
        };
        if (entry[0] != 0 || entry[1] != 0 || entry[2] != 0) {
          PolynomialFunction term =
              new PolynomialFunction(entry).multiply(minor(system, row + 1, usedColumns | 1 << j));
          sum = positive ? sum.add(term) : sum.subtract(term);
        }
        positive = !positive;
      }
    }
    return sum;
  }

  /** A polynomial's roots are the eigenvalues of its companion matrix. */
  private static List<Complex> of(double[] polynomial) {
    int degree = polynomial.length - 1;
    R064Store companion = Matrices.zeros(degree, degree);
    for (int j = 0; j < degree; j++) {
      double entry = -polynomial[degree - 1 - j] / polynomial[degree];
      if (!Double.isFinite(entry)) {
        // ojAlgo's eigenvalue routine would never return from such an entry.
        return Collections.nCopies(degree, Complex.NaN);
      }
      companion.set(0, j, entry);
      if (j > 0) {
        companion.set(j, j - 1, 1.0);
      }
    }
    Eigenvalue<Double> decomposition = Eigenvalue.R064.make(companion, false);
    decomposition.computeValuesOnly(companion);
    List<Complex> roots =
        decomposition.getEigenvalues().stream()
            .map(root -> new Complex(root.getReal(), root.getImaginary()))
            .toList();
    // Each root is accurate only beside the largest, so that one is divided out of the polynomial.
    Complex largest = Collections.max(roots, Comparator.comparingDouble(Complex::abs));
    if (degree == 1 || largest.getImaginary() != 0) {
      return roots;
    }
    double[] rest = Arrays.copyOf(polynomial, degree);
    for (int power = 1; power < degree; power++) {
      rest[power] += rest[power - 1] / largest.getReal();
    }
    return Stream.concat(Stream.of(largest), of(rest).stream()).toList();
  }
}
