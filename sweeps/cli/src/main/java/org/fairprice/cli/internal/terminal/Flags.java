package org.fairprice.cli.internal.terminal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.fairprice.cli.internal.chart.Appearance;
import org.fairprice.cli.internal.chart.PictureFile;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.query.Selection;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.store.StoredResult;
import org.fairprice.sweep.internal.table.TextFormat;
import org.fairprice.sweep.internal.table.TextStyle;

/** The flags that several commands share, beyond those of a sweep. */
public final class Flags {

  public static final Setting FORMAT =
      new Setting(Setting.FORMAT.name(), "table|csv|json|latex", "Default: table.");
  public static final Setting WHERE =
      new Setting(
          "where",
          "CONDITION",
          "Such as chi=0.3, chi=0,1, theta=2..5, 'theta>=2' or 'status!=ok'. May be repeated.",
          true);

  private Flags() {}

  public static TextStyle style(Settings settings) {
    TextFormat format =
        settings
            .get(
                FORMAT,
                text -> Names.require("format", text, List.of(FORMAT.label().split("\\|", -1))))
            .map(name -> TextFormat.valueOf(name.toUpperCase(Locale.ROOT)))
            .orElse(TextFormat.TABLE);
    return new TextStyle(format, settings.digits());
  }

  public static Path result(Settings settings) {
    if (!settings.has(Setting.RESULT)) {
      throw new IllegalArgumentException(
          "name a sweep's .parquet file or folder after the command");
    }
    return Path.of(settings.text(Setting.RESULT).orElseThrow());
  }

  /** The rows of that result that meet every --where. */
  public static Selection selection(Settings settings) throws IOException {
    return Selection.of(StoredResult.open(result(settings)), settings.list(WHERE));
  }

  public static Appearance appearance(Settings settings) {
    return new Appearance(
        settings.text(Setting.TITLE),
        settings.text(Setting.CAPTION),
        settings.text(Setting.XLABEL),
        settings.text(Setting.YLABEL),
        settings.get(Setting.WIDTH, Appearance::points));
  }

  /** The picture that a flag names, checked before any work. */
  public static Optional<PictureFile> picture(Settings settings, Setting flag, Console console) {
    if (!settings.has(flag)) {
      settings.forbid(
          "this applies only with " + flag.flag() + " FILE",
          Setting.APPEARANCE.toArray(Setting[]::new));
    }
    Appearance appearance = appearance(settings);
    return settings.get(
        flag,
        name ->
            PictureFile.check(
                Path.of(name), appearance, settings.mayReplace(Path.of(name)), console.viewer()));
  }
}
