package org.fairprice.engine.evaluation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.newkeynesian.TransitionSolver;

/** Solves each point's transition once, and keeps what every output reads from it. */
final class Transitions {
  private final TransitionSolver solver = new TransitionSolver();
  private final Reading[] readings;
  private final Map<Reading, double[]> values = new HashMap<>();
  private final Reason[] reasons = new Reason[Workbench.BATCH];

  /** What one output takes from a solved path. */
  static final class Reading extends Source {
    private final ToDoubleFunction<TransitionSolver> read;

    Reading(ToDoubleFunction<TransitionSolver> read) {
      super(
          (b, i) -> b.transitions().reasons[i], point -> new TransitionSolver().solve(point), 1e-4);
      this.read = read;
    }
  }

  Transitions(List<Output> outputs) {
    readings =
        outputs.stream()
            .map(Output::source)
            .filter(Reading.class::isInstance)
            .toArray(Reading[]::new);
    Arrays.stream(readings).forEach(reading -> values.put(reading, new double[Workbench.BATCH]));
  }

  void solve(PointBatch points) {
    for (int i = 0; i < points.size(); i++) {
      reasons[i] = solver.solve(points, i);
      for (Reading reading : readings) {
        column(reading)[i] = reading.read.applyAsDouble(solver);
      }
    }
  }

  double value(Reading reading, int point) {
    return column(reading)[point];
  }

  private double[] column(Reading reading) {
    return Objects.requireNonNull(values.get(reading));
  }
}
