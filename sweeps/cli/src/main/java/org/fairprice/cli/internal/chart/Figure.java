package org.fairprice.cli.internal.chart;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.fairprice.sweep.internal.table.TextFormat;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.Axis;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.title.Title;
import org.jfree.data.Range;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Charts in a grid, with titles above and a legend and caption below. Sizes are in points. */
public final class Figure {
  private static final int MARGIN = 8;
  private static final int PIXELS_PER_POINT = 2;

  private final List<JFreeChart> panels;
  private final int columns;
  private final int panelWidth;
  private final int panelHeight;
  private final List<Title> above = new ArrayList<>();
  private final List<Title> below = new ArrayList<>();

  /** A user's own words, in place of ours. Empty text removes ours. */
  public record Wording(
      Optional<String> title, Optional<String> caption, Optional<String> x, Optional<String> y) {
    public static final Wording OURS =
        new Wording(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());
  }

  Figure(List<JFreeChart> panels, int columns, int panelWidth, int panelHeight) {
    this.panels = panels;
    this.columns = columns;
    this.panelWidth = panelWidth;
    this.panelHeight = panelHeight;
  }

  public Figure title(String text) {
    above.add(Theme.text(text, Theme.TITLE));
    return this;
  }

  /** One legend for all panels, taken from the first. */
  public Figure legend() {
    if (panels.get(0).getPlot().getLegendItems().getItemCount() > 0) {
      below.add(Theme.legend(panels.get(0).getPlot()));
    }
    return this;
  }

  public Figure caption(String text) {
    if (!text.isEmpty()) {
      below.add(Theme.text(text, Theme.SMALL));
    }
    return this;
  }

  Figure reworded(Wording wording) {
    wording.title().ifPresent(text -> above.clear());
    wording.title().filter(text -> !text.isEmpty()).ifPresent(this::title);
    wording.caption().ifPresent(text -> below.removeIf(TextTitle.class::isInstance));
    wording.caption().ifPresent(this::caption);
    for (JFreeChart panel : panels) {
      List<Axis> axes = axes(panel.getPlot());
      wording.x().map(TextFormat::printable).ifPresent(axes.get(0)::setLabel);
      wording.y().map(TextFormat::printable).ifPresent(axes.get(1)::setLabel);
    }
    return this;
  }

  /** The horizontal one, and then the vertical. */
  private static List<Axis> axes(Plot plot) {
    if (plot instanceof CategoryPlot bars) {
      return List.of(bars.getRangeAxis(), bars.getDomainAxis());
    }
    XYPlot lines = (XYPlot) plot;
    XYPlot top =
        lines instanceof CombinedDomainXYPlot stacked ? stacked.getSubplots().get(0) : lines;
    return List.of(lines.getDomainAxis(), top.getRangeAxis());
  }

  void writePng(OutputStream out) throws IOException {
    BufferedImage image =
        new BufferedImage(
            PIXELS_PER_POINT * width(), PIXELS_PER_POINT * height(), BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    g.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
    draw(g);
    ImageIO.setUseCache(false);
    ImageIO.write(image, "png", out);
  }

  void writeSvg(OutputStream out) throws IOException {
    SVGGeneratorContext context = SVGGeneratorContext.createDefault(newDocument());
    context.setComment("Drawn by fairprice");
    context.setPrecision(2);
    SVGGraphics2D g = new SVGGraphics2D(context, false);
    g.setSVGCanvasSize(new Dimension(width(), height()));
    draw(g);
    Element root = g.getRoot();
    root.setAttribute("viewBox", "0 0 " + width() + " " + height());
    // Batik's own writer names a remote DTD, which many XML readers would try to download.
    try {
      TransformerFactory.newDefaultInstance()
          .newTransformer()
          .transform(new DOMSource(root), new StreamResult(out));
    } catch (TransformerException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static Document newDocument() {
    try {
      return DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder().newDocument();
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("the JDK's default XML parser is unavailable", e);
    }
  }

  int width() {
    return columns * panelWidth + 2 * MARGIN;
  }

  private int gridHeight() {
    return (panels.size() + columns - 1) / columns * panelHeight;
  }

  int height() {
    Graphics2D g = withHints(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics());
    double titles =
        Stream.concat(above.stream(), below.stream()).mapToDouble(t -> heightOf(t, g)).sum();
    return gridHeight() + 2 * MARGIN + (int) titles;
  }

  private double heightOf(Title title, Graphics2D g) {
    Range widths = new Range(0, width() - 2 * MARGIN);
    return Math.ceil(title.arrange(g, new RectangleConstraint(widths, new Range(0, 2000))).height);
  }

  private static Graphics2D withHints(Graphics2D g) {
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    g.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    return g;
  }

  void draw(Graphics2D g) {
    withHints(g).setPaint(Color.WHITE);
    g.fillRect(0, 0, width(), height());
    double top = stack(above, MARGIN, g);
    for (int i = 0; i < panels.size(); i++) {
      int row = i / columns;
      int left = MARGIN + i % columns * panelWidth;
      Rectangle2D area =
          new Rectangle2D.Double(left, top + row * panelHeight, panelWidth, panelHeight);
      panels.get(i).draw(g, area);
    }
    stack(below, top + gridHeight(), g);
  }

  private double stack(List<Title> titles, double top, Graphics2D g) {
    double y = top;
    for (Title title : titles) {
      double height = heightOf(title, g);
      title.draw(g, new Rectangle2D.Double(3 * MARGIN / 2.0, y, width() - 2 * MARGIN, height));
      y += height;
    }
    return y;
  }
}
