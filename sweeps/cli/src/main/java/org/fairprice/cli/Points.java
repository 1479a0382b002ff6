package org.fairprice.cli;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.evaluation.Results;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.design.Dependence;
import org.fairprice.sweep.internal.design.Design;
import org.fairprice.sweep.internal.design.HeldPoints;
import org.fairprice.sweep.internal.economy.Economies;
import org.fairprice.sweep.internal.experiment.ModelCommands;
import org.fairprice.sweep.internal.input.Dialect;
import org.fairprice.sweep.internal.input.Expectation;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.NumberText;
import org.fairprice.sweep.internal.input.columns.PointColumns;
import org.fairprice.sweep.internal.request.SeriesSettings;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.SweepRequest;
import org.fairprice.sweep.internal.run.BlockSize;
import org.fairprice.sweep.internal.run.Pipeline;
import org.fairprice.sweep.internal.spec.Coherence;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.spec.SeriesFile;
import org.fairprice.sweep.internal.spec.SeriesKind;
import org.fairprice.sweep.internal.spec.Specification;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.BlockSink;
import org.fairprice.sweep.internal.table.Cells;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Table;

/**
 * Computes some outputs from some parameters, in columns that another language owns. Thread-safe.
 */
public final class Points {
  private static final List<Setting> SETTINGS =
      Lists.join(
          List.of(Setting.OUTPUTS),
          Setting.FOR_SERIES,
          List.of(Setting.COLUMNS, Setting.SHEET, Setting.RENAME, Setting.THREADS, Setting.KERNEL));
  private static final List<String> LABELS = Economies.BUILT_IN.labels();

  /**
   * The most rows and seconds in a thread's task. Between tasks it reports, and can be cancelled.
   */
  private static final int TASK_ROWS = 1 << 14;

  private static final double TASK_SECONDS = 0.2;

  private final List<Parameter> parameters;
  private final List<Output> asked;
  private final List<Output> outputs;
  private final Parameters fixed;
  private final Specification specification;
  private final Frame columns;
  private final Kernel kernel;
  private final int threads;
  private final List<String> notes = new ArrayList<>();

  /** For one point. The scalar kernel is quicker there, and smoother for an optimiser. */
  private final Evaluator single;

  private Points(List<Parameter> parameters, Settings settings) throws IOException {
    this.parameters = parameters;
    Map<ModelParameter, String> places = new HashMap<>();
    for (Parameter parameter : parameters) {
      if (places.put(parameter, parameter.label()) != null) {
        throw new IllegalArgumentException(parameter.label() + " is given twice");
      }
      for (SeriesKind kind : settings.seriesKinds()) {
        if (kind.replaces().contains(parameter)) {
          throw settings.refusal(
              Setting.of(kind),
              "this gives " + kind.gives() + ", so leave out " + parameter.label());
        }
      }
    }
    Coherence.checkTargets(places);
    asked = settings.outputs();
    List<SeriesFile> series = SeriesSettings.read(settings, asked, notes::add);
    specification =
        Specification.of(
            Economies.BUILT_IN,
            Map.of(),
            Optional.empty(),
            Optional.empty(),
            List.copyOf(parameters),
            series,
            asked);
    outputs = Lists.join(Output.impliedBy(specification.targets()), asked);
    fixed = specification.fixed();
    Table empty = new Table().columns(outputs.stream().map(Column::of).toList());
    columns = new Frame(empty.columns(List.of(Column.STATUS)), 1);
    Kernel chosen = settings.choice(Setting.KERNEL, Kernel.AUTO);
    kernel = chosen.resolve();
    threads = settings.threads();
    single = new Evaluator(outputs, chosen == Kernel.AUTO ? Kernel.SCALAR : kernel);
    Coherence.checkShocks(Economies.BUILT_IN, List.copyOf(parameters), fixed, outputs);
    Coherence.warn(
        Economies.BUILT_IN,
        List.copyOf(parameters),
        fixed,
        p -> false,
        outputs,
        "these outputs",
        notes::add);
  }

  /**
   * Prepares for points that have these parameters.
   *
   * @param settings any of {@code outputs}, {@code costs}, {@code shocks}, {@code data}, {@code
   *     start}, {@code end}, {@code units}, {@code threads} and {@code kernel}, as for {@link
   *     Call#of}
   */
  public static Points of(
      List<String> parameters, Map<String, List<String>> settings, String directory)
      throws IOException {
    return of(parameters, settings, Map.of(), directory);
  }

  /** The same, where the costs, shocks or data may be a table. */
  public static Points of(
      List<String> parameters,
      Map<String, List<String>> settings,
      Map<String, Frame> tables,
      String directory)
      throws IOException {
    return new Points(
        parameters.stream().map(Points::parameter).toList(),
        Call.read(settings, tables, SETTINGS, directory).completed(SETTINGS));
  }

  /** The parameter with this name, however it is spelt. */
  public static Parameter parameter(String name) {
    return Parameter.values()[LABELS.indexOf(Names.require("parameter", name, LABELS))];
  }

  /** One value as a flag would give it, such as "derived", "none" or "1%". */
  public static double value(Parameter parameter, String text) {
    return NumberText.value(parameter, text);
  }

  /**
   * What each column of a table of points is: a parameter's label, "status", "kept" for the user's
   * own, or "result" for one that an earlier command computed. Neither outputs nor values are known
   * here, so a column named like a parameter from {@code psi_gap} on is kept.
   *
   * @param others the parameters that are given outside the table
   * @param keep columns that are the user's own, whatever their names
   */
  public static List<String> roles(List<String> columns, List<String> others, List<String> keep) {
    Set<ModelParameter> flagged =
        Set.copyOf(Dependence.targets(others.stream().map(Points::parameter).toList()));
    Dialect plain = Settings.of(Map.of()).tables().series(LABELS).dialect();
    Expectation expected =
        new PointColumns(
                Economies.BUILT_IN,
                SweepRequest.printed(ModelCommands.ALL),
                flagged,
                false,
                Set.of())
            .revise(
                new Expectation(LABELS, keep, List.of(), false, plain),
                new PointColumns.Heading(columns, Map.of(), true, Set.of(), p -> false),
                note -> {});
    return columns.stream().map(column -> role(Names.trim(column), expected)).toList();
  }

  private static String role(String column, Expectation expected) {
    if (expected.results().contains(column)) {
      return "result";
    }
    if (column.isEmpty() || Names.find(column, expected.keep()).isPresent()) {
      return "kept";
    }
    return Names.find(column, expected.known())
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "unknown column %s.%s If it is your own, name it in keep."
                        .formatted(Names.show(column), Names.suggestion(column, LABELS))))
        .replace(Column.TREND, Parameter.INFLATION.label());
  }

  /**
   * The columns that it gives: any parameters that targets imply, the outputs, and last the status.
   */
  public List<Frame.Field> fields() {
    return columns.fields();
  }

  /** What {@link Frame#describe} says of one of them. */
  public Map<String, String> describe(int field) {
    return columns.describe(field);
  }

  /**
   * Remarks on the files of series, and warnings of parameters that mean less than they seem to.
   */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** The warnings that depend on the parameters' sizes, given a typical value of each. */
  public List<String> notes(double[] typical) {
    List<String> found = new ArrayList<>();
    Coherence.warnOfPercent(
        p -> parameters.contains(p) && uses((Parameter) p) ? typical[parameters.indexOf(p)] : 0,
        found::add);
    return found;
  }

  /** Whether a parameter can change any of the fields. */
  public boolean uses(Parameter parameter) {
    return Calibrator.inputs(Dependence.targets(parameters, fixed)).contains(parameter)
        || outputs.stream().anyMatch(output -> output.dependsOn().contains(parameter));
  }

  /** The {@link #fields} at one point, computed on the caller's thread. */
  public synchronized double[] solveOne(double[] values) {
    PointBatch point = new PointBatch(fixed, 1);
    for (int p = 0; p < parameters.size(); p++) {
      DoubleBuffer value = check(parameters.get(p), DoubleBuffer.wrap(values, p, 1).slice());
      point.fill(0, 1, parameters.get(p), value.get(0));
    }
    Results results = single.evaluate(point);
    double[] fields = new double[outputs.size() + 1];
    Arrays.setAll(
        fields,
        c -> c < outputs.size() ? results.value(outputs.get(c), 0) : results.status(0).ordinal());
    return fields;
  }

  /**
   * A call that computes many points. Doubles are in the machine's byte order, and no buffer may be
   * touched until the call ends.
   *
   * @param inputs for each parameter, a double for each point, or one for all
   * @param values for each field but the status, room for a double for each point
   * @param statuses a byte for each point
   */
  public Call call(List<ByteBuffer> inputs, List<ByteBuffer> values, ByteBuffer statuses) {
    return new Call(
        false,
        () -> threads,
        console -> {
          Parameters shared = fixed;
          Map<Parameter, DoubleBuffer> varying = new EnumMap<>(Parameter.class);
          for (int p = 0; p < parameters.size(); p++) {
            DoubleBuffer column = check(parameters.get(p), Frame.doubles(inputs.get(p)));
            if (column.capacity() == 1) {
              shared = shared.with(parameters.get(p), column.get(0));
            } else {
              varying.put(parameters.get(p), column);
            }
          }
          List<ModelParameter> names = List.copyOf(varying.keySet());
          Design points =
              new HeldPoints(names, List.copyOf(varying.values()), List.of(), statuses.capacity());
          Plan plan = new Plan(specification, points, shared, asked, Optional.empty());
          int rows = (int) Math.max(1, Math.min(TASK_ROWS, plan.rowsWithin(TASK_SECONDS)));
          BlockSize task = new BlockSize(rows, 0, 0);
          List<Column> filled = outputs.stream().map(Column::of).toList();
          Buffers sink =
              new Buffers(filled, values.stream().map(Frame::doubles).toList(), statuses);
          new Pipeline(plan, kernel, threads, task).run(sink, console.watcher());
        });
  }

  private static DoubleBuffer check(Parameter parameter, DoubleBuffer column) {
    int row = HeldPoints.firstRefused(parameter, column);
    try {
      if (row >= 0) {
        parameter.range().require(parameter.label(), parameter.require(column.get(row)));
      }
      return column;
    } catch (IllegalArgumentException e) {
      throw column.capacity() == 1
          ? e
          : new IllegalArgumentException("point " + row + ": " + e.getMessage(), e);
    }
  }

  /**
   * The caller's memory as a sink. Each thread puts its own block in place, so it is its own
   * encoder.
   */
  private record Buffers(List<Column> columns, List<DoubleBuffer> values, ByteBuffer statuses)
      implements BlockSink, BlockSink.Encoder {
    @Override
    public Encoder newEncoder() {
      return this;
    }

    @Override
    public void encode(Block block, long firstRow) {
      List<Cells> cells = block.select(columns);
      for (int c = 0; c < cells.size(); c++) {
        cells.get(c).sharing().spread(cells.get(c).numbers(), values.get(c), (int) firstRow);
      }
      Cells status = block.cells(Column.STATUS);
      for (int run = 0, row = 0; run < status.sharing().runs(); run++) {
        for (int end = status.sharing().start(run + 1); row < end; row++) {
          statuses.put(
              (int) firstRow + row, (byte) status.numbers()[status.sharing().slotOfRun(run)]);
        }
      }
    }

    @Override
    public void append(long firstRow) {}

    @Override
    public void finish() {}
  }
}
