package org.fairprice.cli.internal.model;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Subcommand;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.request.SeriesSettings;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.Usage;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.spec.Coherence;
import org.fairprice.sweep.internal.spec.SeriesFile;
import org.fairprice.sweep.internal.store.LocalDraft;
import org.fairprice.sweep.internal.store.OutputPath;

/** {@code fairprice dynare}. */
public final class DynareCommand implements Subcommand {
  private static final Setting MODEL =
      new Setting("model", "firm|economy", "The model behind path, or the one behind transition.");
  private static final Setting OUT =
      new Setting(
          Setting.OUT.name(), "FILE", "A name such as my_model.mod. Default: standard output.");

  /** Dynare makes a package of the file's name. */
  private static final Pattern FILE_NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_]{0,38}\\.mod");

  /** The likely names that Octave or Dynare has taken. */
  private static final Set<String> FUNCTIONS =
      Set.of(
          "check", "demo", "dynare", "example", "floor", "gamma", "path", "run", "simul", "steady",
          "test");

  private enum Kind {
    FIRM,
    ECONOMY;

    Set<Parameter> used() {
      return Output.named(this == FIRM ? "price_q0" : "transition_welfare").dependsOn();
    }
  }

  @Override
  public Usage usage() {
    Set<Parameter> used = EnumSet.copyOf(Kind.FIRM.used());
    used.addAll(Kind.ECONOMY.used());
    return new Usage(
            "Write a Dynare file that reproduces a path, to check it or to extend the model.",
            "--model economy --natural-rate-shock -0.02 --rate-floor 0 --out trap.mod",
            "The file is tested on Dynare 5, 6 and 7, and prints the columns of path or transition.",
            Setting.withTargets(
                used,
                MODEL,
                Setting.COSTS,
                Setting.SHOCKS,
                Setting.RENAME,
                Setting.QUARTERS,
                OUT,
                Setting.FORCE))
        .toleratingAllBut();
  }

  @Override
  public int run(Settings settings, Console console) throws IOException {
    Kind kind =
        settings
            .get(MODEL, text -> Names.require("model", text, Kind.class))
            .orElseThrow(
                () -> new IllegalArgumentException("choose --model firm or --model economy"));
    Optional<Path> out = settings.get(OUT, DynareCommand::file);
    boolean force = out.filter(settings::mayReplace).isPresent();
    out.ifPresent(file -> OutputPath.requireFree(file, force));
    if (kind == Kind.ECONOMY) {
      settings.forbid("this applies only with --model firm", Setting.COSTS);
    } else {
      settings.forbid("this applies only with --model economy", Setting.SHOCKS);
    }
    List<SeriesFile> series = SeriesSettings.read(settings, List.of(), console.err()::println);
    Coherence.warn(
        SeriesFile.apply(series, settings.point()),
        kind.used(),
        "this model",
        console.err()::println);
    Parameters point = SeriesFile.apply(series, Calibrator.meet(settings.point()));
    String name = out.map(path -> String.valueOf(path.getFileName())).orElse("FILE.mod");
    DynareFile file = new DynareFile(point, settings.quarters(PricePath.MAX_QUARTERS), name);
    String text = kind == Kind.FIRM ? file.firm() : file.economy();
    if (out.isEmpty()) {
      console.print(text);
      return ExitStatus.DONE;
    }
    LocalDraft.write(out.get(), force, to -> to.write(text.getBytes(StandardCharsets.UTF_8)));
    return ExitStatus.DONE;
  }

  private static Path file(String text) {
    Path file = Path.of(text);
    String name = String.valueOf(file.getFileName());
    if (!FILE_NAME.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "Dynare needs a name of up to 39 letters, digits and underscores that starts with a letter, and then .mod");
    }
    if (FUNCTIONS.contains(name.replace(".mod", ""))) {
      throw new IllegalArgumentException(
          "Dynare would mistake this name for a function; choose one such as my_model.mod");
    }
    return file;
  }
}
