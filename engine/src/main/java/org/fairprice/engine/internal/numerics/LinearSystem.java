package org.fairprice.engine.internal.numerics;

/** The matrices of {@code last·x(t−1) + now·x(t) + next·x(t+1) + byShock·shock(t) = 0}. */
final class LinearSystem {
  final Matrix last;
  final Matrix now;
  final Matrix next;
  final Matrix byShock;
  int size;

  // The variables that appear with a lag, and with a lead.
  final int[] lagged;
  final int[] led;
  int lags;
  int leads;

  LinearSystem(int room, int shocks) {
    last = new Matrix(room, room);
    now = new Matrix(room, room);
    next = new Matrix(room, room);
    byShock = new Matrix(room, shocks);
    lagged = new int[room];
    led = new int[room];
  }

  void clear(int variables) {
    size = variables;
    last.clear();
    now.clear();
    next.clear();
    byShock.clear();
  }

  /** Notes which variables have lags and leads, and says whether every entry is finite. */
  boolean survey() {
    lags = 0;
    leads = 0;
    double total = 0;
    for (int j = 0; j < size; j++) {
      double back = 0;
      double ahead = 0;
      for (int i = 0; i < size; i++) {
        back += Math.abs(last.get(i, j));
        ahead += Math.abs(next.get(i, j));
        total += Math.abs(now.get(i, j));
      }
      lagged[lags] = j;
      lags += back > 0 ? 1 : 0;
      led[leads] = j;
      leads += ahead > 0 ? 1 : 0;
      total += back + ahead;
    }
    return Double.isFinite(total);
  }
}
