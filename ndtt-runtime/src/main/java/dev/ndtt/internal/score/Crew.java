package dev.ndtt.internal.score;

import dev.ndtt.NdttException;
import dev.ndtt.internal.backend.Device;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Threads, the caller's among them, each with its {@link Worker}. A round of tasks may last only a
 * millisecond, and waking a thread takes a tenth of that, so they spin for a moment before they
 * sleep.
 */
public final class Crew implements AutoCloseable {
  private static final long SPIN_NANOS = 500_000;

  private final Engine engine;
  private final Device device;
  private final Worker own;
  private final Thread[] helpers;
  private int started;
  private volatile @Nullable Round round;
  private volatile boolean closed;

  private static final class Round {
    final int tasks;
    final ObjIntConsumer<Worker> body;
    final Thread caller = Thread.currentThread();
    final AtomicInteger next = new AtomicInteger();
    final AtomicInteger finished = new AtomicInteger();
    private volatile int failedTask = Integer.MAX_VALUE;
    private @Nullable Throwable failure;

    Round(int tasks, ObjIntConsumer<Worker> body) {
      this.tasks = tasks;
      this.body = body;
    }

    void work(Worker worker) {
      for (int task = next.getAndIncrement(); task < tasks; task = next.getAndIncrement()) {
        try {
          if (task < failedTask) {
            body.accept(worker, task);
          }
        } catch (RuntimeException | Error e) {
          fail(task, e);
        }
        if (finished.incrementAndGet() == tasks) {
          LockSupport.unpark(caller);
        }
      }
    }

    synchronized void fail(int task, Throwable cause) {
      if (task < failedTask) {
        failedTask = task;
        failure = cause;
      }
    }

    synchronized void rethrow() {
      if (failure instanceof RuntimeException exception) {
        throw exception;
      }
      if (failure instanceof Error error) {
        throw error;
      }
    }
  }

  /** Makes a crew whose threads start when there is work for them. */
  public Crew(Engine engine, Device device, int threads) {
    this.engine = engine;
    this.device = device;
    this.own = new Worker(engine, device);
    this.helpers = new Thread[threads - 1];
  }

  /**
   * Runs tasks numbered from 0, and waits for them. If some fail, it throws what the lowest threw,
   * so that the message does not depend on the threads; the crew is then fit only to be closed.
   */
  public void run(int tasks, ObjIntConsumer<Worker> body) {
    if (Thread.currentThread().isInterrupted()) {
      throw new NdttException("the thread was interrupted");
    }
    Round current = new Round(tasks, body);
    if (tasks > 1) {
      round = current;
      wake(Math.min(helpers.length, tasks - 1));
    }
    current.work(own);
    await(() -> current.finished.get() == tasks);
    current.rethrow();
  }

  @Override
  public void close() {
    closed = true;
    wake(started);
  }

  private void wake(int count) {
    for (; started < count; started++) {
      Worker worker = new Worker(engine, device);
      helpers[started] = new Thread(() -> help(worker), "ndtt-worker-" + (started + 1));
      helpers[started].setDaemon(true);
      helpers[started].start();
    }
    for (int i = 0; i < count; i++) {
      LockSupport.unpark(helpers[i]);
    }
  }

  private void help(Worker worker) {
    while (!closed) {
      Round current = round;
      if (current != null) {
        current.work(worker);
      }
      await(() -> closed || round != current);
    }
  }

  private static void await(BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        LockSupport.park();
      }
    }
  }
}
