package org.fairprice.cli.internal.model;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.fairprice.cli.internal.chart.PictureFile;
import org.fairprice.cli.internal.chart.PosteriorChart;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Flags;
import org.fairprice.cli.internal.terminal.ProgressDisplay;
import org.fairprice.cli.internal.terminal.Subcommand;
import org.fairprice.sweep.internal.experiment.Estimator;
import org.fairprice.sweep.internal.experiment.ModelFit;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.Usage;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.store.Saving;

/** {@code fairprice estimate}. */
public final class EstimateCommand implements Subcommand {
  @Override
  public Usage usage() {
    return Estimator.usage();
  }

  @Override
  public int run(Settings settings, Console console) throws IOException {
    Optional<PictureFile> picture = Flags.picture(settings, Setting.PLOT, console);
    Estimator estimator = new Estimator(settings, console.printer(), console.err()::println);
    if (picture.isPresent()) {
      PictureFile.requireFonts();
    }
    List<ModelFit> fits;
    try (ProgressDisplay progress = new ProgressDisplay(console, "")) {
      fits = estimator.run(progress);
    }
    Saving.both(
        () -> estimator.write(fits),
        () -> {
          if (picture.isPresent()) {
            picture.get().write(() -> PosteriorChart.draw(fits));
          }
        });
    return ExitStatus.DONE;
  }
}
