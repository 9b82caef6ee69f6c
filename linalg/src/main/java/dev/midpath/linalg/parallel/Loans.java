package dev.midpath.linalg.parallel;

import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * A team's workers as tasks on somebody else's executor.
 *
 * <p>A borrowed thread is given back as soon as it finds nothing to do, and never parks. A task
 * that starts late finds its seat withdrawn or no work, and ends at once.
 */
final class Loans {
  private static final int VACANT = 0;
  private static final int REQUESTED = 1;
  private static final int TAKEN = 2;

  private final Team team;
  private final Executor executor;

  /** By member. A seat has one thread at a time, since each member has buffers of its own. */
  private final AtomicIntegerArray seats;

  Loans(Team team, int size, Executor executor) {
    this.team = team;
    this.executor = executor;
    seats = new AtomicIntegerArray(size);
  }

  /** Asks for a thread for this member, unless it has one or has asked already. */
  void request(int member) {
    if (!seats.compareAndSet(member, VACANT, REQUESTED)) {
      return;
    }
    Thread borrower = Thread.currentThread();
    try {
      executor.execute(() -> serve(member, borrower));
    } catch (RejectedExecutionException refused) {
      seats.compareAndSet(member, REQUESTED, VACANT);
    }
  }

  /** Withdraws the requests, and waits until every borrowed thread has left. */
  void settle() {
    for (int member = 0; member < seats.length(); member++) {
      seats.compareAndSet(member, REQUESTED, VACANT);
      for (int waited = 0; seats.get(member) == TAKEN; waited++) {
        Team.pause(waited);
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // A thread is its identity.
  private void serve(int member, Thread borrower) {
    boolean seated = seats.compareAndSet(member, REQUESTED, TAKEN);
    while (seated) {
      // An executor may run a task on the thread that submits it, which has its own seat.
      boolean helps = Thread.currentThread() != borrower;
      if (helps) {
        team.workUntilIdle(member);
      }
      seats.set(member, VACANT);
      // A job that came just now saw the seat taken, and asked for nobody.
      seated = helps && team.hasUnclaimedTasks() && seats.compareAndSet(member, VACANT, TAKEN);
    }
  }
}
