package org.fairprice.cli.internal.model;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.fairprice.cli.internal.chart.PictureFile;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Flags;
import org.fairprice.cli.internal.terminal.Interruption;
import org.fairprice.cli.internal.terminal.ProgressDisplay;
import org.fairprice.cli.internal.terminal.Subcommand;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Status;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.experiment.ModelCommands;
import org.fairprice.sweep.internal.request.ModelCommand;
import org.fairprice.sweep.internal.request.Rerun;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.SweepRequest;
import org.fairprice.sweep.internal.request.Usage;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.run.Quantities;
import org.fairprice.sweep.internal.run.RunOptions;
import org.fairprice.sweep.internal.run.SweepRun;
import org.fairprice.sweep.internal.run.Tally;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.store.Destination;
import org.fairprice.sweep.internal.store.FolderLostException;
import org.fairprice.sweep.internal.store.LocalStorage;
import org.fairprice.sweep.internal.store.Saving;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Table;

/** Runs any model command: from its design, through its experiment, to a sink and a picture. */
public record RunCommand(String name, ModelCommand command) implements Subcommand {
  /**
   * An experiment's table of up to so many rows is solved whole before it is written, so that
   * nothing is written if no case has a solution.
   */
  private static final int HELD_ROWS = 100_000;

  @Override
  public Usage usage() {
    return command.usage();
  }

  @Override
  public int run(Settings settings, Console console) throws IOException {
    long start = System.nanoTime();
    Consumer<String> notes = console.err()::println;
    SweepRequest request = new SweepRequest(name, ModelCommands.ALL, settings, notes);
    RunOptions options = request.options();
    request.checkDestination();
    Optional<PictureFile> picture = Flags.picture(settings, Setting.PLOT, console);
    if (options.destination().isFolder()) {
      settings.forbid(
          "a folder may be filled in several runs, so draw it with the command plot", Setting.PLOT);
    }
    try (Plan plan = request.open(notes)) {
      SweepRun run = new SweepRun(plan, options);
      if (options.dryRun()) {
        console.print(run.describeCost(() -> new LocalStorage(options.destination().path())));
        return ExitStatus.DONE;
      }
      if (plan.experiment().isPresent()) {
        experiment(run, plan, options, picture.map(file -> new CaseFigure(plan, file)), console);
        return ExitStatus.DONE;
      }
      Tally tally = guard(plan, options, console, progress -> run.run(console.printer(), progress));
      console.out().flush();
      notes.accept(tally.summary(plan, Quantities.secondsSince(start), run.kernel().label()));
      if (options.kernel() == Kernel.AUTO) {
        Kernel.whyAutoIsScalar()
            .ifPresent(reason -> notes.accept("The vector kernel is not used: " + reason + "."));
      }
      return ExitStatus.DONE;
    }
  }

  private static void experiment(
      SweepRun run, Plan plan, RunOptions options, Optional<CaseFigure> figure, Console console)
      throws IOException {
    Consumer<String> notes = console.err()::println;
    boolean held =
        figure.isPresent() || (!options.destination().isFolder() && plan.rows() <= HELD_ROWS);
    List<Column> all = Lists.join(plan.columns(), plan.experiment().orElseThrow().ownColumns());
    Table table = new Table().columns(all.stream().distinct().toList());
    Tally tally =
        guard(
            plan,
            options,
            console,
            progress -> held ? run.gather(table, progress) : run.run(console.printer(), progress));
    boolean hasRows = held && !allFailed(plan, tally);
    boolean onlyPicture =
        figure.isPresent()
            && options.destination().out().isEmpty()
            && options.destination().isTooLong(plan.rows(), console.printer());
    Saving.both(
        () -> {
          if (hasRows && onlyPicture) {
            notes.accept(
                "The table has %s rows, so only the picture was made. For the table too, add --out FILE.parquet or --format csv."
                    .formatted(Quantities.count(plan.rows())));
          } else if (hasRows) {
            guard(
                plan,
                options,
                console,
                progress -> {
                  run.write(table, console.printer());
                  return table;
                });
          }
          console.out().flush();
          tally.remarks().tell(figure.isPresent() && Cases.areMany(plan), notes);
        },
        () -> {
          if (hasRows && figure.isPresent()) {
            figure.get().write(table);
          }
        });
    conclude(plan, tally, notes);
  }

  /** Work that shows its progress. */
  private interface Work<T> {
    T run(ProgressDisplay progress) throws IOException;
  }

  /** If the work fails or is interrupted, this tells the user what became of the output. */
  private static <T> T guard(Plan plan, RunOptions options, Console console, Work<T> work)
      throws IOException {
    Destination destination = options.destination();
    String advice =
        destination.isFolder()
            ? "Finished parts are kept. To resume, run:\n  "
                + Rerun.resume(plan.specification(), options)
            : destination.out().map(out -> out + " was not written.").orElse("");
    try (ProgressDisplay progress = new ProgressDisplay(console, "rows");
        Interruption interruption = new Interruption(progress, advice)) {
      return interruption.guard(() -> work.run(progress));
    } catch (FolderLostException e) {
      throw e;
    } catch (IOException e) {
      throw advice.isEmpty() ? e : new IOException(ExitStatus.explain(e) + "\n" + advice, e);
    }
  }

  private static boolean allFailed(Plan plan, Tally tally) {
    return tally.remarks().failed() > 0 && tally.remarks().failed() == plan.cases();
  }

  private static void conclude(Plan plan, Tally tally, Consumer<String> notes) {
    Optional<NoSolutionException> failure = tally.remarks().failure();
    boolean alone = plan.design().varying().isEmpty() && plan.cases() == 1;
    if (failure.isPresent() && (alone || allFailed(plan, tally))) {
      throw alone
          ? failure.get()
          : new NoSolutionException(failure.get().reason(), "None of these cases has a solution.");
    }
    if (tally.statuses().getOrDefault(Status.OK.label(), 0L) < tally.rows()) {
      notes.accept("status: " + Tally.describe(tally.statuses()));
    }
  }
}
