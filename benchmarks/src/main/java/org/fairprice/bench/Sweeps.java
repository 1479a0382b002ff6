package org.fairprice.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.sweep.internal.experiment.ModelCommands;
import org.fairprice.sweep.internal.output.BlockEvaluator;
import org.fairprice.sweep.internal.request.CommandArguments;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.SweepRequest;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.Cells;
import org.fairprice.sweep.internal.table.Column;

/** The sweeps that the benchmarks run, and a check of their rows against the one-point solvers. */
final class Sweeps {
  /** The standard grid, but for θ. */
  static final String OTHER_AXES = "--gamma 0.1..0.95x100 --epsilon 1.5..10x100 --chi 0:0.1:1";

  /** A Sobol sample of the standard grid's box, but for its size. */
  static final String SAMPLE = "--theta 1..20 --gamma 0.1..0.95 --epsilon 1.5..10 --design sobol";

  private Sweeps() {}

  /** Takes the flags of {@code fairprice sweep}, between spaces, and then any file's name. */
  static SweepRequest request(String flags, Path... file) throws IOException {
    List<String> words =
        Stream.concat(Stream.of(flags.split(" ", -1)), Stream.of(file).map(Path::toString))
            .toList();
    CommandArguments given = CommandArguments.parse(words, Setting.FOR_SWEEP, 0);
    return ModelCommands.sweep(Settings.of(given.settings()), note -> {});
  }

  static Plan of(String flags, Path... file) {
    try {
      return request(flags, file).open(note -> {});
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static BlockEvaluator evaluator(Plan sweep) {
    return new BlockEvaluator(sweep.design(), sweep.fixed(), sweep.outputs(), Kernel.VECTOR);
  }

  /** Checks an output in some rows of a block. */
  static void check(Plan sweep, Block block, String output, ToDoubleFunction<Parameters> expected) {
    List<ModelParameter> varying = sweep.design().varying();
    Cells actual = block.cells().get(Column.names(sweep.columns()).indexOf(output));
    for (int row = 0; row < block.rows(); row += block.rows() / 50) {
      Parameters point = sweep.fixed();
      for (int c = 0; c < varying.size(); c++) {
        point = point.with(varying.get(c), block.cells().get(c).numberAtRow(row));
      }
      Accuracy.require(
          output, Accuracy.gap(actual.numberAtRow(row), expected.applyAsDouble(point)));
    }
  }

  static double impact(Parameters point) {
    return PricePath.solve(point, 1).get(0).passthrough();
  }
}
