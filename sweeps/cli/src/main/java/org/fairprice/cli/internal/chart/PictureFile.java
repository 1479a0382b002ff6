package org.fairprice.cli.internal.chart;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Supplier;
import org.fairprice.sweep.internal.store.Draft;
import org.fairprice.sweep.internal.store.LocalDraft;
import org.fairprice.sweep.internal.store.OutputPath;

/** A PNG or SVG file to be written, checked before any work is done. */
public record PictureFile(Path file, boolean isSvg, boolean force) {
  public static PictureFile check(Path file, boolean force) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".png") && !name.endsWith(".svg")) {
      throw new IllegalArgumentException("a picture's name must end in .png or .svg");
    }
    OutputPath.requireFree(file, force);
    return new PictureFile(file, name.endsWith(".svg"), force);
  }

  public void write(Supplier<Figure> figure) throws IOException {
    requireFonts();
    try (Draft draft = LocalDraft.forOutput(file, force)) {
      if (isSvg) {
        figure.get().writeSvg(draft.stream());
      } else {
        figure.get().writePng(draft.stream());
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
