package org.fairprice.bench;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairprice.sweep.internal.input.text.TextDecoder;
import org.fairprice.sweep.internal.store.Build;
import org.fairprice.sweep.internal.store.LocalDraft;

/** One run of the suite, as it is stored (docs/format.md). */
record Run(
    int formatVersion,
    String commit,
    String date,
    String effort,
    Machine machine,
    Map<String, Measurement> benchmarks,
    Map<String, Double> accuracy) {
  static final int FORMAT_VERSION = 1;

  private static final int MAX_BYTES = 1 << 22;
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES);

  /**
   * One benchmark's results, one for each fresh JVM.
   *
   * @param unit JMH's: "ops/s" or "s/op"
   */
  record Measurement(String unit, List<Double> scores, List<Double> bytesPerOperation) {
    Measurement plus(Measurement more) {
      return new Measurement(
          unit,
          Stream.concat(scores.stream(), more.scores.stream()).toList(),
          Stream.concat(bytesPerOperation.stream(), more.bytesPerOperation.stream()).toList());
    }

    /** A rate is better high, and a time or size for each operation is better low. */
    boolean higherIsBetter() {
      return unit.startsWith("ops/");
    }

    double[] logScores() {
      return scores.stream().mapToDouble(Math::log).toArray();
    }

    /** The geometric mean, since runs are compared by ratio. */
    double score() {
      return Math.exp(Arrays.stream(logScores()).average().orElseThrow());
    }

    double bytes() {
      return bytesPerOperation.stream().mapToDouble(b -> b).min().orElse(Double.NaN);
    }

    boolean valid() {
      return unit.matches("ops/.+|.+/op")
          && !scores.isEmpty()
          && Stream.concat(scores.stream(), bytesPerOperation.stream()).allMatch(Objects::nonNull)
          && scores.stream().allMatch(s -> s > 0 && Double.isFinite(s));
    }
  }

  static Run start(Suite.Effort effort, Map<String, Double> accuracy) {
    return new Run(
        FORMAT_VERSION,
        Build.commit(),
        Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
        effort.name().toLowerCase(Locale.ROOT),
        Machine.here(),
        new LinkedHashMap<>(),
        accuracy);
  }

  void add(String name, Measurement measurement) {
    benchmarks.merge(name, measurement, Measurement::plus);
  }

  static Run read(Path file) throws IOException {
    String refusal = file + " is not a run stored by fairprice bench: ";
    try {
      JsonNode tree = JSON.readTree(TextDecoder.readSmall(file, MAX_BYTES, Optional.empty()));
      if (tree.path("format_version").asInt() > FORMAT_VERSION) {
        throw new IllegalArgumentException(
            "%s has format version %s; use a newer fairprice"
                .formatted(file, tree.path("format_version")));
      }
      Run run = tree.isObject() ? JSON.treeToValue(tree, Run.class) : null;
      if (run == null
          || run.accuracy.containsValue(null)
          || !run.benchmarks.values().stream().allMatch(m -> m != null && m.valid())) {
        throw new IllegalArgumentException(
            refusal + "each benchmark needs a unit and positive scores");
      }
      return run;
    } catch (JacksonException e) {
      String reason = String.valueOf(e.getOriginalMessage()).lines().findFirst().orElse("");
      throw new IllegalArgumentException(refusal + reason, e);
    }
  }

  void write(Path file, boolean force) throws IOException {
    String text = JSON.writerWithDefaultPrettyPrinter().writeValueAsString(this) + "\n";
    LocalDraft.write(file, force, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }
}
