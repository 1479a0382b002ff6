package org.fairprice.cli.internal.chart;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.List;
import org.fairprice.sweep.internal.table.TextFormat;

/** Text, broken into lines that fit a width. */
final class Paragraph {
  private static final FontRenderContext EXACT = new FontRenderContext(null, true, true);
  private static final double LEADING = 1.25;

  private final List<String> lines = new ArrayList<>();
  private final Font font;

  Paragraph(String text, Font font, double width) {
    this.font = font;
    String line = "";
    // A value stays on the line of its name, as in "θ = 9".
    for (String word : TextFormat.printable(text).strip().split("(?<!=) (?!=)", -1)) {
      if (!line.isEmpty() && width(line + " " + word) > width) {
        lines.add(line);
        line = "";
      }
      line = line.isEmpty() ? word : line + " " + word;
      while (width(line) > width) {
        int end = fitting(line, width);
        lines.add(line.substring(0, end));
        line = line.substring(end).stripLeading();
      }
    }
    if (!line.isEmpty()) {
      lines.add(line);
    }
  }

  /** Where to cut a word that is longer than a line. */
  private int fitting(String word, double width) {
    int end = word.offsetByCodePoints(0, 1);
    while (end < word.length()
        && width(word.substring(0, word.offsetByCodePoints(end, 1))) <= width) {
      end = word.offsetByCodePoints(end, 1);
    }
    return end;
  }

  private double width(String line) {
    return font.getStringBounds(line, EXACT).getWidth();
  }

  double width() {
    return lines.stream().mapToDouble(this::width).max().orElse(0);
  }

  double height() {
    return lines.size() * LEADING * font.getSize();
  }

  void drawFrom(Graphics2D g, double left, double top) {
    draw(g, left, top, 0);
  }

  void drawCentred(Graphics2D g, double centre, double top) {
    draw(g, centre, top, 0.5);
  }

  /** Reading upwards. */
  void drawUpright(Graphics2D g, double left, double centre) {
    AffineTransform level = g.getTransform();
    g.translate(left, centre);
    g.rotate(-Math.PI / 2);
    drawCentred(g, 0, 0);
    g.setTransform(level);
  }

  private void draw(Graphics2D g, double x, double top, double shareLeft) {
    g.setFont(font);
    g.setPaint(Theme.INK);
    for (int i = 0; i < lines.size(); i++) {
      double baseline = top + (i * LEADING + 1) * font.getSize();
      g.drawString(lines.get(i), (float) (x - shareLeft * width(lines.get(i))), (float) baseline);
    }
  }
}
