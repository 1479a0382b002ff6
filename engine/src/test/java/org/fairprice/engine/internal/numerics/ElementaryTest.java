package org.fairprice.engine.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.fairprice.engine.RandomPoints;
import org.junit.jupiter.api.Test;

class ElementaryTest {
  @Test
  void agreesWithStrictMath() {
    RandomPoints random = new RandomPoints(1);
    for (int i = 0; i < 20_000; i++) {
      double x = i % 2 == 0 ? random.logUniform(1e-18, 30) : -random.logUniform(1e-18, 0.999);
      assertThat(Elementary.expm1(x) / StrictMath.expm1(x)).isCloseTo(1, within(2e-15));
      assertThat(Elementary.log1p(x) / StrictMath.log1p(x)).isCloseTo(1, within(2e-15));
    }
  }
}
