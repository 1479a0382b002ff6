package org.fairprice.sweep.internal.run;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on several threads and commits their results strictly in order, so that what is
 * written or summed does not depend on the number of threads. Each worker commits its own result
 * when its turn comes, which bounds memory at one result a worker and needs no extra thread.
 */
public final class OrderedWorkers<T> {
  private static final double SOLVER_BYTES = 8e6;

  private final Iterator<T> tasks;
  private long issued;
  private long committed;
  private @Nullable Throwable failure;

  /** One thread's state. */
  public interface Worker<T> {
    /** Runs alongside other workers. */
    void compute(T task) throws IOException;

    /** Runs alone, after every earlier task's commit. */
    void commit(T task) throws IOException;
  }

  private record Ticket<T>(long number, T task) {}

  private OrderedWorkers(Iterator<T> tasks) {
    this.tasks = tasks;
  }

  /**
   * Returns when all tasks are committed, or throws the first failure once all threads have ended.
   */
  public static <T> void run(Iterator<T> tasks, int threads, Supplier<Worker<T>> workers)
      throws IOException {
    OrderedWorkers<T> pool = new OrderedWorkers<>(tasks);
    List<Thread> others = new ArrayList<>();
    for (int i = 1; i < threads; i++) {
      others.add(new Thread(() -> pool.work(workers), "fairprice-worker-" + i));
      others.get(i - 1).start();
    }
    pool.work(workers);
    for (Thread thread : others) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          pool.fail(e);
        }
      }
    }
    pool.rethrow();
  }

  /** The threads asked for, or as many as the heap has room for with their solvers and buffers. */
  public static int threadsThatFit(int requested, double bufferBytes) {
    double room = 0.75 * (double) Runtime.getRuntime().maxMemory() / (SOLVER_BYTES + bufferBytes);
    return (int) Math.max(1, Math.min(requested, room));
  }

  private void work(Supplier<Worker<T>> workers) {
    try {
      Worker<T> worker = null;
      for (Ticket<T> ticket = take(); ticket != null; ticket = take()) {
        worker = worker == null ? workers.get() : worker;
        worker.compute(ticket.task());
        if (!awaitTurn(ticket.number())) {
          return;
        }
        worker.commit(ticket.task());
        passTurn();
      }
    } catch (IOException | InterruptedException | RuntimeException | Error e) {
      fail(e);
    }
  }

  private synchronized @Nullable Ticket<T> take() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    return failure == null && tasks.hasNext() ? new Ticket<>(issued++, tasks.next()) : null;
  }

  private synchronized boolean awaitTurn(long number) throws InterruptedException {
    while (committed != number && failure == null) {
      wait();
    }
    return failure == null;
  }

  private synchronized void passTurn() {
    committed++;
    notifyAll();
  }

  private synchronized void fail(Throwable cause) {
    failure = failure == null ? cause : failure;
    notifyAll();
  }

  private synchronized void rethrow() throws IOException {
    if (failure instanceof IOException e) {
      throw e;
    } else if (failure instanceof RuntimeException e) {
      throw e;
    } else if (failure instanceof Error e) {
      throw e;
    } else if (failure != null) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }
}
