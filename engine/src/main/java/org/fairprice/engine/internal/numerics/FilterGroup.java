package org.fairprice.engine.internal.numerics;

import java.util.stream.Stream;

/**
 * Filters that run through the same values: here one alone, and in a subclass one in each lane of a
 * vector.
 */
public class FilterGroup {
  private final KalmanFilter[] filters;

  FilterGroup(int lanes) {
    filters = Stream.generate(KalmanFilter::new).limit(lanes).toArray(KalmanFilter[]::new);
  }

  /**
   * Both kinds give the same bits. The vector class is compiled after the rest, hence the
   * reflection.
   */
  public static FilterGroup create(boolean vector) {
    try {
      return vector
          ? Class.forName(FilterGroup.class.getPackageName() + ".VectorFilters")
              .asSubclass(FilterGroup.class)
              .getDeclaredConstructor()
              .newInstance()
          : new FilterGroup(1);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the vector kernel is missing from this build", e);
    }
  }

  public int lanes() {
    return filters.length;
  }

  public KalmanFilter filter(int lane) {
    return filters[lane];
  }

  /**
   * Runs the first so many, which have been loaded.
   *
   * @param values {@link KalmanFilter#SERIES} for each period, with NaN for those that are missing
   */
  public void run(int count, double[] values, int periods) {
    for (int lane = 0; lane < count; lane++) {
      filters[lane].begin();
      for (int t = 0; t < periods; t++) {
        filters[lane].step(values, t);
      }
    }
  }
}
