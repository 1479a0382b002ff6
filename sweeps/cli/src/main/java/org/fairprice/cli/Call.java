package org.fairprice.cli;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Flags;
import org.fairprice.cli.internal.terminal.Subcommand;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.run.Progress;
import org.fairprice.sweep.internal.table.BlockSink;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Printer;
import org.fairprice.sweep.internal.table.TextStyle;
import org.jspecify.annotations.Nullable;

/**
 * A command, or a batch of {@link Points}, that runs on threads of its own, so that the program
 * that started it can show its progress and cancel it. Thread-safe.
 */
public final class Call {
  private final ByteArrayOutputStream notes = new ByteArrayOutputStream();
  private final AtomicLong done = new AtomicLong();
  private final Thread thread;
  private volatile long total;
  private volatile @Nullable Frame table;
  private volatile @Nullable Throwable failure;

  /** What a call does. */
  interface Work {
    void run(Console console) throws IOException;
  }

  Call(Work work) {
    Caller caller = new Caller();
    Console console =
        new Console(
            OutputStream.nullOutputStream(),
            new PrintStream(notes, true, StandardCharsets.UTF_8),
            false,
            caller,
            caller);
    thread =
        new Thread(
            () -> {
              try {
                work.run(console);
              } catch (IOException | RuntimeException | Error e) {
                failure = e instanceof UncheckedIOException wrapped ? wrapped.getCause() : e;
              }
            },
            "fairprice-call");
    thread.setDaemon(true);
  }

  /**
   * Prepares a command of the command line.
   *
   * @param settings by name, as in a spec file, each with the items of its list; a stored result is
   *     the setting {@code result}
   * @param directory where relative paths start
   * @throws IllegalArgumentException if the command or a setting is unknown
   */
  public static Call of(String command, Map<String, List<String>> settings, String directory) {
    Subcommand chosen = Main.require(command);
    List<Setting> allowed = new ArrayList<>(Main.accepted(chosen));
    if (chosen.readsResult()) {
      allowed.add(Flags.RESULT);
    }
    Settings given = read(settings, allowed, directory);
    if (!given.has(Setting.OUT)) {
      given.forbid(
          "this is for text, and the table comes back as numbers", Setting.FORMAT, Setting.DIGITS);
    }
    given.forbid("this is for the command line only", Setting.DRY_RUN);
    return new Call(console -> Main.execute(command, chosen, given, console));
  }

  static Settings read(
      Map<String, List<String>> settings, List<Setting> allowed, String directory) {
    List<String> names = allowed.stream().map(Setting::name).toList();
    Map<String, String> texts = new LinkedHashMap<>();
    settings.forEach(
        (name, items) -> {
          Setting setting = allowed.get(names.indexOf(Names.require("argument", name, names)));
          String text = String.join(setting.repeatable() ? "\n" : ",", items);
          if (setting.isSwitch() && text.equals("false")) {
            return;
          }
          if (texts.put(setting.name(), setting.isPath() ? locate(text, directory) : text)
              != null) {
            throw new IllegalArgumentException(setting.name() + " is given twice");
          }
        });
    return Settings.of(texts);
  }

  /** Java fixes its working directory when it starts, and a notebook may have moved since. */
  private static String locate(String name, String directory) {
    if (name.startsWith("~/")) {
      return System.getProperty("user.home") + name.substring(1);
    }
    boolean relative = !name.isEmpty() && !name.contains("://") && !new File(name).isAbsolute();
    return relative && !directory.equals(System.getProperty("user.dir"))
        ? directory + File.separator + name
        : name;
  }

  /** Sets it going, once. */
  public void start() {
    thread.start();
  }

  /** Waits for it to end, for so many milliseconds at most, and says whether it has. */
  public boolean waitFor(long milliseconds) throws InterruptedException {
    thread.join(Math.max(1, milliseconds));
    return !thread.isAlive();
  }

  /** The share of its work that is done, from 0 to 1; NaN if that is not known. */
  public double progress() {
    return total == 0 ? Double.NaN : (double) done.get() / (double) total;
  }

  /**
   * Asks it to stop, which takes about a second. Unfinished files are removed, and a folder can be
   * resumed.
   */
  public void cancel() {
    thread.interrupt();
  }

  /** What the command line would have printed on standard error, by line. */
  public List<String> notes() {
    return notes.toString(StandardCharsets.UTF_8).lines().toList();
  }

  /** The table that it printed, if it has. A command may print one and still fail. */
  public Optional<Frame> table() {
    return Optional.ofNullable(table);
  }

  /**
   * Throws whatever ended it.
   *
   * @throws IllegalArgumentException for bad input
   * @throws NoSolutionException if the model has no answer
   * @throws IOException for any other failure, with the command line's words for it
   */
  public void check() throws IOException {
    Throwable thrown = failure;
    if (thrown instanceof IllegalArgumentException || thrown instanceof NoSolutionException) {
      throw (RuntimeException) thrown;
    }
    if (thrown != null) {
      throw new IOException(ExitStatus.explain(thrown), thrown);
    }
  }

  private final class Caller implements Printer, Progress {
    @Override
    public BlockSink open(TextStyle style, List<Column> columns) {
      return new FrameSink(columns, () -> total, frame -> table = frame);
    }

    @Override
    public boolean writesText() {
      return false;
    }

    @Override
    public void begin(long rows) {
      total = rows;
    }

    @Override
    public void advance(long rows) {
      done.addAndGet(rows);
    }
  }
}
