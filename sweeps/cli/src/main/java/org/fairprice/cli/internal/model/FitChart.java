package org.fairprice.cli.internal.model;

import java.util.List;
import java.util.StringJoiner;
import org.fairprice.cli.internal.chart.Figure;
import org.fairprice.cli.internal.chart.PaperCharts;
import org.fairprice.cli.internal.chart.Series;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.engine.calibration.Curve;
import org.fairprice.engine.calibration.CurveFit;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.internal.Decimals;
import org.fairprice.sweep.internal.output.Drawing;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Labels;
import org.fairprice.sweep.internal.table.Scale;

/** A curve of estimates, and the path that is fitted to it in the one case. */
final class FitChart {
  private FitChart() {}

  static Figure of(Drawing.Fit drawn, Cases cases) {
    Plan plan = cases.plan();
    Parameters asked = plan.fixed();
    for (ModelParameter parameter : plan.design().varying()) {
      asked = asked.with(parameter, cases.all().get(0).first(Column.of(parameter)));
    }
    CurveFit fit = drawn.at().apply(asked);
    List<Curve.Point> points = drawn.curve().points();
    double[] quarters = points.stream().mapToDouble(Curve.Point::quarter).toArray();
    double[] path =
        fit.path((int) quarters[quarters.length - 1] + 3).stream()
            .mapToDouble(PricePath.Quarter::passthrough)
            .toArray();
    Series data =
        new Series(
            "Estimates", quarters, points.stream().mapToDouble(Curve.Point::passthrough).toArray());
    StringJoiner found = new StringJoiner(", ");
    for (Parameter p : Calibrator.FOUND) {
      String value = Decimals.rounded(fit.estimate(p).value(), 3);
      String se = Decimals.rounded(fit.estimate(p).se(), 2);
      found.add(Labels.symbol(p.label()) + " = " + value + " (" + se + ")");
    }
    String caption =
        "%s, with standard errors in brackets. The markup is %s."
            .formatted(found, Decimals.exact(asked.get(Parameter.TARGET_MARKUP)));
    return PaperCharts.passthrough(
            Series.fromRest("Fitted path", 0, path, Scale.level("")),
            data,
            points.stream().mapToDouble(point -> 1.96 * point.se()).toArray())
        .title("Passthrough in the data and in the model")
        .caption(caption + (drawn.curve().isWeighted() ? " Bars are 95% intervals." : ""));
  }
}
