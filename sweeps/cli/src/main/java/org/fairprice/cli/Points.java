package org.fairprice.cli;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.evaluation.Results;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.sweep.internal.design.Dependence;
import org.fairprice.sweep.internal.input.EarlierResult;
import org.fairprice.sweep.internal.input.Expectation;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.NumberText;
import org.fairprice.sweep.internal.request.CostSettings;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.run.OrderedWorkers;
import org.fairprice.sweep.internal.run.Progress;
import org.fairprice.sweep.internal.run.Span;
import org.fairprice.sweep.internal.spec.Coherence;
import org.fairprice.sweep.internal.spec.CostFile;
import org.fairprice.sweep.internal.table.Column;

/**
 * Computes some outputs from some parameters, in columns that another language owns. Thread-safe.
 */
public final class Points {
  private static final List<Setting> SETTINGS =
      List.of(Setting.OUTPUTS, Setting.COSTS, Setting.THREADS, Setting.KERNEL);
  private static final List<String> LABELS =
      Arrays.stream(Parameter.values()).map(Parameter::label).toList();

  /** The points evaluated at a time, few enough to stay in cache. */
  private static final int BATCH = 2048;

  /**
   * The most rows and seconds in a thread's task. Between tasks it reports, and can be cancelled.
   */
  private static final int TASK_ROWS = 8 * BATCH;

  private static final double TASK_SECONDS = 0.2;

  private final List<Parameter> parameters;
  private final List<Output> outputs;
  private final Parameters fixed;
  private final Kernel kernel;
  private final int threads;
  private final List<String> notes = new ArrayList<>();

  /** For one point. The scalar kernel is quicker there, and smoother for an optimiser. */
  private final Evaluator single;

  private Points(List<Parameter> parameters, Settings settings) throws IOException {
    this.parameters = parameters;
    Map<Parameter, String> places = new EnumMap<>(Parameter.class);
    for (Parameter parameter : parameters) {
      if (places.put(parameter, parameter.label()) != null) {
        throw new IllegalArgumentException(parameter.label() + " is given twice");
      }
      if (CostFile.REPLACES.contains(parameter)) {
        settings.forbid(
            "this gives the whole path of cost, so leave out " + parameter.label(), Setting.COSTS);
      }
    }
    Coherence.checkTargets(places);
    Set<Parameter> targets = Dependence.targets(parameters);
    outputs =
        Stream.concat(Output.impliedBy(targets).stream(), settings.outputs().stream()).toList();
    fixed = CostFile.apply(CostSettings.read(settings, outputs, notes::add), Parameters.defaults());
    Kernel chosen = settings.choice(Setting.KERNEL, Kernel.AUTO);
    kernel = chosen.resolve();
    threads = settings.threads();
    single = new Evaluator(outputs, chosen == Kernel.AUTO ? Kernel.SCALAR : kernel);
    Coherence.warn(parameters, fixed, outputs, notes::add);
  }

  /**
   * Prepares for points that have these parameters.
   *
   * @param settings any of {@code outputs}, {@code costs}, {@code threads} and {@code kernel}, as
   *     for {@link Call#of}
   */
  public static Points of(
      List<String> parameters, Map<String, List<String>> settings, String directory)
      throws IOException {
    return new Points(
        parameters.stream().map(Points::parameter).toList(),
        Call.read(settings, SETTINGS, directory));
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
   * own, or "result" for one that an earlier command computed.
   *
   * @param others the parameters that are given outside the table
   * @param keep columns that are the user's own, whatever their names
   */
  public static List<String> roles(List<String> columns, List<String> others, List<String> keep) {

    Expectation expected =
        EarlierResult.revise(
            new Expectation(LABELS, keep, List.of(), false, Settings.of(Map.of()).dialect()),
            columns,
            Dependence.targets(others.stream().map(Points::parameter).toList()),
            note -> {});
    return columns.stream().map(column -> role(Names.trim(column), expected)).toList();
  }

  private static String role(String column, Expectation expected) {
    if (expected.results().contains(column)) {
      return "result";
    }
    if (Names.find(column, expected.keep()).isPresent()
        || !Names.couldBeAmong(column, expected.known())) {
      return "kept";
    }
    return Names.find(column, expected.known())
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "unknown column "
                        + Names.show(column)
                        + "."
                        + Names.suggestion(column, LABELS)
                        + " If it is your own, name it in keep."))
        .replace(EarlierResult.TREND, Parameter.INFLATION.label());
  }

  /**
   * The columns that it gives: any parameters that targets imply, the outputs, and last the status.
   */
  public List<Frame.Field> fields() {
    return Stream.concat(outputs.stream().map(Column::of), Stream.of(Column.STATUS))
        .map(Frame.Field::of)
        .toList();
  }

  /** Remarks on the file of costs, and warnings of parameters that mean less than they seem to. */
  public List<String> notes() {
    return List.copyOf(notes);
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
      point.fill(0, 1, parameters.get(p), require(parameters.get(p), values[p]));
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
    List<DoubleBuffer> in = doubles(inputs);
    List<DoubleBuffer> out = doubles(values);
    int rows = statuses.capacity();
    double slowest = outputs.stream().mapToDouble(Output::typicalSeconds).max().orElse(0);
    int task = (int) Math.max(1, Math.min(TASK_ROWS, TASK_SECONDS / slowest));
    return new Call(
        console -> {
          for (int p = 0; p < in.size(); p++) {
            check(parameters.get(p), in.get(p));
          }
          console.watcher().begin(rows);
          OrderedWorkers.run(
              Span.cut(0, rows, task),
              Math.min(OrderedWorkers.threadsThatFit(threads, 0), 1 + (rows - 1) / task),
              () -> new Worker(in, out, statuses, console.watcher()));
        });
  }

  private static List<DoubleBuffer> doubles(List<ByteBuffer> buffers) {
    return buffers.stream()
        .map(bytes -> bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer())
        .toList();
  }

  private static void check(Parameter parameter, DoubleBuffer column) {
    // A value strictly between the ends of a numeric range needs no further check.
    double low = parameter.isWhole() ? Double.NaN : parameter.range().low();
    double high = parameter.range().high();
    for (int row = 0; row < column.capacity(); row++) {
      double value = column.get(row);
      try {
        if (!(value > low && value < high)) {
          require(parameter, value);
        }
      } catch (IllegalArgumentException e) {
        throw column.capacity() == 1
            ? e
            : new IllegalArgumentException("point " + row + ": " + e.getMessage(), e);
      }
    }
  }

  /** To the engine a target of NaN is no target, which here would hide a gap in the data. */
  private static double require(Parameter parameter, double value) {
    return parameter.isTarget()
        ? parameter.range().require(parameter.label(), value)
        : parameter.require(value);
  }

  private final class Worker implements OrderedWorkers.Worker<Span> {
    private final Evaluator evaluator = new Evaluator(outputs, kernel);
    private final Results results = evaluator.newResults(BATCH);
    private final PointBatch batch = new PointBatch(fixed, BATCH);
    private final double[] scratch = new double[BATCH];
    private final List<DoubleBuffer> in;
    private final List<DoubleBuffer> out;
    private final ByteBuffer statuses;
    private final Progress progress;

    Worker(List<DoubleBuffer> in, List<DoubleBuffer> out, ByteBuffer statuses, Progress progress) {
      this.in = in;
      this.out = out;
      this.statuses = statuses;
      this.progress = progress;
      for (int p = 0; p < in.size(); p++) {
        batch.fill(0, BATCH, parameters.get(p), in.get(p).get(0));
      }
    }

    @Override
    public void compute(Span span) {
      int end = (int) span.first() + span.rows();
      for (int first = (int) span.first(); first < end; first += BATCH) {
        int count = Math.min(BATCH, end - first);
        batch.resize(count);
        for (int p = 0; p < in.size(); p++) {
          if (in.get(p).capacity() > 1) {
            in.get(p).get(first, scratch, 0, count);
            batch.setColumn(parameters.get(p), scratch, 0);
          }
        }
        evaluator.evaluate(batch, results);
        for (int c = 0; c < out.size(); c++) {
          results.copyColumn(outputs.get(c), scratch, 0);
          out.get(c).put(first, scratch, 0, count);
        }
        for (int i = 0; i < count; i++) {
          statuses.put(first + i, (byte) results.status(i).ordinal());
        }
      }
    }

    @Override
    public void commit(Span span) {
      progress.advance(span.rows());
    }
  }
}
