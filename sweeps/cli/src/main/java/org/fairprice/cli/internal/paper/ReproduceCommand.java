package org.fairprice.cli.internal.paper;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fairprice.cli.internal.chart.PictureFile;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Flags;
import org.fairprice.cli.internal.terminal.Subcommand;
import org.fairprice.cli.internal.terminal.Table;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.store.Draft;
import org.fairprice.sweep.internal.store.LocalDraft;
import org.fairprice.sweep.internal.store.OutputPath;
import org.fairprice.sweep.internal.table.TextFormat;

/** {@code fairprice reproduce}. */
public final class ReproduceCommand implements Subcommand {
  private static final Setting OUT =
      new Setting(Setting.OUT.name(), "DIR", "The folder to fill. It is made if needed.");
  private static final String NUMBERS = "paper_numbers";

  @Override
  public Usage usage() {
    return new Usage(
        "Draw the paper's model figures, with their data and its quoted numbers.",
        "--out paper",
        "Each figure comes as PNG, SVG and CSV.",
        List.of(OUT, Setting.FORCE, Flags.FORMAT));
  }

  @Override
  public int run(Settings settings, Console console) throws IOException {
    Path folder =
        settings
            .get(OUT, Path::of)
            .filter(path -> !path.toString().isEmpty())
            .orElseThrow(() -> new IllegalArgumentException("name a folder, as in --out paper"));
    boolean force = settings.isOn(Setting.FORCE);
    TextFormat format = Flags.format(settings);
    PictureFile.requireFonts();
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw settings.refusal(OUT, "this folder cannot be made");
    }
    Map<String, Supplier<PaperFigures.Result>> figures = PaperFigures.all();
    // Every name is checked first, so that a refusal leaves no mixture of old and new.
    OutputPath.requireFree(folder.resolve(NUMBERS + ".csv"), force);
    for (String name : figures.keySet()) {
      Stream.of(".png", ".svg", ".csv")
          .forEach(extension -> OutputPath.requireFree(folder.resolve(name + extension), force));
    }
    for (Map.Entry<String, Supplier<PaperFigures.Result>> entry : figures.entrySet()) {
      PaperFigures.Result result = entry.getValue().get();
      PictureFile.check(folder.resolve(entry.getKey() + ".png"), force).write(result::figure);
      PictureFile.check(folder.resolve(entry.getKey() + ".svg"), force).write(result::figure);
      save(result.data(), folder.resolve(entry.getKey() + ".csv"), force);
    }
    Table numbers = PaperNumbers.table();
    save(numbers, folder.resolve(NUMBERS + ".csv"), force);
    numbers.print(format, console.out());
    console.err().println(folder + ": " + String.join(", ", figures.keySet()) + " and " + NUMBERS);
    return ExitStatus.DONE;
  }

  private static void save(Table table, Path file, boolean force) throws IOException {
    try (Draft draft = LocalDraft.forOutput(file, force)) {
      table.print(TextFormat.CSV, draft.stream());
      draft.publish(force);
    }
  }
}
