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
import org.fairprice.engine.Policy;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.economy.Economies;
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
      new Setting(
          "model",
          "firm|economy|textbook",
          "The model behind path, the one behind transition, or the textbook economy.");
  private static final Setting STOCHASTIC =
      new Setting(
          "stochastic",
          "",
          "An economy's moments under random shocks, not its transition. Optimal --policy implies it.");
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
    ECONOMY,
    TEXTBOOK;

    /** An output that has the same inputs as the file. */
    Output output(boolean stochastic) {
      String name =
          switch (this) {
            case FIRM -> "price_q0";
            case ECONOMY -> stochastic ? "sd_output" : "transition_welfare";
            case TEXTBOOK -> stochastic ? "textbook_sd_output" : "textbook_transition_output_q0";
          };
      return Output.named(name);
    }

    String text(DynareFile file, boolean stochastic) throws IOException {
      if (this == FIRM) {
        return file.firm();
      }
      Model model = this == TEXTBOOK ? Model.TEXTBOOK : Model.FAIRNESS;
      return stochastic ? file.stochastic(model) : file.transition(model);
    }
  }

  @Override
  public Usage usage() {
    Set<Parameter> used = EnumSet.noneOf(Parameter.class);
    for (Kind kind : Kind.values()) {
      used.addAll(kind.output(false).dependsOn());
      used.addAll(kind.output(true).dependsOn());
    }
    return new Usage(
            "Write a Dynare file that reproduces a path or moments, to check it or to extend the model.",
            "--model economy --natural-rate-shock -0.02 --rate-floor 0 --out trap.mod",
            "The file is tested on Dynare 5, 6 and 7, and prints the columns of path, transition or moments.",
            Lists.join(
                Setting.withTargets(
                    used, MODEL, STOCHASTIC, Setting.SPEC, Setting.COSTS, Setting.SHOCKS),
                Setting.FOR_READING,
                List.of(Setting.QUARTERS, OUT, Setting.FORCE)))
        .toleratingAllBut();
  }

  @Override
  public int run(Settings settings, Console console) throws IOException {
    Kind kind =
        settings
            .get(MODEL, text -> Names.require("model", text, Kind.class))
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "choose --model firm, --model economy or --model textbook"));
    Optional<Path> out = settings.get(OUT, DynareCommand::file);
    boolean force = out.filter(settings::mayReplace).isPresent();
    out.ifPresent(file -> OutputPath.requireFree(file, force));
    boolean optimal = settings.point().get(Parameter.POLICY) != Policy.RULE.ordinal();
    boolean stochastic = optimal || settings.isOn(STOCHASTIC);
    refuseMisfits(settings, kind, stochastic);
    List<SeriesFile> series = SeriesSettings.read(settings, List.of(), console.err()::println);
    Coherence.warn(
        Economies.BUILT_IN,
        List.of(),
        SeriesFile.apply(series, settings.point()),
        p -> false,
        List.of(kind.output(stochastic)),
        kind == Kind.FIRM
            ? "this model"
            : stochastic ? "this model's moments" : "this model's transition",
        console.err()::println);
    Parameters point = SeriesFile.apply(series, Calibrator.meet(settings.point()));
    String name = out.map(path -> String.valueOf(path.getFileName())).orElse("FILE.mod");
    DynareFile file = new DynareFile(point, settings.quarters(PricePath.MAX_QUARTERS), name);
    String text = kind.text(file, stochastic);
    if (out.isEmpty()) {
      console.print(text);
      return ExitStatus.DONE;
    }
    LocalDraft.write(out.get(), force, to -> to.write(text.getBytes(StandardCharsets.UTF_8)));
    return ExitStatus.DONE;
  }

  private static void refuseMisfits(Settings settings, Kind kind, boolean stochastic) {
    if (kind == Kind.FIRM) {
      String reason = "this applies only with --model economy or --model textbook";
      settings.forbid(reason, Setting.SHOCKS);
      if (stochastic) {
        throw settings.refusal(
            settings.isOn(STOCHASTIC) ? STOCHASTIC : Setting.of(Parameter.POLICY), reason);
      }
    } else {
      settings.forbid("this applies only with --model firm", Setting.COSTS);
      if (stochastic) {
        settings.forbid(
            "foreseen shocks need a transition, so leave out --stochastic and --policy",
            Setting.SHOCKS);
      }
    }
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
