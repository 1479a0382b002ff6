package org.fairprice.sweep.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class NumberTextTest {
  @Test
  void theQuickWayTakesOnlyNumbersAndGivesTheSameValues() {
    SplittableRandom random = new SplittableRandom(5);
    String letters = "0000112599..--+eExXpdf %,_";
    int taken = 0;
    for (int i = 0; i < 200_000; i++) {
      StringBuilder text = new StringBuilder();
      random
          .ints(random.nextInt(9), 0, letters.length())
          .forEach(k -> text.append(letters.charAt(k)));
      double value = NumberText.plain((";" + text + "7").toCharArray(), 1, text.length() + 1);
      if (!Double.isNaN(value)) {
        assertThat(value).as("%s", text).isEqualTo(NumberText.parse(text.toString()));
        taken++;
      }
    }
    assertThat(taken).isGreaterThan(10_000);
  }
}
