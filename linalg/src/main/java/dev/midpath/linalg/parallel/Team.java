package dev.midpath.linalg.parallel;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The calling thread and some workers, which share out the numbered tasks of one job at a time.
 *
 * <p>Tasks are begun in order, so a task may wait for an earlier one. The caller does task 0, takes
 * others too, and never waits for a worker to turn up, only for tasks already begun. Workers start
 * on first need, and end at {@link #close}. After that start, a job allocates nothing. A closed
 * team may be used again, and then needs closing again.
 */
public final class Team implements AutoCloseable {
  /** Work in numbered pieces. */
  public interface Job {
    /** Does one task. No two run at once with the same {@code member}, which is below the size. */
    void run(int task, int member);
  }

  /** Waking a parked thread takes tens of microseconds, so a short wait is spent spinning. */
  private static final int SPINS = 4000;

  private static final int YIELDS = 200;
  private static final long NAP_NANOS = 50_000;

  private final @Nullable Thread[] workers;
  private final @Nullable Executor executor;
  private final @Nullable Loans loans;
  private final AtomicInteger unclaimed = new AtomicInteger();
  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicReference<@Nullable Runnable> unclaimedAside = new AtomicReference<>();
  private volatile boolean asideUnfinished;
  private volatile boolean asideAwaited;
  private volatile @Nullable Throwable asideFailure;
  private volatile @Nullable Throwable failure;
  private volatile boolean closed;

  /** Published by the write to {@link #unclaimed}, and fixed while any task is unfinished. */
  private @Nullable Job job;

  private int tasks;
  private int enlisted = 1;
  private boolean shortOfThreads;
  private Runnable whileWaiting = () -> {};

  /** A team of this many threads, the caller's included. One of size 1 need not be closed. */
  public Team(int size) {
    this(size, null);
  }

  /** The same, borrowing its workers from an executor if one is given, and starting none. */
  public Team(int size, @Nullable Executor executor) {
    workers = new Thread[size - 1];
    this.executor = executor;
    loans = executor == null ? null : new Loans(this, size, executor);
  }

  public int size() {
    return workers.length + 1;
  }

  /** Another team, which gets its workers as this one does. */
  public Team withSize(int size) {
    Team other = new Team(size, executor);
    other.whileWaiting = whileWaiting;
    return other;
  }

  /** Gives the caller something to do, again and again, in a long wait. It must not throw. */
  public void whileWaiting(Runnable action) {
    whileWaiting = action;
  }

  /** Notes that buffers are about to be made for so many members, and returns the number. */
  public int enlist(int members) {
    enlisted = Math.max(enlisted, members);
    return members;
  }

  /** The most members that have had tasks or buffers since the team was last closed. */
  public int enlisted() {
    return enlisted;
  }

  /**
   * Runs tasks 0 to count − 1, and rethrows what any of them threw. A task that calls this does the
   * inner job alone, since the other members belong to the outer one.
   */
  public void run(int count, Job work) {
    if (count <= 1 || workers.length == 0 || job != null) {
      for (int task = 0; task < count; task++) {
        work.run(task, 0);
      }
      return;
    }
    enlist(Math.min(count, size()));
    job = work;
    tasks = count;
    unfinished.set(count);
    unclaimed.set(count - 1);
    wake(Math.min(count - 1, workers.length));
    perform(0, 0);
    takeTasks(0);
    for (int waited = 0; unfinished.get() > 0; waited++) {
      await(waited);
    }
    job = null;
    Throwable thrown = failure;
    failure = null;
    rethrow(thrown);
  }

  /**
   * Hands some work to a worker, while the caller goes on and runs jobs with the others. That
   * worker joins them once it is free. A team of one does the work at once. Earlier work of this
   * kind is finished first. {@link #finishAside} must follow before the team is closed.
   */
  public void beginAside(Runnable aside) {
    finishAside();
    asideAwaited = workers.length == 0;
    asideUnfinished = true;
    unclaimedAside.set(aside);
    if (workers.length == 0) {
      takeAside();
    } else {
      wake(1);
    }
  }

  /** Waits for that work, or does it if no worker has turned up, and rethrows what it threw. */
  public void finishAside() {
    asideAwaited = true;
    takeAside();
    for (int waited = 0; asideUnfinished; waited++) {
      await(waited);
    }
    Throwable thrown = asideFailure != null ? asideFailure : failure;
    asideFailure = null;
    failure = null;
    rethrow(thrown);
  }

  /** For that work to ask: whether the caller has stopped, and can go on only when it has ended. */
  public boolean isAsideAwaited() {
    return asideAwaited;
  }

  private void await(int waited) {
    if (waited > SPINS) {
      whileWaiting.run();
    }
    pause(waited);
  }

  /** One step of a wait for another thread, given how many steps went before. */
  public static void pause(int waited) {
    if (waited < SPINS) {
      Thread.onSpinWait();
    } else if (waited < SPINS + YIELDS) {
      yieldCore();
    } else {
      LockSupport.parkNanos(NAP_NANOS);
    }
  }

  @Override
  public void close() {
    closed = true;
    for (Thread worker : workers) {
      LockSupport.unpark(worker);
      for (int waited = 0; worker != null && worker.isAlive(); waited++) {
        pause(waited);
      }
    }
    Arrays.fill(workers, null);
    if (loans != null) {
      loans.settle();
    }
    enlisted = 1;
    shortOfThreads = false;
    closed = false;
  }

  @SuppressWarnings("ThreadPriorityCheck") // The thread waited for may need this very core.
  private static void yieldCore() {
    Thread.yield();
  }

  private void wake(int count) {
    for (int w = 0; w < count; w++) {
      if (loans != null) {
        borrow(loans, w + 1);
      } else if (workers[w] == null && !shortOfThreads) {
        workers[w] = start(w + 1);
        shortOfThreads = workers[w] == null;
      }
      LockSupport.unpark(workers[w]);
    }
  }

  private void borrow(Loans lender, int member) {
    try {
      lender.request(member);
    } catch (RuntimeException | Error thrown) {
      // The job is finished first, as after a task's own failure.
      failure = thrown;
    }
  }

  private @Nullable Thread start(int member) {
    try {
      Thread worker = new Thread(() -> serve(member), "midpath-worker-" + member);
      worker.setDaemon(true);
      worker.start();
      return worker;
    } catch (VirtualMachineError noRoom) {
      // The others do its share. Thrown from here, the error would leave a job half done.
      return null;
    }
  }

  private void serve(int member) {
    while (!closed) {
      workUntilIdle(member);
      if (!closed) {
        LockSupport.park(this);
      }
    }
  }

  /** Takes tasks until none has come for a short while. */
  void workUntilIdle(int member) {
    int idle = 0;
    while (!closed && idle < SPINS) {
      idle = takeAside() || takeTasks(member) ? 0 : idle + 1;
      Thread.onSpinWait();
    }
  }

  boolean hasUnclaimedTasks() {
    return unclaimed.get() > 0 || unclaimedAside.get() != null;
  }

  private boolean takeAside() {
    Runnable aside = unclaimedAside.get();
    if (aside == null || !unclaimedAside.compareAndSet(aside, null)) {
      return false;
    }
    try {
      aside.run();
    } catch (RuntimeException | Error thrown) {
      asideFailure = thrown;
    } finally {
      asideUnfinished = false;
    }
    return true;
  }

  private boolean takeTasks(int member) {
    boolean tookAny = false;
    for (int left = unclaimed.get(); left > 0; left = unclaimed.get()) {
      if (unclaimed.compareAndSet(left, left - 1)) {
        tookAny = true;
        perform(tasks - left, member);
      }
    }
    return tookAny;
  }

  private void perform(int task, int member) {
    try {
      Objects.requireNonNull(job).run(task, member);
    } catch (RuntimeException | Error thrown) {
      failure = thrown;
    } finally {
      unfinished.decrementAndGet();
    }
  }

  private static void rethrow(@Nullable Throwable thrown) {
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
    if (thrown instanceof Error error) {
      throw error;
    }
  }
}
