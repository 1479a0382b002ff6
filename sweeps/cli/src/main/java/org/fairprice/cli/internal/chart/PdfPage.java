package org.fairprice.cli.internal.chart;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextDrawer;
import java.awt.Font;
import java.awt.FontFormatException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.text.AttributedCharacterIterator;
import java.text.CharacterIterator;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.util.Matrix;

/** A figure as one page of vector PDF, with the letters that it uses embedded. */
final class PdfPage extends PdfBoxGraphics2DFontTextDrawer {
  private final PDFont regular;
  private final PDFont bold;

  private PdfPage(PDDocument document) throws IOException {
    regular = load(document, "DejaVuSans");
    bold = load(document, "DejaVuSans-Bold");
  }

  static void write(Page figure, OutputStream out) throws IOException {
    try (PDDocument document = new PDDocument();
        PdfPage text = new PdfPage(document)) {
      float scale = (float) figure.scale;
      PdfBoxGraphics2D g = new PdfBoxGraphics2D(document, figure.width, figure.height);
      g.setFontTextDrawer(text);
      figure.draw(g);
      g.dispose();
      PDPage page = new PDPage(new PDRectangle(scale * figure.width, scale * figure.height));
      document.addPage(page);
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.transform(Matrix.getScaleInstance(scale, scale));
        content.drawForm(g.getXFormObject());
      }
      // The same figure gives the same bytes, and old versions of pdfLaTeX can include them.
      document.setDocumentId(0L);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes, CompressParameters.NO_COMPRESSION);
      bytes.writeTo(out);
    }
  }

  /** Java does not tell which file a system font is in, so ours come with the program. */
  private static PDFont load(PDDocument document, String name) throws IOException {
    try (InputStream font =
        PdfPage.class.getResourceAsStream("/net/sf/jasperreports/fonts/dejavu/" + name + ".ttf")) {
      return PDType0Font.load(document, font);
    }
  }

  @Override
  protected boolean hasDynamicFontMapping() {
    return true;
  }

  @Override
  protected PDFont mapFont(Font font, IFontTextDrawerEnv environment) {
    return font.isBold() ? bold : regular;
  }

  /** Text with letters that our font lacks is drawn as outlines, from the system's fonts. */
  @Override
  public boolean canDrawText(AttributedCharacterIterator text, IFontTextDrawerEnv environment)
      throws IOException, FontFormatException {
    StringBuilder letters = new StringBuilder();
    for (char c = text.first(); c != CharacterIterator.DONE; c = text.next()) {
      letters.append(c);
    }
    text.first();
    try {
      mapFont(environment.getFont(), environment).encode(letters.toString());
    } catch (IllegalArgumentException noGlyph) {
      return false;
    }
    return super.canDrawText(text, environment);
  }
}
