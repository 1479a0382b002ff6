package org.fairprice.cli.internal.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A figure laid out at one width, in the units of {@link Theme}'s fonts. It shrinks as a whole
 * until its smallest text has 7 points. To be narrower still, its panels reflow and its words wrap.
 */
final class Page {
  private static final double SMALLEST_POINTS = 7;
  private static final int MARGIN = 8;
  private static final int GAP = 4;

  /** Room on either side of the data for half the label of a tick. */
  private static final int SIDE = 12;

  private static final int NARROWEST_CURVES = 160;
  private static final int NARROWEST_BARS = 300;

  final int width;
  final int height;

  /** The points in a unit. */
  final double scale;

  private final List<Consumer<Graphics2D>> parts = new ArrayList<>();
  private final List<Panel> panels;
  private final int columns;
  private final double cellWidth;
  private final double chartHeight;
  private double bottom = MARGIN;

  Page(Figure figure, Appearance asked) {
    int best = figure.columns * figure.panelWidth + 2 * MARGIN;
    double points = asked.width().orElse((double) best);
    width = Math.min(best, (int) (points * Theme.SMALL.getSize() / SMALLEST_POINTS));
    scale = points / width;
    int inner = width - 2 * MARGIN;
    panels = figure.panels.stream().map(panel -> panel.reworded(asked)).toList();
    boolean bars = panels.get(0).hasBars();
    columns =
        Math.max(1, Math.min(figure.columns, inner / (bars ? NARROWEST_BARS : NARROWEST_CURVES)));
    cellWidth = (double) inner / columns;
    // Ticks and labels do not shrink with the panel, so it loses less in height than in width.
    chartHeight = figure.panelHeight * (bars ? 1 : Math.sqrt(cellWidth / figure.panelWidth));

    add(new Paragraph(asked.title().orElse(figure.title), Theme.TITLE, inner));
    addGrid();
    Legend legend = new Legend(panels, inner);
    double top = bottom;
    parts.add(g -> legend.draw(g, MARGIN, top));
    bottom += legend.height();
    add(new Paragraph(asked.caption().orElse(figure.fullCaption()), Theme.SMALL, inner));
    height = (int) Math.ceil(bottom) + GAP;
  }

  private void add(Paragraph text) {
    double top = bottom;
    parts.add(g -> text.drawFrom(g, MARGIN, top));
    bottom += text.height() + GAP;
  }

  /** A panel's words at this size, and the width of its ticks. */
  private record Cell(
      Panel panel, Paragraph title, Paragraph x, Paragraph y, Paragraph bar, double gutter) {}

  private Cell cell(int i) {
    Panel panel = panels.get(i);
    boolean saidBelow =
        i + columns < panels.size() && panels.get(i + columns).x().equals(panel.x());
    return new Cell(
        panel,
        new Paragraph(panel.title(), Theme.HEADING, cellWidth - 2 * GAP),
        new Paragraph(saidBelow ? "" : panel.x(), Theme.TEXT, cellWidth - 2 * GAP),
        new Paragraph(panel.y(), Theme.TEXT, chartHeight),
        new Paragraph(panel.bar(), Theme.TEXT, chartHeight),
        panel.gutter(cellWidth - 2 * SIDE, chartHeight));
  }

  /** The data of a row start at one height, and those of a column at one distance from the left. */
  private void addGrid() {
    List<Cell> cells = IntStream.range(0, panels.size()).mapToObj(this::cell).toList();
    double[] indents = new double[columns];
    for (int i = 0; i < cells.size(); i++) {
      double needed = Math.max(SIDE, cells.get(i).y.height() + cells.get(i).gutter);
      indents[i % columns] = Math.max(indents[i % columns], needed);
    }
    double lowest = bottom;
    for (int first = 0; first < cells.size(); first += columns) {
      List<Cell> row = cells.subList(first, Math.min(cells.size(), first + columns));
      double top = bottom + row.stream().mapToDouble(c -> c.title.height()).max().orElseThrow();
      bottom = top + chartHeight + 2 * GAP;
      for (int column = 0; column < row.size(); column++) {
        Cell cell = row.get(column);
        double left = MARGIN + column * cellWidth;
        double indent = indents[column];
        parts.add(g -> draw(g, cell, left, top, indent));
        double end = top + chartHeight + cell.x.height() + GAP;
        lowest = Math.max(lowest, end);
        // A label above an empty place may hang into it.
        bottom = first + column + columns < cells.size() ? Math.max(bottom, end) : bottom;
      }
    }
    bottom = lowest + GAP;
  }

  private void draw(Graphics2D g, Cell cell, double left, double top, double indent) {
    double right = left + cellWidth;
    double from = left + indent - cell.gutter;
    double to = right - (cell.bar.height() > 0 ? cell.bar.height() : SIDE);
    Rectangle2D data =
        cell.panel.draw(g, new Rectangle2D.Double(from, top, to - from, chartHeight));
    double across = data.getCenterX();
    double down = data.getCenterY();
    double base = top + chartHeight;
    cell.title.drawCentred(g, near(across, cell.title, left, right), top - cell.title.height());
    cell.x.drawCentred(g, near(across, cell.x, left, right), base);
    cell.y.drawUpright(g, left, near(down, cell.y, top, base));
    cell.bar.drawUpright(g, to, near(down, cell.bar, top, base));
  }

  /** The centre nearest to this one at which the text stays between two ends. */
  private static double near(double centre, Paragraph text, double from, double to) {
    return Math.max(from + text.width() / 2, Math.min(to - text.width() / 2, centre));
  }

  void draw(Graphics2D g) {
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    g.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    g.setPaint(Color.WHITE);
    g.fillRect(0, 0, width, height);
    parts.forEach(part -> part.accept(g));
  }
}
