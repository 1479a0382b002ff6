package org.fairprice.sweep.internal.request;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.fairprice.engine.Parameter;
import org.fairprice.sweep.internal.design.Dependence;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.spec.Given;
import org.fairprice.sweep.internal.table.Column;

/**
 * A command that solves the model over any design. It declares what is its own; designs, files,
 * threads and sinks are the same for all.
 */
public interface ModelCommand {
  String name();

  Usage usage();

  /** The columns that it can print besides a sweep's, by which its tables are known as text. */
  default List<Column> printed() {
    return List.of();
  }

  /** Checks its own settings, and turns any that stand for shared ones into those. */
  default void prepare(Settings settings) {}

  /** The values of parameters that neither a flag nor a points file gives, if not the usual. */
  default Map<Parameter, String> defaults(Settings settings) {
    return Map.of();
  }

  /** The parameters whose values run through the rows of each case, and not through the design. */
  default Set<Parameter> indexed() {
    return Set.of();
  }

  /** What it solves at each point; empty for a sweep, which has only outputs. */
  Optional<Experiment> experiment(Settings settings, Inputs inputs, Consumer<String> notes)
      throws IOException;

  /**
   * The parameters of a run: those that flags and defaults give, and those that its design varies.
   */
  record Inputs(Map<Parameter, Given> given, List<Parameter> varying) {
    public Set<Parameter> targets() {
      return Dependence.targets(varying, Given.fixed(given));
    }
  }

  /**
   * Its settings: the parameters that it uses, the targets that can stand in for some, its own, and
   * the shared ones.
   */
  static List<Setting> settings(Set<Parameter> used, Setting... own) {
    return Setting.join(
        Setting.withTargets(used, own), Setting.FOR_DESIGN, Setting.FOR_TABLE, Setting.FOR_PICTURE);
  }
}
