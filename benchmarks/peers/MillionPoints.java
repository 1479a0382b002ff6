import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.pricepath.Kernel;

/** Prints the median seconds for a million random points from Java, warm and on every core. */
public final class MillionPoints {
  private MillionPoints() {}

  public static void main(String[] args) {
    List<Output> outputs = Arrays.stream(args).map(Output::named).toList();
    int cores = Runtime.getRuntime().availableProcessors();
    int share = 1_000_000 / cores;
    SplittableRandom random = new SplittableRandom(1);
    List<Map<Parameter, double[]>> columns = new ArrayList<>();
    List<Evaluator> evaluators = new ArrayList<>();
    for (int core = 0; core < cores; core++) {
      evaluators.add(new Evaluator(outputs, Kernel.VECTOR));
      columns.add(
          Map.of(
              Parameter.THETA, random.doubles(share, 1, 20).toArray(),
              Parameter.GAMMA, random.doubles(share, 0.1, 0.95).toArray(),
              Parameter.EPSILON, random.doubles(share, 1.5, 10).toArray()));
    }
    double[] seconds = new double[30];
    for (int run = 0; run < seconds.length; run++) {
      long start = System.nanoTime();
      IntStream.range(0, cores)
          .parallel()
          .forEach(core -> evaluators.get(core).evaluate(Parameters.defaults(), columns.get(core)));
      seconds[run] = (System.nanoTime() - start) / 1e9;
    }
    Arrays.sort(seconds, 15, 30);
    System.out.println(seconds[22]);
  }
}
