package org.fairprice.engine.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.internal.Acclimation;
import org.fairprice.engine.internal.SteadyTerms;
import org.fairprice.engine.internal.search.GlobalSearch;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.ResponsePeaks;
import org.fairprice.engine.newkeynesian.TransitionSolver;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.engine.pricepath.PathResults;
import org.fairprice.engine.pricepath.PathSolver;
import org.fairprice.internal.economy.DataFit;
import org.fairprice.internal.economy.LinearEconomy;
import org.jspecify.annotations.Nullable;

/**
 * A batch of points and its solvers. Each solver runs when a formula first needs it, and only once.
 */
final class Workbench {
  /** Enough points to fill vectors of every horizon, and few enough to stay in cache. */
  static final int BATCH = 2048;

  PointBatch points = new PointBatch(Parameters.defaults(), 0);

  private final Acclimation acclimation = new Acclimation();
  private SteadyTerms[] steady = new SteadyTerms[0];
  private boolean steadyCurrent;
  private final List<Output> outputs;
  private final Map<Source, PointByPoint.Batch<?>> batches = new HashMap<>();

  /** By reading, its column once it has been filled for these points. */
  private final IdentityHashMap<Source, PointByPoint.Column<?>> filled = new IdentityHashMap<>();

  private PointByPoint.@Nullable Column<?> lastColumn;

  private final Kernel kernel;
  private final int[] quarters;
  private final PathResults paths;
  private @Nullable PathSolver pathSolver;
  private @Nullable GlobalSearch search;
  private boolean pathsCurrent;
  private long pathsSolved;

  // By model.
  private final @Nullable ResponsePeaks[] peaks = new ResponsePeaks[Model.values().length];
  private final int[] peaksRoom = new int[peaks.length];
  private final boolean[] peaksCurrent = new boolean[peaks.length];

  /** By economy, the likelihood's solver, and the economies whose solver has these points. */
  private final Map<LinearEconomy, DataFit> fits = new HashMap<>();

  private final List<LinearEconomy> fitted = new ArrayList<>();

  Workbench(List<Output> outputs, Kernel kernel) {
    this.outputs = outputs;
    this.kernel = kernel;
    quarters =
        outputs.stream()
            .flatMapToInt(output -> output.source().pathQuarter().stream())
            .distinct()
            .sorted()
            .toArray();
    paths = new PathResults(BATCH, quarters);
  }

  /** Takes up to {@link #BATCH} points, and forgets what was solved. */
  void begin(PointBatch batch) {
    points = batch;
    pathsCurrent = false;
    steadyCurrent = false;
    filled.clear();
    lastColumn = null;
    Arrays.fill(peaksCurrent, false);
    fitted.clear();
  }

  long pathsSolved() {
    return pathsSolved;
  }

  /** By point. */
  SteadyTerms[] steady() {
    if (!steadyCurrent) {
      if (steady.length < points.size()) {
        steady = Stream.generate(SteadyTerms::new).limit(points.size()).toArray(SteadyTerms[]::new);
      }
      for (int i = 0; i < points.size(); i++) {
        steady[i].load(points, i, acclimation);
      }
      steadyCurrent = true;
    }
    return steady;
  }

  int indexOfQuarter(int quarter) {
    return Arrays.binarySearch(quarters, quarter);
  }

  PathResults paths() {
    if (!pathsCurrent) {
      solvePaths();
    }
    return paths;
  }

  /** A formula asks for one column at every point, so the last one is kept at hand. */
  PointByPoint.Column<?> column(PointByPoint.Reading<?> reading) {
    if (lastColumn == null || !lastColumn.reading.equals(reading)) {
      if (!filled.containsKey(reading)) {
        fill(reading);
      }
      lastColumn = Objects.requireNonNull(filled.get(reading));
    }
    return lastColumn;
  }

  private void fill(PointByPoint.Reading<?> reading) {
    PointByPoint.Batch<?> batch = batches.get(reading);
    if (batch == null) {
      batch = reading.batch(outputs);
      batches.put(reading, batch);
    }
    batch.fill(points);
    pathsSolved += batch.solver instanceof TransitionSolver ? points.size() : 0;
    for (int c = 0; c < batch.columns.size(); c++) {
      filled.put(batch.columns.get(c).reading, batch.columns.get(c));
    }
  }

  GlobalSearch search() {
    search = search == null ? new GlobalSearch() : search;
    return search;
  }

  private void solvePaths() {
    if (pathSolver == null) {
      pathSolver = new PathSolver(kernel);
    }
    pathSolver.solve(points, paths);
    pathsSolved += points.size();
    pathsCurrent = true;
  }

  DataFit fit(LinearEconomy economy) {
    DataFit fit = fits.get(economy);
    if (fit == null) {
      fit = new DataFit(economy, kernel == Kernel.VECTOR);
      fits.put(economy, fit);
    }
    if (!fitted.contains(economy)) {
      fit.solve(points);
      fitted.add(economy);
    }
    return fit;
  }

  ResponsePeaks peaks(Model model) {
    ResponsePeaks solved = peaks[model.ordinal()];
    return solved != null && peaksCurrent[model.ordinal()] ? solved : solvePeaks(model);
  }

  private ResponsePeaks solvePeaks(Model model) {
    ResponsePeaks solved = peaks[model.ordinal()];
    if (solved == null || peaksRoom[model.ordinal()] < points.size()) {
      solved = new ResponsePeaks(model, points.size());
      peaks[model.ordinal()] = solved;
      peaksRoom[model.ordinal()] = points.size();
    }
    solved.solve(points);
    peaksCurrent[model.ordinal()] = true;
    return solved;
  }
}
