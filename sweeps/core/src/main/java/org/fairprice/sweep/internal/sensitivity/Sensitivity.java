package org.fairprice.sweep.internal.sensitivity;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.Status;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.internal.Decimals;
import org.fairprice.sweep.internal.design.Distribution;
import org.fairprice.sweep.internal.run.OrderedWorkers;
import org.fairprice.sweep.internal.run.Progress;
import org.fairprice.sweep.internal.spec.Given;
import org.fairprice.sweep.internal.spec.SeriesFile;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Labels;

/** A checked sensitivity analysis of the model, and its table. */
public final class Sensitivity {
  /** Variation below this share of an output's size is the solvers' own error. */
  private static final double NOISE = 1e-10;

  private final SensitivityRequest request;
  private final Map<ModelParameter, Distribution> ranges;
  private final Parameters fixed;
  private final List<Output> outputs;
  private final Kernel kernel;
  private final List<String> factors;
  private final List<Integer> factorOf;

  /** The two kinds of analysis, with the columns that each adds to "output" and "parameter". */
  public enum Method {
    SOBOL,
    MORRIS;

    public long fewestSamples() {
      return this == SOBOL ? SobolIndices.REPLICATES : 2;
    }

    public long usualSamples(List<Output> outputs) {
      if (slowest(outputs) > 1e-3) {
        return this == SOBOL ? 1024 : 200;
      }
      return this == SOBOL ? 65_536 : 1000;
    }

    public List<Column> columns() {
      Column output = Column.of("output", Column.Type.NAMES);
      Stream<Column> numbers =
          this == SOBOL
              ? Stream.of("s1", "s1_low", "s1_high", "st", "st_low", "st_high")
                  .map(name -> Column.number(name, "share of variance", Labels.heading(name)))
              : Stream.of("mu", "mu_star", "sigma")
                  .map(name -> Column.inUnitsOf(output, name, Labels.heading(name)));
      return Stream.concat(Stream.of(output, Column.of("parameter", Column.Type.NAMES)), numbers)
          .toList();
    }
  }

  /** One line of the table. The numbers follow the method's columns; NaN is an empty cell. */
  public record Row(String output, String factor, List<Double> numbers) {}

  public Sensitivity(SensitivityRequest request) {
    this.request = request;
    ranges = Given.sampled(request.parameters());
    fixed = SeriesFile.apply(request.series(), Given.fixed(request.parameters()));

    outputs = request.outputs();
    kernel = request.kernel().resolve();

    factors = request.factors().stream().map(SensitivityRequest.Factor::name).distinct().toList();
    factorOf =
        request.factors().stream()
            .sorted(
                Comparator.comparing(SensitivityRequest.Factor::parameter, ModelParameter.ORDER))
            .map(factor -> factors.indexOf(factor.name()))
            .toList();
  }

  private static double slowest(List<Output> outputs) {
    return outputs.stream().mapToDouble(Output::typicalSeconds).max().orElse(0);
  }

  public Method method() {
    return request.method();
  }

  public Kernel kernel() {
    return kernel;
  }

  /** Each parameter that was given, and each series' file, with its text. */
  public Map<String, String> ranges() {
    Map<String, String> texts = new LinkedHashMap<>();
    request.parameters().forEach((parameter, given) -> texts.put(parameter.label(), given.text()));
    request.series().forEach(file -> texts.put(file.kind().key(), file.title()));
    return texts;
  }

  public long evaluations() {
    return request.samples() * (factors.size() + (method() == Method.SOBOL ? 2 : 1));
  }

  /**
   * One row for each output and factor.
   *
   * @throws NoSolutionException if any point fails, or any output is infinite
   */
  public List<Row> run(Progress progress) throws IOException {
    Failures failures = new Failures(List.copyOf(ranges.keySet()));
    // Slow outputs go in small blocks, so that every core has some.
    int inTenthOfSecond = (int) Math.min(CubeFunction.BLOCK, 0.1 / slowest(outputs));
    int block = Integer.highestOneBit(Math.max(SobolIndices.REPLICATES, inTenthOfSecond));
    double bufferBytes = 8.0 * CubeFunction.BLOCK * outputs.size() * (ranges.size() + 4);
    int threads = OrderedWorkers.threadsThatFit(request.threads(), bufferBytes);
    CubeFunction function =
        new CubeFunction(factorOf, outputs.size(), block, () -> response(failures));
    double[] centre = centre();
    List<Row> rows = new ArrayList<>();
    List<String> constants = new ArrayList<>();
    if (method() == Method.SOBOL) {
      SobolIndices indices =
          new SobolIndices(function, request.seed(), centre)
              .run(request.samples(), threads, progress);
      failures.requireNone(evaluations());
      for (int output = 0; output < outputs.size(); output++) {
        boolean constant =
            isConstant(output, indices.standardDeviation(output), centre[output], constants);
        for (int factor = 0; factor < factors.size(); factor++) {
          List<Double> numbers =
              Stream.of(indices.firstOrder(output, factor), indices.totalOrder(output, factor))
                  .flatMap(i -> Stream.of(i.value(), i.low(), i.high()))
                  .toList();
          List<Double> blank = Collections.nCopies(numbers.size(), Double.NaN);
          rows.add(row(output, factor, constant ? blank : numbers));
        }
      }
      tell(constants, progress);
      return rows;
    }
    MorrisScreening screening =
        new MorrisScreening(function, request.seed()).run(request.samples(), threads, progress);
    failures.requireNone(evaluations());
    for (int output = 0; output < outputs.size(); output++) {
      double largest = 0;
      for (int factor = 0; factor < factors.size(); factor++) {
        MorrisScreening.Effects effects = screening.effects(output, factor);
        largest = Math.max(largest, effects.muStar());
        rows.add(row(output, factor, List.of(effects.mu(), effects.muStar(), effects.sigma())));
      }
      isConstant(output, largest, centre[output], constants);
    }
    tell(constants, progress);
    return rows;
  }

  private static void tell(List<String> constants, Progress progress) {
    if (!constants.isEmpty()) {
      progress.note(
          "Over these ranges there is no variation to share out: %s%s."
              .formatted(
                  String.join("; ", constants.subList(0, Math.min(3, constants.size()))),
                  constants.size() > 3 ? "; " + constants.size() + " outputs are so in all" : ""));
    }
  }

  private Row row(int output, int factor, List<Double> numbers) {
    return new Row(outputs.get(output).name(), factors.get(factor), numbers);
  }

  /** Also lists a constant output, and refuses one whose spread overflows. */
  private boolean isConstant(int output, double spread, double centre, List<String> constants) {
    String name = outputs.get(output).name();
    if (!Double.isFinite(spread)) {
      throw new NoSolutionException(
          Status.NOT_CONVERGED,
          name
              + " varies too widely over these ranges for its variance to be computed. Narrow the ranges.");
    }
    boolean constant = spread <= NOISE * Math.abs(centre);
    if (constant) {
      constants.add(name + " is constant at " + Decimals.rounded(centre, 10));
    }
    return constant;
  }

  private ModelResponse response(Failures failures) {
    return new ModelResponse(ranges, fixed, outputs, kernel, method() == Method.MORRIS, failures);
  }

  /** The outputs in the middle of the ranges. */
  private double[] centre() throws IOException {
    double[][] middle = new double[ranges.size()][];
    Arrays.fill(middle, new double[] {0.5});
    double[][] values = new double[outputs.size()][1];
    response(new Failures(List.copyOf(ranges.keySet()))).evaluate(middle, 1, values);
    return Arrays.stream(values)
        .mapToDouble(value -> Double.isFinite(value[0]) ? value[0] : 0)
        .toArray();
  }
}
