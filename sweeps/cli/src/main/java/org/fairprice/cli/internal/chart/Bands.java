package org.fairprice.cli.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Stroke;
import java.util.stream.DoubleStream;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYPolygonAnnotation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.data.xy.DefaultXYDataset;

/**
 * Translucent bands behind a plot's lines. Their edges have their line's dashes, which tell two
 * sets apart in grey.
 */
final class Bands {
  private static final double OPACITY = 0.17;

  private final DefaultXYDataset edges = new DefaultXYDataset();
  private final XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
  private final XYPlot plot;
  private int sets;
  private Color key = Theme.INK;

  Bands(XYPlot plot) {
    this.plot = plot;
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setDefaultSeriesVisibleInLegend(false);
  }

  /** Adds those of a line, if it has any. */
  void add(Series line, int series) {
    if (line.edges.isEmpty()) {
      return;
    }
    // As data, the edges also widen the axes, which the shading would not.
    plot.setDataset(1, edges);
    plot.setRenderer(1, renderer);
    Color colour = Theme.colour(series);
    key = sets++ == 0 ? colour : Theme.INK;
    for (Series edge : line.edges) {
      int index = edges.getSeriesCount();
      edges.addSeries(index, new double[][] {edge.x, edge.y});
      renderer.setSeriesPaint(index, colour);
      renderer.setSeriesStroke(index, Theme.stroke(series, series == 0 ? 0.3f : 0.7f));
    }
    for (int low = 0; low < line.edges.size(); low += 2) {
      shade(line.edges.get(low), line.edges.get(low + 1), colour);
    }
  }

  /** A polygon for each stretch between gaps. */
  private void shade(Series low, Series high, Color colour) {
    int from = 0;
    for (int to = 0; to <= low.x.length; to++) {
      if (to < low.x.length && low.has(to)) {
        continue;
      }
      if (to > from) {
        DoubleStream.Builder corners = DoubleStream.builder();
        for (int i = from; i < to; i++) {
          corners.add(low.x[i]).add(low.y[i]);
        }
        for (int i = to - 1; i >= from; i--) {
          corners.add(high.x[i]).add(high.y[i]);
        }
        // A lone point has no area, so it gets a bar.
        Stroke bar =
            to - from == 1
                ? new BasicStroke(8, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL)
                : null;
        Color tint = tint(colour, 1);
        renderer.addAnnotation(
            new XYPolygonAnnotation(corners.build().toArray(), bar, tint, tint), Layer.BACKGROUND);
      }
      from = to + 1;
    }
  }

  /** Puts the shades in the legend, after the lines. */
  void explain() {
    if (sets > 0) {
      LegendItemCollection items = plot.getLegendItems();
      for (int band = Spread.BANDS.size() - 1; band >= 0; band--) {
        items.add(new LegendItem(Spread.BANDS.get(band) + "% band", tint(key, band + 1)));
      }
      plot.setFixedLegendItems(items);
    }
  }

  /** The shade of so many bands on top of one another. */
  private static Color tint(Color colour, int layers) {
    int alpha = (int) (255 * (1 - Math.pow(1 - OPACITY, layers)));
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), alpha);
  }
}
