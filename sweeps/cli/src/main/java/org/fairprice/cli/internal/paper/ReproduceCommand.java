package org.fairprice.cli.internal.paper;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairprice.cli.internal.chart.Appearance;
import org.fairprice.cli.internal.chart.PictureFile;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Flags;
import org.fairprice.cli.internal.terminal.Subcommand;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.engine.calibration.Targets;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.Usage;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.spec.Coherence;
import org.fairprice.sweep.internal.spec.Specification;
import org.fairprice.sweep.internal.store.LocalDraft;
import org.fairprice.sweep.internal.store.OutputPath;
import org.fairprice.sweep.internal.table.Printer;
import org.fairprice.sweep.internal.table.TextFormat;
import org.fairprice.sweep.internal.table.TextStyle;

/** {@code fairprice reproduce}. */
public final class ReproduceCommand implements Subcommand {
  private static final Setting OUT =
      new Setting(Setting.OUT.name(), "DIR", "The folder to fill. It is made if needed.");
  private static final String NUMBERS = "paper_numbers";
  private static final String CALIBRATION = "calibration";

  /** The paper's own parameters, without those of our extensions. */
  private static final Set<Parameter> USED =
      Arrays.stream(Parameter.values()).filter(Specification::isFirst).collect(Collectors.toSet());

  @Override
  public Usage usage() {
    return new Usage(
            "Draw the paper's model figures, with its calibration and quoted numbers, at its parameters or yours.",
            "--gamma 0.7 --out paper",
            "Each figure comes as PNG, SVG, PDF and CSV, and each table as CSV and LaTeX. One that has no solution is left out, and the exit status is then 3.",
            Setting.withTargets(
                USED, OUT, Setting.WIDTH, Setting.FORCE, Flags.FORMAT, Setting.DIGITS))
        .toleratingAllBut();
  }

  @Override
  public int run(Settings settings, Console console) throws IOException {
    Path folder =
        settings
            .get(OUT, Path::of)
            .filter(path -> !path.toString().isEmpty())
            .orElseThrow(() -> new IllegalArgumentException("name a folder, as in --out paper"));
    Coherence.warn(settings.point(), USED, "reproduce", console.err()::println);
    TextStyle style = Flags.style(settings);
    Appearance appearance = Flags.appearance(settings);
    Map<String, Supplier<Exhibit>> exhibits = exhibits(settings.point());
    PictureFile.requireFonts();
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw settings.refusal(OUT, "this folder cannot be made");
    }
    // Every name is checked first, so that a refusal leaves no mixture of old and new.
    for (String name : exhibits.keySet()) {
      files(folder, name).forEach(file -> OutputPath.requireFree(file, settings.mayReplace(file)));
    }
    List<String> written = new ArrayList<>();
    Map<String, List<String>> leftOut = new LinkedHashMap<>();
    for (Map.Entry<String, Supplier<Exhibit>> entry : exhibits.entrySet()) {
      String name = entry.getKey();
      try {
        Exhibit exhibit = entry.getValue().get();
        save(exhibit, files(folder, name), style.digits(), appearance, settings::mayReplace);
        written.add(name);
        if (name.equals(NUMBERS)) {
          exhibit.data().print(style, console.printer());
          console.out().flush();
        }
      } catch (NoSolutionException e) {
        leftOut.computeIfAbsent(String.valueOf(e.getMessage()), why -> new ArrayList<>()).add(name);
        // Files from an earlier run would show other parameters than the rest of the folder.
        for (Path stale : files(folder, name)) {
          Files.deleteIfExists(stale);
        }
      }
    }
    leftOut.forEach(
        (why, names) ->
            console
                .err()
                .printf(
                    "%s %s left out. %s%n",
                    String.join(", ", names), names.size() == 1 ? "is" : "are", why));
    console.err().println(folder + ": " + String.join(", ", written));
    return written.size() == exhibits.size() ? ExitStatus.DONE : ExitStatus.NO_SOLUTION;
  }

  /** By file name. */
  private static Map<String, Supplier<Exhibit>> exhibits(Parameters given) {
    Parameters met = Calibrator.meet(given);
    Parameters used = Parameters.defaults();
    for (Parameter parameter : USED) {
      used = used.with(parameter, met.get(parameter));
    }
    Parameters point = used;
    Targets targets =
        given.targets().size() < 3
            ? Targets.PAPER
            : new Targets(
                given.get(Parameter.TARGET_MARKUP),
                given.get(Parameter.TARGET_IMPACT),
                given.get(Parameter.TARGET_TWO_YEAR),
                (int) given.get(Parameter.TARGET_QUARTER));
    PaperFigures paper = new PaperFigures(point);
    OwnDemandFigures own = new OwnDemandFigures(point);
    Map<String, Supplier<Exhibit>> all = new LinkedHashMap<>();
    all.put(
        "monetary_shock", () -> paper.responses(Shock.MONETARY, "An expansionary monetary shock"));
    all.put(
        "technology_shock", () -> paper.responses(Shock.TECHNOLOGY, "A positive technology shock"));
    all.put("long_run_phillips_curves", paper::longRun);
    all.put("passthrough_path", () -> paper.passthrough(targets));
    all.put("derived_demand_stability", () -> own.stability(targets));
    all.put("sales_cycle", own::salesCycle);
    all.put(CALIBRATION, () -> new Exhibit(Optional.empty(), CalibrationTable.at(point)));
    all.put(NUMBERS, () -> new Exhibit(Optional.empty(), PaperNumbers.at(point)));
    return all;
  }

  private static List<Path> files(Path folder, String name) {
    boolean isTable = name.equals(NUMBERS) || name.equals(CALIBRATION);
    return (isTable ? Stream.of(".csv", ".tex") : Stream.of(".csv", ".png", ".svg", ".pdf"))
        .map(extension -> folder.resolve(name + extension))
        .toList();
  }

  private static void save(
      Exhibit exhibit,
      List<Path> files,
      OptionalInt digits,
      Appearance appearance,
      Predicate<Path> mayReplace)
      throws IOException {
    for (Path file : files) {
      boolean force = mayReplace.test(file);
      boolean isData = file.toString().endsWith(".csv");
      if (!isData && exhibit.figure().isPresent()) {
        PictureFile.check(file, appearance, force, Optional.empty())
            .write(exhibit.figure()::orElseThrow);
        continue;
      }
      TextStyle style =
          isData ? TextStyle.of(TextFormat.CSV) : new TextStyle(TextFormat.LATEX, digits);
      LocalDraft.write(file, force, out -> exhibit.data().print(style, Printer.to(out)));
    }
  }
}
