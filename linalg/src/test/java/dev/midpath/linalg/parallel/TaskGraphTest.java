package dev.midpath.linalg.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class TaskGraphTest {
  /** So long that the costs of waking threads and handing tasks over vanish beside it. */
  private static final double LONG_WORK = 1e9;

  @Property(seed = "1", tries = 30)
  void everyTaskRunsOnceAndAfterThoseThatItRequires(
      @ForAll @IntRange(max = 300) int tasks,
      @ForAll @IntRange(min = 1, max = 5) int threads,
      @ForAll long seed) {
    Random random = new Random(seed);
    int[][] required = requirements(tasks, random);
    TaskGraph graph = graph(required, work(tasks, random));
    int[] runs = new int[tasks];
    try (Team team = new Team(threads)) {
      for (int round = 0; round < 5; round++) {
        graph.run(
            team,
            (task, member) -> {
              runs[task]++;
              for (int earlier : required[task]) {
                assertThat(runs[earlier]).isEqualTo(runs[task]);
              }
            });
      }
    }
    assertThat(Arrays.stream(runs)).allMatch(count -> count == 5);
  }

  /** No schedule beats the even share or the longest chain, and a greedy one needs at most both. */
  @Property(seed = "2", tries = 100)
  void theTimeLiesWithinGrahamsBounds(
      @ForAll @IntRange(min = 20, max = 300) int tasks,
      @ForAll @IntRange(min = 1, max = 40) int threads,
      @ForAll long seed) {
    Random random = new Random(seed);
    int[][] required = requirements(tasks, random);
    double[] work = work(tasks, random);
    double[] end = new double[tasks];
    for (int task = 0; task < tasks; task++) {
      end[task] =
          work[task] + Arrays.stream(required[task]).mapToDouble(t -> end[t]).max().orElse(0);
    }
    double chain = Arrays.stream(end).max().orElseThrow();
    double share = Arrays.stream(work).sum() / threads;
    assertThat(graph(required, work).time(threads))
        .isBetween(0.999 * Math.max(share, chain), share + chain);
  }

  @Property(seed = "3", tries = 10)
  void aFailureReachesTheCallerAndLeavesTheGraphUsable(@ForAll long seed) {
    Random random = new Random(seed);
    TaskGraph graph = graph(requirements(100, random), work(100, random));
    try (Team team = new Team(3)) {
      assertThatThrownBy(() -> graph.run(team, (task, member) -> Objects.checkIndex(task, 40)))
          .isInstanceOf(IndexOutOfBoundsException.class);
      AtomicInteger sum = new AtomicInteger();
      graph.run(team, (task, member) -> sum.addAndGet(task));
      assertThat(sum).hasValue(4950);
    }
  }

  private static int[][] requirements(int tasks, Random random) {
    int[][] required = new int[tasks][0];
    for (int task = 1; task < tasks; task++) {
      required[task] = random.ints(random.nextInt(4), 0, task).toArray();
    }
    return required;
  }

  private static double[] work(int tasks, Random random) {
    return random.doubles(tasks, LONG_WORK, 3 * LONG_WORK).toArray();
  }

  private static TaskGraph graph(int[][] required, double[] work) {
    TaskGraph.Builder builder = new TaskGraph.Builder();
    for (int task = 0; task < work.length; task++) {
      builder.add(work[task]);
      Arrays.stream(required[task]).forEach(builder::require);
    }
    return builder.build();
  }
}
