package org.fairprice.cli.internal.chart;

import java.awt.Color;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairprice.engine.Reason;
import org.fairprice.engine.Status;
import org.fairprice.engine.newkeynesian.Determinacy;
import org.fairprice.sweep.internal.query.Gap;
import org.fairprice.sweep.internal.table.Labels;

/**
 * The words and the fill for what is not a number. Every failure has a hatching of its own, the
 * same in every picture, and any other category is plain.
 */
record Key(String words, Color fill) {
  static final Key INFINITE = hatched("infinite", 0xa0467e, "|");

  /** Far apart in grey, and the usual case is the quiet one. */
  private static final int[] PLAIN = {0xa6cee8, 0x2b7bb0, 0x0b2a45, 0xf5ecb0};

  private static Key hatched(String words, int ink, String lines) {
    return new Key(words, new Hatching(ink, lines));
  }

  private static Key plain(String words, int index) {
    return new Key(words, new Color(PLAIN[index % PLAIN.length]));
  }

  /** Of a column's category, which has this place among the column's. */
  static Key of(String category, int index) {
    if (category.equals(Determinacy.NO_STABLE_SOLUTION.label())) {
      return of(Reason.NO_STABLE_PATH);
    }
    return verdict(category).orElseGet(() -> plain(Labels.symbol(category), index));
  }

  /** Of a reason or a status, by its name in tables. */
  static Optional<Key> verdict(String label) {
    return Stream.concat(
            Arrays.stream(Reason.values()).filter(r -> r.label().equals(label)).map(Key::of),
            Arrays.stream(Status.values()).filter(s -> s.label().equals(label)).map(Key::of))
        .findFirst();
  }

  static Key of(Gap gap) {
    return new Key(
        gap.words(),
        switch (gap) {
          case NO_STEADY_STATE -> of(Reason.NO_STEADY_STATE).fill;
          case NO_SADDLE_PATH -> of(Reason.NO_STABLE_PATH).fill;
          case INDETERMINATE -> of(Reason.INDETERMINATE).fill;
          case FAIRNESS_NOT_POSITIVE -> of(Reason.FAIRNESS_REACHES_ZERO).fill;
          case NOT_CONVERGED -> of(Reason.WORK_LIMIT).fill;
          case TARGETS_NOT_MET -> of(Reason.TARGETS_NOT_MET).fill;
          case NO_VARIANCE -> of(Reason.NO_VARIATION).fill;
          case UNEXPLAINED -> new Hatching(0x8c8c8c, "-\\|/");
        });
  }

  private static Key of(Status status) {
    return switch (status) {
      case OK -> of(Reason.NONE);
      // A status cannot tell many solutions from none.
      case NO_SADDLE_PATH -> new Key("no stable path, or many", of(Reason.NO_STABLE_PATH).fill);
      case MISSING_INPUT -> new Key("an input is missing", of(Gap.UNEXPLAINED).fill);
      default -> {
        Key gap = of(Gap.of(status));
        yield new Key(gap.words.replace("no solution: ", ""), gap.fill);
      }
    };
  }

  /** The common ones have the simplest patterns. */
  private static Key of(Reason reason) {
    return switch (reason) {
      case NONE -> plain("solved", 0);
      case NO_STEADY_STATE -> hatched("no steady state", 0x505050, "\\");
      case NO_STABLE_PATH -> hatched("no stable path", 0x8a5a14, "/");
      case INDETERMINATE -> hatched("indeterminate: many solutions", 0x5e3c99, "-");
      case FAIRNESS_REACHES_ZERO -> hatched("fairness reaches zero", 0x7f3b08, "/\\");
      case WORK_LIMIT -> hatched("work ran out", 0x303030, "-|");
      case PATH_FOLDS_BACK -> hatched("the path folds back", 0x1b6b5a, "|/");
      case DEFLATIONARY_SPIRAL -> hatched("deflationary spiral", 0x1f4e8c, "-\\");
      case TARGETS_NOT_MET -> hatched("targets not met", 0x6b6b1b, "-/");
      case NO_VARIATION -> hatched("no shock moves the variable", 0x6a5a8c, "|\\");
      case NOT_STATIONARY -> hatched("a shock never dies out", 0x5e3c99, "|/\\");
      case TOO_FEW_SHOCKS -> hatched("fewer shocks than series", 0x1b6b5a, "-/\\");
      case OVERFLOW -> hatched("numbers too large", 0x222222, "-|/");
      case PRECISION_LOST -> hatched("precision lost", 0x707070, "-|\\");
    };
  }
}
