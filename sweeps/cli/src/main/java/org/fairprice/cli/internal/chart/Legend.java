package org.fairprice.cli.internal.chart;

import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;

/** One key for all panels, in rows. Unlike JFreeChart's, it wraps long names and shows hatching. */
final class Legend {
  /** Long enough to show any pattern of dashes whole. */
  private static final int LINE = 34;

  static final Rectangle2D PATCH = new Rectangle2D.Double(-9, -7, 18, 14);

  private static final int GAP = 5;
  private static final int BETWEEN = 14;

  private record Entry(LegendItem item, Paragraph name, double left, double top) {}

  private final List<Entry> entries = new ArrayList<>();
  private double height;

  Legend(List<Panel> panels, double width) {
    Map<String, LegendItem> items = new LinkedHashMap<>();
    for (Panel panel : panels) {
      LegendItemCollection own = panel.chart().getPlot().getLegendItems();
      for (int i = 0; i < own.getItemCount(); i++) {
        items.putIfAbsent(own.get(i).getLabel(), own.get(i));
      }
    }
    double left = 0;
    double top = 0;
    for (LegendItem item : items.values()) {
      Paragraph name = new Paragraph(item.getLabel(), Theme.TEXT, width - sample(item) - GAP);
      double needed = sample(item) + GAP + name.width();
      if (left + needed > width) {
        left = 0;
        top = height;
      }
      entries.add(new Entry(item, name, left, top));
      left += needed + BETWEEN;
      height = Math.max(height, top + name.height() + 3);
    }
  }

  private static int sample(LegendItem item) {
    return item.isLineVisible() ? LINE : (int) PATCH.getWidth();
  }

  /** Hatching gets room to show, and the smallest markers grow. */
  private static Shape legible(LegendItem item) {
    if (item.getFillPaint() instanceof Hatching) {
      return PATCH;
    }
    Rectangle2D box = item.getShape().getBounds2D();
    double zoom = Math.max(1, 7 / Math.max(box.getWidth(), box.getHeight()));
    return AffineTransform.getScaleInstance(zoom, zoom).createTransformedShape(item.getShape());
  }

  double height() {
    return height;
  }

  void draw(Graphics2D g, double left, double top) {
    for (Entry entry : entries) {
      LegendItem item = entry.item;
      double x = left + entry.left;
      double middle = top + entry.top + 8;
      if (item.isLineVisible()) {
        g.setPaint(item.getLinePaint());
        g.setStroke(item.getLineStroke());
        g.draw(new Line2D.Double(x, middle, x + LINE, middle));
      }
      if (item.isShapeVisible()) {
        Shape shape =
            AffineTransform.getTranslateInstance(x + sample(item) / 2.0, middle)
                .createTransformedShape(legible(item));
        g.setPaint(item.getFillPaint());
        g.fill(shape);
        if (item.getFillPaint() instanceof Hatching hatching) {
          hatching.rule(g, shape);
        }
      }
      entry.name.drawFrom(g, x + sample(item) + GAP, top + entry.top);
    }
  }
}
