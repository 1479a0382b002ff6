package org.fairprice.cli.internal.chart;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** A page as SVG, whose size is in points for print and otherwise in pixels. */
final class SvgPage {
  private SvgPage() {}

  static void write(Page page, boolean forPrint, OutputStream out) throws IOException {
    SVGGeneratorContext context = SVGGeneratorContext.createDefault(newDocument());
    context.setComment("Drawn by fairprice");
    context.setPrecision(2);
    SVGGraphics2D g = new SVGGraphics2D(context, false);
    page.draw(g);
    Element root = g.getRoot();
    String length = forPrint ? "%.3fpt" : "%.0f";
    root.setAttribute("width", String.format(Locale.ROOT, length, page.width * page.scale));
    root.setAttribute("height", String.format(Locale.ROOT, length, page.height * page.scale));
    root.setAttribute("viewBox", "0 0 " + page.width + " " + page.height);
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
}
