package org.fairprice.sweep.internal.experiment;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fairprice.sweep.internal.request.ModelCommand;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.SweepRequest;
import org.fairprice.sweep.internal.table.Column;

/** Every model command. The shell, its help and Python all follow this list. */
public final class ModelCommands {
  public static final List<ModelCommand> ALL =
      List.of(
          new SweepCommand(),
          new PathCommand(),
          new OptimumCommand(),
          new IrfCommand(),
          new TransitionCommand(),
          new LongRunCommand(),
          new CalibrateCommand());

  private ModelCommands() {}

  /** A run of one of them. {@code notes} hears of guesses and warnings. */
  public static SweepRequest request(ModelCommand command, Settings flags, Consumer<String> notes)
      throws IOException {
    return new SweepRequest(command, ModelCommands::printed, flags, notes);
  }

  public static SweepRequest sweep(Settings flags, Consumer<String> notes) throws IOException {
    return request(ALL.get(0), flags, notes);
  }

  /** The names of the columns that they print, beyond the outputs of a sweep. */
  public static Set<String> printed() {
    return ALL.stream()
        .flatMap(command -> command.printed().stream())
        .map(Column::name)
        .collect(Collectors.toSet());
  }
}
