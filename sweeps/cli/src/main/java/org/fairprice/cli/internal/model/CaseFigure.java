package org.fairprice.cli.internal.model;

import java.io.IOException;
import org.fairprice.cli.internal.chart.Figure;
import org.fairprice.cli.internal.chart.PictureFile;
import org.fairprice.sweep.internal.output.Drawing;
import org.fairprice.sweep.internal.run.Quantities;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.table.Table;

/** Checks that an experiment's table can be drawn, and chooses the picture for its drawing. */
final class CaseFigure {
  /** The rest of the heap is for the solvers and the picture. */
  private static final double HEAP_SHARE = 0.5;

  private final Plan plan;
  private final Drawing drawing;
  private final PictureFile file;

  /** Refuses what cannot be drawn, before any case is solved. */
  CaseFigure(Plan plan, PictureFile file) {
    this.plan = plan;
    this.file = file;
    drawing = plan.experiment().orElseThrow().drawing().orElseThrow();
    if (plan.cases() == 0) {
      throw new IllegalArgumentException("--plot: there are no cases to draw");
    }
    if (drawing instanceof Drawing.Fit && plan.cases() > 1) {
      throw new IllegalArgumentException(
          "--plot: a picture shows at most 1 case, and there are " + plan.cases());
    }
    requireRoom();
  }

  void write(Table table) throws IOException {
    file.write(() -> draw(new Cases(plan, table)));
  }

  /** A new kind of drawing gets a branch here. */
  private Figure draw(Cases cases) {
    if (drawing instanceof Drawing.OverTime paths) {
      return CaseCharts.overTime(paths, cases);
    }
    if (drawing instanceof Drawing.Shares bars) {
      return CaseCharts.shares(bars, cases);
    }
    if (drawing instanceof Drawing.Stacks stacks) {
      return CaseCharts.stacks(stacks, cases);
    }
    if (drawing instanceof Drawing.PhillipsCurves) {
      return CaseCharts.phillipsCurves(cases);
    }
    if (drawing instanceof Drawing.Fit fit) {
      return FitChart.of(fit, cases);
    }
    throw new IllegalStateException("no picture for " + drawing);
  }

  private void requireRoom() {
    // A row also has a status and a copy in the panel being drawn; a case, a few small objects.
    int perRow = plan.experiment().orElseThrow().ownColumns().size() + 3;
    int perCase = plan.columns().size() + 12;
    double bytes = Double.BYTES * ((double) plan.rows() * perRow + (double) plan.cases() * perCase);
    if (bytes > HEAP_SHARE * (double) Runtime.getRuntime().maxMemory()
        || plan.cases() > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "--plot: the %s rows of %s cases do not fit in memory. Draw fewer or shorter cases; a few thousand are enough for bands. Or give Java a larger heap, as in JAVA_OPTS=-Xmx%sg."
              .formatted(
                  Quantities.count(plan.rows()),
                  Quantities.count(plan.cases()),
                  (long) Math.ceil(1.1 * bytes / HEAP_SHARE / (1 << 30))));
    }
  }
}
