package org.fairprice.cli.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LogScaleTest {
  @Test
  void anySpanHasAFewRoundTicks() {
    assertThat(LogScale.ticks(0.9, 60)).containsExactly(1, 2, 5, 10, 20, 50);
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 2000; i++) {
      double low = Math.exp(random.nextDouble(-30, 30));
      double high = low * Math.exp(Math.exp(random.nextDouble(-8, 5)));
      assertThat(LogScale.ticks(low, high))
          .as("%s to %s", low, high)
          .hasSizeBetween(2, 10)
          .isSorted();
    }
  }
}
