package org.fairprice.sweep.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class OrderedWorkersTest {
  private final List<Integer> committed = new ArrayList<>();

  private void run(int failAt) throws IOException {
    OrderedWorkers.run(
        IntStream.range(0, 2000).iterator(),
        7,
        () ->
            new OrderedWorkers.Worker<>() {
              @Override
              public void compute(Integer task) throws IOException {
                if (task == failAt) {
                  throw new IOException("No space left on device");
                }
              }

              @Override
              public void commit(Integer task) {
                committed.add(task);
              }
            });
  }

  @Test
  void commitsEveryTaskInOrder() throws IOException {
    run(-1);
    assertThat(committed).isEqualTo(IntStream.range(0, 2000).boxed().toList());
  }

  @Test
  @Timeout(60)
  void aFailureStopsAllWorkersAndLeavesNoGap() {
    assertThatThrownBy(() -> run(500)).hasMessage("No space left on device");
    assertThat(committed)
        .hasSizeLessThanOrEqualTo(500)
        .isEqualTo(IntStream.range(0, committed.size()).boxed().toList());
  }
}
