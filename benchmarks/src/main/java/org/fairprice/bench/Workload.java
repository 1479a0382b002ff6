package org.fairprice.bench;

import java.util.SplittableRandom;
import org.fairprice.engine.Demand;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;

/** A million distinct price paths: the standard grid, or a harder variation on it. */
public enum Workload {
  STANDARD(Parameters.defaults(), 10),
  /** The same points in random order, as a points file might list them. */
  SHUFFLED(Parameters.defaults(), 10),
  LARGE_SHOCK(Parameters.defaults().with(Parameter.COST_SHOCK, 0.1), 10),
  /** Most of these are grown from a smaller shock, and some fold back. */
  LARGE_FALL(Parameters.defaults().with(Parameter.COST_SHOCK, -0.3), 10),
  INFLATION(Parameters.defaults().with(Parameter.INFLATION, 0.02).with(Parameter.CHI, 0.7), 10),
  /** With ε up to 2 only: above that most points have no path, and are dismissed unsolved. */
  DERIVED(Parameters.defaults().with(Demand.DERIVED), 2),
  /** The whole box, which has the edge of the stable region in it. */
  DERIVED_BOX(Parameters.defaults().with(Demand.DERIVED), 10),
  TEMPORARY(Parameters.defaults().with(Parameter.COST_PERSISTENCE, 0.8), 10),
  /** Fairness nears zero in many of these, and nearly a third fold back. */
  LARGE_TEMPORARY(
      Parameters.defaults().with(Parameter.COST_PERSISTENCE, 0.8).with(Parameter.COST_SHOCK, 0.05),
      10),
  ANNOUNCED(Parameters.defaults().with(Parameter.COST_DELAY, 4), 10);

  static final int BATCH = 2000;

  private static final int SIDE = 100;
  private static final int POINTS = SIDE * SIDE * SIDE;

  @SuppressWarnings("ImmutableEnumChecker") // Parameters is immutable.
  private final Parameters base;

  private final double highestEpsilon;

  Workload(Parameters base, double highestEpsilon) {
    this.base = base;
    this.highestEpsilon = highestEpsilon;
  }

  Batches batches() {
    return new Batches(this);
  }

  /** Deals out the grid in batches, in an order that makes any stretch a fair sample of it. */
  static final class Batches {
    /** Coprime to the number of batches, and near its golden section. */
    private static final int STRIDE = 309;

    private final double[] theta = new double[POINTS];
    private final double[] gamma = new double[POINTS];
    private final double[] epsilon = new double[POINTS];
    private final PointBatch points;
    private int offset;

    private Batches(Workload workload) {
      points = new PointBatch(workload.base, BATCH);
      SplittableRandom random = new SplittableRandom(1);
      int[] order = new int[POINTS];
      for (int i = 0; i < POINTS; i++) {
        int place = workload == SHUFFLED ? random.nextInt(i + 1) : i;
        order[i] = order[place];
        order[place] = i;
      }
      for (int i = 0; i < POINTS; i++) {
        theta[i] = spaced(1, 20, order[i] / (SIDE * SIDE));
        gamma[i] = spaced(0.1, 0.95, order[i] / SIDE % SIDE);
        epsilon[i] = spaced(1.5, workload.highestEpsilon, order[i] % SIDE);
      }
    }

    private static double spaced(double first, double last, int position) {
      return first + (last - first) * position / (SIDE - 1);
    }

    PointBatch next() {
      offset = (offset + STRIDE * BATCH) % POINTS;
      points.setColumn(Parameter.THETA, theta, offset);
      points.setColumn(Parameter.GAMMA, gamma, offset);
      points.setColumn(Parameter.EPSILON, epsilon, offset);
      return points;
    }
  }
}
