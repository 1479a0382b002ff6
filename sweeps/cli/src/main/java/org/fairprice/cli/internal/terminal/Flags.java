package org.fairprice.cli.internal.terminal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.fairprice.cli.internal.chart.Figure;
import org.fairprice.cli.internal.chart.PictureFile;
import org.fairprice.engine.Range;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.NumberText;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.store.OutputPath;
import org.fairprice.sweep.internal.table.TextFormat;
import org.fairprice.sweep.internal.table.TextStyle;

/** The flags that several commands share, beyond those of a sweep. */
public final class Flags {
  public static final Setting RESULT =
      new Setting("result", "RESULT", "A sweep's .parquet file or folder.");
  public static final Setting FORMAT =
      new Setting(Setting.FORMAT.name(), "table|csv|json|latex", "Default: table.");
  public static final Setting WHERE =
      new Setting(
          "where",
          "CONDITION",
          "Such as chi=0.3, chi=0,1, theta=2..5, 'theta>=2' or 'status!=ok'. May be repeated.",
          true);
  public static final Setting QUARTERS =
      new Setting("quarters", "N", "Print quarters 0 to N-1. Default: 21.");

  /** What a command takes that prints a table, and may draw it too. */
  public static final List<Setting> TABLE_AND_PICTURE =
      List.of(
          FORMAT,
          Setting.DIGITS,
          Setting.PLOT,
          Setting.TITLE,
          Setting.CAPTION,
          Setting.XLABEL,
          Setting.YLABEL,
          Setting.FORCE);

  private Flags() {}

  public static int quarters(Settings settings) {
    return settings.whole(QUARTERS, 1, PricePath.MAX_QUARTERS).orElse(21L).intValue();
  }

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

  public static Optional<Double> number(Settings settings, Setting setting, Range range) {
    return settings.get(setting, text -> range.require(setting.name(), NumberText.parse(text)));
  }

  public static Path result(Settings settings) {
    return Path.of(
        settings
            .text(RESULT)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "name a sweep's .parquet file or folder after the command")));
  }

  /**
   * The picture that a flag names, checked before any work. It may not replace one of the inputs.
   */
  public static Optional<PictureFile> picture(Settings settings, Setting flag, Setting... inputs)
      throws IOException {
    if (!settings.has(flag)) {
      settings.forbid(
          "this applies only with " + flag.flag() + " FILE",
          Setting.WORDING.toArray(Setting[]::new));
    }
    Figure.Wording wording =
        new Figure.Wording(
            settings.text(Setting.TITLE),
            settings.text(Setting.CAPTION),
            settings.text(Setting.XLABEL),
            settings.text(Setting.YLABEL));
    Optional<PictureFile> picture =
        settings.get(
            flag, name -> PictureFile.check(Path.of(name), wording, settings.isOn(Setting.FORCE)));
    for (Setting input : inputs) {
      if (picture.isPresent() && settings.has(input)) {
        OutputPath.requireNot(settings.file(input).orElseThrow(), picture.get().file());
      }
    }
    return picture;
  }
}
