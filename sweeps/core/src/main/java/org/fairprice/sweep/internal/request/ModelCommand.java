package org.fairprice.sweep.internal.request;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.design.Dependence;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.spec.Given;
import org.fairprice.sweep.internal.spec.SeriesFile;
import org.fairprice.sweep.internal.table.Column;

/**
 * A command that solves the model over any design. It declares what is its own; designs, files,
 * threads and sinks are the same for all.
 */
public interface ModelCommand {
  Usage usage();

  /** The columns that it can print besides a sweep's, by which its tables are known as text. */
  List<Column> printed();

  /** What it solves at each point; empty for a sweep, which has only outputs. */
  Optional<Experiment> experiment(Settings settings, Inputs inputs) throws IOException;

  /**
   * Checks its own settings, and turns any that stand for shared ones into those.
   *
   * @return the values of parameters that neither a flag nor a points file gives, if not the usual
   */
  default Map<Parameter, String> prepare(Settings settings) {
    return Map.of();
  }

  /** The parameters whose values run through the rows of each case, and not through the design. */
  default Set<Parameter> indexed() {
    return Set.of();
  }

  /**
   * The parameters that flags and defaults give, those that the design varies, the series, and who
   * hears warnings.
   */
  record Inputs(
      Map<ModelParameter, Given> given,
      List<ModelParameter> varying,
      List<SeriesFile> series,
      Consumer<String> notes) {
    public Parameters fixed() {
      return SeriesFile.apply(series, Given.fixed(given));
    }

    public Set<Parameter> targets() {
      return Dependence.targets(varying, fixed());
    }

    public boolean has(ModelParameter parameter) {
      return given.containsKey(parameter) || varying.contains(parameter);
    }
  }

  /** Some settings, and then those that every model command has. */
  static List<Setting> withShared(List<Setting> own) {
    return Lists.join(own, Setting.FOR_DESIGN, Setting.FOR_TABLE, Setting.FOR_PICTURE);
  }
}
