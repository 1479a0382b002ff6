package org.fairprice.cli.internal.terminal;

import java.util.Locale;
import java.util.function.DoubleSupplier;
import org.fairprice.sweep.internal.run.Progress;
import org.fairprice.sweep.internal.run.Quantities;

/** A bar that redraws itself on a terminal, or an occasional line in a log. */
public final class ProgressDisplay implements Progress, AutoCloseable {
  private static final int WIDTH = 20;
  private static final double SECONDS_BETWEEN_REDRAWS = 0.1;
  private static final double SECONDS_BETWEEN_LINES = 30;

  private final Console console;
  private final String unit;
  private final DoubleSupplier clock;
  private double started;
  private double lastShown;
  private long total;
  private long done;
  private boolean drawn;
  private boolean closed;

  public ProgressDisplay(Console console, String unit) {
    this(console, unit, () -> (double) System.nanoTime() / 1e9);
  }

  public ProgressDisplay(Console console, String unit, DoubleSupplier clock) {
    this.console = console;
    this.unit = unit;
    this.clock = clock;
  }

  @Override
  public synchronized void begin(long rows) {
    console.watcher().begin(rows);
    total = rows;
    started = clock.getAsDouble();
    lastShown = started;
  }

  @Override
  public synchronized void advance(long rows) {
    console.watcher().advance(rows);
    done += rows;
    double now = clock.getAsDouble();
    if (closed
        || !console.watcher().equals(Progress.SILENT)
        || done == total
        || now - lastShown
            < (console.errIsTerminal() ? SECONDS_BETWEEN_REDRAWS : SECONDS_BETWEEN_LINES)) {
      return;
    }
    lastShown = now;
    double share = (double) done / (double) total;
    double rate = (double) done / (now - started);
    // Work with no unit has no rate that anyone could use.
    String speed = unit.isEmpty() ? "" : String.format(Locale.ROOT, "%,.0f %s/s  ", rate, unit);
    String state =
        String.format(
            Locale.ROOT,
            "%3d%%  %s%s left",
            (int) (100 * share),
            speed,
            Quantities.duration((double) (total - done) / rate));
    if (console.errIsTerminal()) {
      int filled = (int) (WIDTH * share);
      String bar = "#".repeat(filled) + " ".repeat(WIDTH - filled);
      console.err().print("\r[" + bar + "] " + state + "\u001b[K");
      drawn = true;
    } else {
      console.err().println(state.strip());
    }
  }

  @Override
  public synchronized void note(String message) {
    erase();
    console.err().println(message);
  }

  @Override
  public synchronized void close() {
    erase();
    closed = true;
  }

  /** Takes the bar away, so that something else can be printed. */
  public synchronized void erase() {
    if (drawn) {
      console.err().print("\r\u001b[K");
      drawn = false;
    }
  }
}
