package dev.midpath.linalg.ordering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.Example;

class TaskPoolTest {
  @Example
  void handsAHelpersFailureToTheCaller() {
    TaskPool pool = new TaskPool(task -> new Thread(task).start(), 2);
    Semaphore begun = new Semaphore(0);
    Error failure = new OutOfMemoryError("in a helper");
    pool.add(
        () -> {
          begun.release();
          throw failure;
        });
    begun.acquireUninterruptibly();
    assertThatThrownBy(pool::finish).isSameAs(failure);
  }

  @Example
  void waitsForHelpersThroughAnInterruptAndKeepsIt() {
    TaskPool pool = new TaskPool(task -> new Thread(task).start(), 2);
    Thread caller = Thread.currentThread();
    Semaphore begun = new Semaphore(0);
    AtomicInteger done = new AtomicInteger();
    pool.add(
        () -> {
          begun.release();
          caller.interrupt();
          pool.add(done::incrementAndGet);
          done.incrementAndGet();
        });
    begun.acquireUninterruptibly();
    pool.finish();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(done).hasValue(2);
  }
}
