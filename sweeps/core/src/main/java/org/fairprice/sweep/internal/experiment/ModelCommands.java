package org.fairprice.sweep.internal.experiment;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.internal.economy.Inputs;
import org.fairprice.sweep.internal.design.Dependence;
import org.fairprice.sweep.internal.output.BlockSource;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.request.ModelCommand;
import org.fairprice.sweep.internal.request.OutputNames;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.SweepRequest;
import org.fairprice.sweep.internal.request.Usage;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.spec.Specification;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.Column;

/** Every model command. The shell, its help and Python all follow this list. */
public final class ModelCommands {
  /** By name. */
  public static final Map<String, ModelCommand> ALL = register();

  private ModelCommands() {}

  private static Map<String, ModelCommand> register() {
    Map<String, ModelCommand> all = new LinkedHashMap<>();
    all.put(Specification.SWEEP, new SweepCommand());
    all.put("path", new FirmPaths.PathCommand());
    all.put("optimum", new FirmPaths.OptimumCommand());
    all.put("irf", new IrfCommand());
    all.put("moments", new MomentsCommand());
    all.put("transition", new TransitionCommand());
    all.put("long-run", new LongRunCommand());
    all.put("calibrate", new CalibrateCommand());
    all.put("history", new HistoryCommand());
    all.put("monopoly", new MonopolyCommand());
    return Collections.unmodifiableMap(all);
  }

  /** A sweep. {@code notes} hears of guesses and warnings. */
  public static SweepRequest sweep(Settings flags, Consumer<String> notes) throws IOException {
    return new SweepRequest(Specification.SWEEP, ALL, flags, notes);
  }

  /**
   * The rows that a command gives at one point, with these settings of its own.
   *
   * @throws NoSolutionException if any of its cases has no solution
   */
  public static Block solve(String name, Parameters point, Map<String, String> own) {
    Settings flags = Settings.of(own);
    for (Parameter parameter : Parameter.values()) {
      if (Dependence.isSet(parameter, List.of(), point)) {
        flags.byDefault(Setting.of(parameter), parameter.text(point.get(parameter)));
      }
    }
    try (Plan plan = new SweepRequest(name, ALL, flags, note -> {}).open(note -> {})) {
      BlockSource source = plan.evaluator(Kernel.SCALAR);
      Block rows = source.evaluate(0, plan.rowsPerPoint());
      if (source.remarks().failure().isPresent()) {
        throw source.remarks().failure().get();
      }
      return rows;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static final class SweepCommand implements ModelCommand {
    @Override
    public Usage usage() {
      return new Usage(
          "Compute outputs over a grid, a sample or a file of points.",
          "--theta 1..20x100 --gamma 0.1..0.95x100 --chi 0:0.1:1 --out grid.parquet",
          "A VALUE is 9, a list 2,5,9, start:step:stop, 1..20x100 (evenly spaced) or 0.1..100x31log. A sampled design takes 1..20, 0.1..100log or 'normal(9,1)'.\n\nOutputs (the first eight by default): "
              + OutputNames.summary()
              + ".",
          Setting.FOR_SWEEP);
    }

    @Override
    public List<Column> printed() {
      return List.of();
    }

    @Override
    public Optional<Experiment> experiment(Settings settings, Inputs inputs) {
      return Optional.empty();
    }
  }
}
