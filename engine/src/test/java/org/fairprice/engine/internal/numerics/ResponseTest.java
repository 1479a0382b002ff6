package org.fairprice.engine.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ResponseTest {
  @Test
  void theDifferenceOfTwoEqualProcessesPeaksOnImpact() {
    LinearSystem system = new LinearSystem(2, 1, new int[] {0, 1}, new int[0], 1);
    for (int i = 0; i < 2; i++) {
      system.set(Timing.CURRENT, i, i, 1);
      system.set(Timing.LAG, i, i, -0.9);
      system.setShock(Timing.CURRENT, i, 0, -1);
      system.setOutput(Timing.CURRENT, 0, i, i == 0 ? 1 : -1);
    }
    StateSpace space = new StateSpace(system);
    assertThat(new LinearSolver(system).solve(space)).isEqualTo(Outcome.OK);
    assertThat(new Response(space).set(space, 0, 1, 0).peakPeriod()).isZero();
  }
}
