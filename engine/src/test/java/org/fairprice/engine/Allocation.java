package org.fairprice.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.locks.LockSupport;

/** Counts the bytes that this thread allocates. */
public final class Allocation {
  private Allocation() {}

  /** The bytes of the first round that allocates none, or else of the last round. */
  public static long leastBytes(Runnable round, int maxRounds) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    assertThat(threads.isThreadAllocatedMemoryEnabled()).isTrue();
    long bytes = Long.MAX_VALUE;
    for (int i = 0; i < maxRounds && bytes > 0; i++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      round.run();
      bytes = threads.getCurrentThreadAllocatedBytes() - before;
      // Vector code allocates until it is compiled, and the compiler may have a queue.
      LockSupport.parkNanos(i < maxRounds / 2 ? 0 : 10_000_000);
    }
    return bytes;
  }
}
