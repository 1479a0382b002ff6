package org.fairprice.cli;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntSupplier;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Subcommand;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.request.ModelFiles;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.run.Progress;
import org.fairprice.sweep.internal.run.Quantities;
import org.fairprice.sweep.internal.table.BlockSink;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Printer;
import org.fairprice.sweep.internal.table.Table;
import org.fairprice.sweep.internal.table.TextStyle;
import org.jspecify.annotations.Nullable;

/**
 * A command, or a batch of {@link Points}, that runs on threads of its own, so that the program
 * that started it can show its progress and cancel it. Thread-safe.
 */
public final class Call {
  private static final Setting SHOW = new Setting("show", "", "Keep each picture as PNG.");

  /** The share of the heap that a table may take, since the workers need some. */
  private static final double HEAP_SHARE = 0.7;

  /** A column must fit in one buffer. */
  private static final int MAX_ROWS = Integer.MAX_VALUE / Double.BYTES;

  private final ByteArrayOutputStream notes = new ByteArrayOutputStream();
  private final ByteArrayOutputStream text = new ByteArrayOutputStream();
  private final List<byte[]> pictures = new CopyOnWriteArrayList<>();
  private final AtomicLong done = new AtomicLong();
  private final Thread thread;
  private volatile long total;
  private volatile @Nullable Frame table;
  private volatile @Nullable Throwable failure;

  /** What a call does. */
  interface Work {
    void run(Console console) throws IOException;
  }

  Call(boolean show, IntSupplier threads, Work work) {
    Caller caller = new Caller(threads);
    Console console =
        new Console(
            text,
            new PrintStream(notes, true, StandardCharsets.UTF_8),
            false,
            caller,
            caller,
            show ? Optional.of(pictures::add) : Optional.empty());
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
    return of(command, settings, Map.of(), directory);
  }

  /**
   * The same, with tables in place of files. Two more settings are for a notebook: {@code show}
   * keeps the {@link #pictures}, whose name may then be empty, and {@code replace} lists, by
   * absolute name, files that need no {@code force}.
   *
   * @param tables by setting, such as {@code points} or {@code costs}. The other columns of points
   *     are all kept, and may come back empty, since the caller has them
   */
  public static Call of(
      String command,
      Map<String, List<String>> settings,
      Map<String, Frame> tables,
      String directory) {
    Subcommand chosen = Main.require(command);
    List<Setting> allowed =
        Lists.join(
            chosen.usage().accepted(),
            chosen.readsResult() ? List.of(Setting.RESULT) : List.of(),
            List.of(SHOW, Setting.REPLACE));
    Settings given = read(settings, tables, allowed, directory);
    if (!given.has(Setting.OUT)) {
      given.forbid(
          "this is for text, and the table comes back as numbers", Setting.FORMAT, Setting.DIGITS);
    }
    given.forbid("this is for the command line only", Setting.DRY_RUN);
    return new Call(
        given.isOn(SHOW), given::threads, console -> Main.execute(chosen, given, console));
  }

  static Settings read(
      Map<String, List<String>> settings,
      Map<String, Frame> tables,
      List<Setting> allowed,
      String directory) {
    List<String> names = allowed.stream().map(Setting::name).toList();
    Map<String, String> texts = new LinkedHashMap<>();
    settings.forEach(
        (name, items) -> {
          Setting setting = allowed.get(names.indexOf(Names.require("argument", name, names)));
          String text = String.join(setting.repeatable() ? "\n" : ",", items);
          if (setting.isSwitch() && text.equals("false")) {
            return;
          }
          if (setting.name().equals(Setting.MODEL.name())) {
            text = ModelFiles.relocate(text, file -> locate(file, directory));
          }
          if (texts.put(setting.name(), setting.isPath() ? locate(text, directory) : text)
              != null) {
            throw new IllegalArgumentException(setting.name() + " is given twice");
          }
        });
    Settings given = Settings.of(texts);
    tables.forEach(
        (name, table) ->
            given.lend(
                allowed.get(names.indexOf(Names.require("argument", name, names))),
                table.lend(name)));
    return given;
  }

  /** Java fixes its working directory when it starts, and a notebook may have moved since. */
  private static String locate(String name, String directory) {
    if (name.startsWith("~/")) {
      return System.getProperty("user.home") + name.substring(1);
    }
    boolean relative =
        !name.isEmpty() && !name.matches("(?s)[^/]+:/.*") && !new File(name).isAbsolute();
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

  /** What it printed that is no table, such as a file for Dynare. */
  public String text() {
    return text.toString(StandardCharsets.UTF_8);
  }

  /** The pictures that it drew, as PNG, if it was asked to show them. */
  public List<byte[]> pictures() {
    return List.copyOf(pictures);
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
    private final IntSupplier threads;
    private String model = "";

    Caller(IntSupplier threads) {
      this.threads = threads;
    }

    @Override
    public BlockSink open(TextStyle style, List<Column> columns) {
      Table gathered = new Table().columns(columns);
      return gathered.watched(
          rows -> requireRoom(Math.max(rows, total), columns.size()),
          () -> table = new Frame(gathered, threads.getAsInt()).withModel(model));
    }

    @Override
    public void estimated(String model) {
      this.model = model;
    }

    private void requireRoom(long rows, int columns) {
      if (Thread.currentThread().isInterrupted()) {
        throw new UncheckedIOException(new InterruptedIOException("interrupted"));
      }
      if (rows > MAX_ROWS
          || (double) rows * Double.BYTES * columns
              > HEAP_SHARE * (double) Runtime.getRuntime().maxMemory()) {
        throw new IllegalArgumentException(
            "a table of %s rows or more does not fit in memory. Write it to a file with out, and read part of it with columns and where; or give Java a larger heap, as in JAVA_OPTS=-Xmx16g."
                .formatted(Quantities.count(rows)));
      }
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
