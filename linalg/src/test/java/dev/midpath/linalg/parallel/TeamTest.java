package dev.midpath.linalg.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TeamTest {
  @Test
  void everyTaskRunsOnceAndNoMemberRunsTwoAtATime() {
    AtomicIntegerArray runs = new AtomicIntegerArray(50);
    AtomicIntegerArray busy = new AtomicIntegerArray(4);
    try (Team team = new Team(4)) {
      for (int job = 0; job < 1000; job++) {
        team.run(
            runs.length(),
            (task, member) -> {
              assertThat(busy.getAndIncrement(member)).isZero();
              runs.incrementAndGet(task);
              busy.decrementAndGet(member);
            });
      }
    }
    assertThat(IntStream.range(0, runs.length()).map(runs::get)).containsOnly(1000);
  }

  @Test
  void aFailureReachesTheCallerAndLeavesTheTeamUsable() {
    try (Team team = new Team(3)) {
      assertThatThrownBy(() -> team.run(20, (task, member) -> Objects.checkIndex(task, 19)))
          .isInstanceOf(IndexOutOfBoundsException.class);
      AtomicInteger sum = new AtomicInteger();
      team.run(5, (task, member) -> sum.addAndGet(task));
      assertThat(sum).hasValue(10);
    }
  }

  @Test
  void workBesideJobsMayGoOnUntilItIsAwaited() {
    for (int size = 1; size <= 2; size++) {
      try (Team team = new Team(size)) {
        AtomicInteger ended = new AtomicInteger();
        for (int turn = 1; turn <= 20; turn++) {
          team.beginAside(
              () -> {
                for (int waited = 0; !team.isAsideAwaited(); waited++) {
                  Team.pause(waited);
                }
                ended.incrementAndGet();
              });
          assertThat(ended).hasValue(size == 1 ? turn : turn - 1);
          team.finishAside();
          assertThat(ended).hasValue(turn);
        }
      }
    }
  }

  @Test
  void workBesideJobsRunsOnceWithAnyNumberOfThreadsAndPassesOnAFailure() {
    for (int size = 1; size <= 3; size++) {
      try (Team team = new Team(size)) {
        AtomicInteger tasks = new AtomicInteger();
        AtomicInteger asides = new AtomicInteger();
        team.beginAside(() -> Objects.checkIndex(1, 0));
        assertThatThrownBy(team::finishAside).isInstanceOf(IndexOutOfBoundsException.class);
        for (int round = 1; round <= 500; round++) {
          team.beginAside(asides::incrementAndGet);
          team.run(7, (task, member) -> tasks.incrementAndGet());
          team.finishAside();
          assertThat(asides).hasValue(round);
          assertThat(tasks).hasValue(7 * round);
        }
      }
    }
  }

  @Test
  void aPoolRunsTheTasksThatItsTasksAddAndPassesOnAFailure() {
    try (Team team = new Team(3)) {
      TaskPool pool = new TaskPool(team);
      AtomicInteger leaves = new AtomicInteger();
      branch(pool, 8, leaves);
      pool.finish();
      assertThat(leaves).hasValue(256);
      pool.add(() -> Objects.checkIndex(1, 0));
      assertThatThrownBy(pool::finish).isInstanceOf(IndexOutOfBoundsException.class);
    }
  }

  private static void branch(TaskPool pool, int depth, AtomicInteger leaves) {
    for (int child = 0; child < 2; child++) {
      pool.add(depth == 1 ? leaves::incrementAndGet : () -> branch(pool, depth - 1, leaves));
    }
  }

  @Test
  void closingEndsTheWorkersEvenForAnInterruptedCaller() {
    Thread[] threads = new Thread[2];
    AtomicInteger arrived = new AtomicInteger();
    try (Team team = new Team(2)) {
      team.run(
          2,
          (task, member) -> {
            threads[member] = Thread.currentThread();
            arrived.incrementAndGet();
            for (int waited = 0; arrived.get() < 2; waited++) {
              Team.pause(waited);
            }
          });
      Thread.currentThread().interrupt();
    }
    assertThat(Thread.interrupted()).isTrue();
    assertThat(threads[1].isAlive()).isFalse();
  }

  @Test
  void finishesAJobWhoseTasksRunJobsOfTheirOwn() {
    int tasks = 5;
    try (Team team = new Team(3)) {
      for (int round = 0; round < 200; round++) {
        int[] done = new int[tasks * tasks];
        team.run(
            tasks, (outer, member) -> team.run(tasks, (inner, m) -> done[outer * tasks + inner]++));
        assertThat(done).containsOnly(1);
      }
    }
  }
}
