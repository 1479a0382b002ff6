package org.fairprice.sweep.internal.experiment;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.sweep.internal.output.Case;
import org.fairprice.sweep.internal.output.Drawing;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.request.ModelCommand;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.Usage;
import org.fairprice.sweep.internal.table.Column;

/** {@code fairprice path}. */
final class PathCommand implements ModelCommand {
  @Override
  public String name() {
    return "path";
  }

  @Override
  public Usage usage() {
    return new Usage(
            "Print a firm's price path after a change in its cost: permanent, temporary, announced, or a series.",
            "--gamma 0.5,0.8,0.9 --cost-shock 0.1 --plot paths.pdf",
            "Price and output are relative to their values without the shock. With --costs, passthrough is undefined and left empty. "
                + OverTime.HELP,
            ModelCommand.settings(
                Prices.USED, Setting.COSTS, Setting.QUARTERS, Prices.COLUMNS.setting()))
        .toleratingAllBut();
  }

  @Override
  public List<Column> printed() {
    return Stream.concat(Stream.of(Experiment.Index.QUARTER), Prices.COLUMNS.own().stream())
        .toList();
  }

  @Override
  public Optional<Experiment> experiment(Settings settings, Inputs inputs, Consumer<String> notes) {
    return Optional.of(new Prices(settings, inputs));
  }

  private static final class Prices extends OverTime {
    static final Set<Parameter> USED = Output.named("passthrough_impact").dependsOn();
    static final Columns COLUMNS = FirmPaths.columns(List.of(), "path_persistence");

    private final Optional<String> costs;
    private final boolean hasShock;

    Prices(Settings settings, Inputs inputs) {
      super(settings, inputs, COLUMNS, PricePath.MAX_QUARTERS);
      costs = settings.text(Setting.COSTS);
      hasShock =
          inputs.given().containsKey(Parameter.COST_SHOCK)
              || inputs.varying().contains(Parameter.COST_SHOCK);
    }

    @Override
    public Set<Parameter> uses(int variant) {
      return USED;
    }

    @Override
    public double seconds() {
      return 1e-4;
    }

    @Override
    public Consumer<Case> solver() {
      int quarters = rowsPerCase();
      return next -> {
        Parameters point = next.met();
        FirmPaths.fill(next, point, PricePath.solve(point, quarters));
      };
    }

    @Override
    public Optional<Drawing> drawing() {
      return draw(
          "A firm's response to a change in its cost",
          costs
              .map(file -> "Cost follows " + Path.of(file).getFileName() + ".")
              .orElse(hasShock ? "" : "The cost shock is 1%."),
          FirmPaths.panels(costs.isEmpty()));
    }
  }
}
