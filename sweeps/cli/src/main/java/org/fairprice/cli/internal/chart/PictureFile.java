package org.fairprice.cli.internal.chart;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Supplier;
import org.fairprice.sweep.internal.store.Draft;
import org.fairprice.sweep.internal.store.LocalDraft;
import org.fairprice.sweep.internal.store.OutputPath;

/** A picture's file, checked before any work is done. */
public record PictureFile(Path file, Kind kind, Figure.Wording wording, boolean force) {
  /** Named as its extension. */
  public enum Kind {
    PNG,
    SVG,
    PDF;

    public String extension() {
      return "." + name().toLowerCase(Locale.ROOT);
    }
  }

  public static PictureFile check(Path file, Figure.Wording wording, boolean force) {
    Kind kind =
        Arrays.stream(Kind.values())
            .filter(known -> file.toString().toLowerCase(Locale.ROOT).endsWith(known.extension()))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "a picture's name must end in .png, .svg or .pdf"));
    OutputPath.requireFree(file, force);
    return new PictureFile(file, kind, wording, force);
  }

  public void write(Supplier<Figure> drawing) throws IOException {
    requireFonts();
    try (Draft draft = LocalDraft.forOutput(file, force)) {
      Figure figure = drawing.get().reworded(wording);
      switch (kind) {
        case PNG -> figure.writePng(draft.stream());
        case SVG -> figure.writeSvg(draft.stream());
        case PDF -> PdfPage.write(figure, draft.stream());
      }
      draft.publish(force);
    }
  }

  /** A minimal server or container often has no fonts, and Java's own complaint is obscure. */
  public static void requireFonts() throws IOException {
    try {
      new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics().getFontMetrics();
    } catch (RuntimeException | LinkageError | InternalError e) {
      throw new IOException(
          "drawing needs fonts, and Java found none. On Debian or Ubuntu, install fontconfig, libharfbuzz0b and fonts-dejavu-core.",
          e);
    }
  }
}
