package dev.midpath.linalg.parallel;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Tasks that may add further tasks, run by a team, newest first. */
public final class TaskPool {
  private final Team team;
  private final Deque<Runnable> waiting = new ArrayDeque<>();
  private final AtomicInteger unfinished = new AtomicInteger();
  private volatile boolean failed;

  public TaskPool(Team team) {
    this.team = team;
  }

  public synchronized void add(Runnable task) {
    waiting.push(task);
    unfinished.incrementAndGet();
  }

  /** Returns when every task has ended, or throws what one of them threw. */
  public void finish() {
    team.run(team.size(), (index, member) -> drain());
  }

  private void drain() {
    int waited = 0;
    while (unfinished.get() > 0 && !failed) {
      Runnable task = take();
      if (task == null) {
        Team.pause(waited++);
      } else {
        run(task);
        waited = 0;
      }
    }
  }

  private synchronized @Nullable Runnable take() {
    return waiting.poll();
  }

  private void run(Runnable task) {
    try {
      task.run();
    } catch (RuntimeException | Error fault) {
      failed = true;
      throw fault;
    }
    unfinished.decrementAndGet();
  }
}
