package org.fairprice.cli.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import org.jspecify.annotations.Nullable;

/**
 * A pale colour with dark lines over it, which no shade of a scale resembles, even in grey. The
 * lines are drawn one by one, since a texture would be a bitmap in SVG and PDF.
 */
final class Hatching extends Color {
  private static final long serialVersionUID = 1;

  /** Each turns 45° further than the last. */
  private static final String DIRECTIONS = "-\\|/";

  final Color ink;
  private final String lines;

  /** {@code lines} has a character for each direction, from - \ | and /. */
  Hatching(int ink, String lines) {
    super(pale(ink >> 16), pale(ink >> 8), pale(ink));
    this.ink = new Color(ink);
    this.lines = lines;
  }

  private static int pale(int channel) {
    return 255 - (255 - (channel & 0xff)) / 7;
  }

  private static AffineTransform turn(int direction) {
    return AffineTransform.getRotateInstance(DIRECTIONS.indexOf(direction) * Math.PI / 4);
  }

  /** Draws the lines over a region that has been filled. */
  void rule(Graphics2D g, Shape region) {
    double spacing = 2.5 + 1.5 * lines.length();
    Path2D all = new Path2D.Double();
    for (int direction : lines.chars().toArray()) {
      AffineTransform turn = turn(direction);
      AffineTransform back = AffineTransform.getRotateInstance(turn.getScaleX(), -turn.getShearY());
      Rectangle2D box = back.createTransformedShape(region.getBounds2D()).getBounds2D();
      for (int k = (int) Math.ceil(box.getMinY() / spacing); k * spacing < box.getMaxY(); k++) {
        Line2D line = new Line2D.Double(box.getMinX(), k * spacing, box.getMaxX(), k * spacing);
        all.append(line.getPathIterator(turn), false);
      }
    }
    // To intersect the two clips would be slow for a region of many cells.
    Shape clip = g.getClip();
    g.setClip(region);
    g.setPaint(ink);
    g.setStroke(new BasicStroke(0.7f));
    g.draw(all);
    g.setClip(clip);
  }

  /** One line in each direction, to mark a point that is too small to hatch. */
  Shape mark(double radius) {
    Path2D mark = new Path2D.Double();
    for (int direction : lines.chars().toArray()) {
      Shape stroke = new Rectangle2D.Double(-radius, -radius / 7, 2 * radius, 2 * radius / 7);
      mark.append(stroke.getPathIterator(turn(direction)), false);
    }
    return mark;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Hatching that && ink.equals(that.ink) && lines.equals(that.lines);
  }

  @Override
  public int hashCode() {
    return ink.hashCode() + lines.hashCode();
  }
}
