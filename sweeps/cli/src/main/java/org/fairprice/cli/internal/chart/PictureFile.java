package org.fairprice.cli.internal.chart;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.store.LocalDraft;
import org.fairprice.sweep.internal.store.OutputPath;

/**
 * A picture's file, checked before any work is done.
 *
 * @param kind empty for a picture with no name, which only goes to the viewer
 */
public record PictureFile(
    Path file,
    Optional<Kind> kind,
    Appearance appearance,
    boolean force,
    Optional<Consumer<byte[]>> viewer) {
  /** Named as its extension. */
  public enum Kind {
    PNG,
    SVG,
    PDF;

    public String extension() {
      return "." + name().toLowerCase(Locale.ROOT);
    }
  }

  public static PictureFile check(
      Path file, Appearance appearance, boolean force, Optional<Consumer<byte[]>> viewer) {
    if (viewer.isPresent() && file.toString().isEmpty()) {
      return new PictureFile(file, Optional.empty(), appearance, force, viewer);
    }
    for (Kind kind : Kind.values()) {
      if (file.toString().toLowerCase(Locale.ROOT).endsWith(kind.extension())) {
        OutputPath.requireFree(file, force);
        return new PictureFile(file, Optional.of(kind), appearance, force, viewer);
      }
    }
    throw new IllegalArgumentException("a picture's name must end in .png, .svg or .pdf");
  }

  /** Any failure names the file, since the command's other results may be written already. */
  public void write(Supplier<Figure> drawing) throws IOException {
    try {
      requireFonts();
      render(drawing);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      String why = ExitStatus.explain(e);
      if (why.contains(file.toString()) || e instanceof NoSolutionException) {
        throw e;
      }
      String message = "cannot draw " + file + ": " + why;
      if (e instanceof IllegalArgumentException) {
        throw new IllegalArgumentException(message, e);
      }
      throw new IOException(message, e);
    }
  }

  private void render(Supplier<Figure> drawing) throws IOException {
    Page page = new Page(drawing.get(), appearance);
    boolean forPrint = appearance.width().isPresent();
    if (kind.isPresent()) {
      LocalDraft.write(
          file,
          force,
          switch (kind.get()) {
            case PNG -> out -> PngPage.write(page, forPrint, out);
            case SVG -> out -> SvgPage.write(page, forPrint, out);
            case PDF -> out -> PdfPage.write(page, out);
          });
    }
    if (viewer.isPresent()) {
      ByteArrayOutputStream png = new ByteArrayOutputStream();
      PngPage.write(page, false, png);
      viewer.get().accept(png.toByteArray());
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
