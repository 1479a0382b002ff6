package org.fairprice.cli.internal.chart;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A page as a PNG that records its resolution, and so its size on paper. */
final class PngPage {
  private static final String FORMAT = "javax_imageio_png_1.0";

  private PngPage() {}

  /** For print it has over 300 dots an inch, and about 600 in a journal's column. */
  static void write(Page page, boolean forPrint, OutputStream out) throws IOException {
    double points = page.width * page.scale;
    int pixels = forPrint ? Math.max(2008, (int) (points / 72 * 302)) : 2 * page.width;
    double zoom = (double) pixels / page.width;
    BufferedImage image =
        new BufferedImage(pixels, (int) (zoom * page.height), BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    g.scale(zoom, zoom);
    page.draw(g);

    String perMetre = Long.toString(Math.round(pixels / points * Appearance.POINTS_PER_CM * 100));
    IIOMetadataNode resolution = new IIOMetadataNode("pHYs");
    resolution.setAttribute("pixelsPerUnitXAxis", perMetre);
    resolution.setAttribute("pixelsPerUnitYAxis", perMetre);
    resolution.setAttribute("unitSpecifier", "meter");
    IIOMetadataNode root = new IIOMetadataNode(FORMAT);
    root.appendChild(resolution);
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
      metadata.mergeTree(FORMAT, root);
      writer.setOutput(stream);
      writer.write(new IIOImage(image, null, metadata));
    } finally {
      writer.dispose();
    }
  }
}
