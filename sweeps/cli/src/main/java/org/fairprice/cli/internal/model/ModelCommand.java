package org.fairprice.cli.internal.model;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Subcommand;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.sweep.internal.design.Dependence;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.spec.Coherence;
import org.fairprice.sweep.internal.spec.Given;

/** A command that solves the model at a point or a few. Any parameter may be given to it. */
public interface ModelCommand extends Subcommand {
  /** The parameters that it uses, the targets that can stand in for some, and then the rest. */
  static List<Setting> settings(Set<Parameter> used, List<Setting> own, List<Setting> shared) {
    Set<Parameter> listed = EnumSet.copyOf(used);
    listed.addAll(EnumSet.range(Parameter.TARGET_MARKUP, Parameter.TARGET_SHOCK));
    return Setting.withParameters(
        listed, Stream.concat(own.stream(), shared.stream()).toArray(Setting[]::new));
  }

  @Override
  default Set<Parameter> tolerated() {
    return EnumSet.allOf(Parameter.class);
  }

  @Override
  default boolean alsoUses(Parameter parameter, Settings settings) {
    return Calibrator.inputs(Dependence.targets(settings.parameters().keySet()))
        .contains(parameter);
  }

  @Override
  default void warn(Settings settings, Console console) {
    Map<Parameter, Given> given = settings.parameters();
    Coherence.warnOfRecalibration(Given.varying(given), Given.fixed(given), console.err()::println);
    if (given.containsKey(Parameter.TARGET_SHOCK) && !given.containsKey(Parameter.TARGET_IMPACT)) {
      console
          .err()
          .println(
              Setting.of(Parameter.TARGET_SHOCK).unusedBy("a run with no passthrough targets"));
    }
  }
}
