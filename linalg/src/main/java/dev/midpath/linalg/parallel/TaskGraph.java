package dev.midpath.linalg.parallel;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/**
 * Numbered tasks, each of which may require earlier ones, to be run again and again by a team.
 *
 * <p>A free thread takes the ready task with the longest chain of work ahead of it (Graham's list
 * scheduling, by the critical path). One thread alone takes the tasks in their own order. Work is
 * in estimated nanoseconds. A run allocates nothing, and one graph serves one run at a time.
 */
public final class TaskGraph {
  /** Claiming a task and releasing its successors move a few cache lines between cores. */
  private static final double HAND_OVER = 300;

  /** How long a parked worker takes to turn up. */
  private static final double WAKING = 20_000;

  /** Each thread that takes part should have this much to do. */
  private static final double LEAST_SHARE = 2 * WAKING;

  /** Collects the tasks, in an order in which one thread could run them. */
  public static final class Builder {
    private double[] work = new double[4];
    private int[] requiredEnd = new int[4];
    private int[] latestFollower = new int[4];
    private int[] required = new int[4];
    private int tasks;
    private int edges;

    /** Adds a task and returns its number. */
    public int add(double nanos) {
      if (tasks == work.length) {
        work = Arrays.copyOf(work, 2 * tasks);
        requiredEnd = Arrays.copyOf(requiredEnd, 2 * tasks);
        latestFollower = Arrays.copyOf(latestFollower, 2 * tasks);
      }
      work[tasks] = nanos;
      requiredEnd[tasks] = edges;
      return tasks++;
    }

    /** Makes the latest task wait for an earlier one. Saying so twice costs nothing. */
    public void require(int earlier) {
      int task = tasks - 1;
      if (latestFollower[Objects.checkIndex(earlier, task)] == task) {
        return;
      }
      latestFollower[earlier] = task;
      if (edges == required.length) {
        required = Arrays.copyOf(required, 2 * edges);
      }
      required[edges++] = earlier;
      requiredEnd[task] = edges;
    }

    public TaskGraph build() {
      return new TaskGraph(this);
    }
  }

  private record Running(double end, int task) implements Comparable<Running> {
    @Override
    public int compareTo(Running other) {
      return Double.compare(end, other.end);
    }
  }

  private final double[] work;
  private final int[] requirements;
  private final int[] followerStart;
  private final int[] followers;

  /** The tasks by falling length of the chain that each begins, and each task's place there. */
  private final int[] byUrgency;

  private final int[] rank;
  private final double total;
  private final int usefulThreads;

  private final AtomicIntegerArray unmet;

  /** One bit for each rank. */
  private final AtomicLongArray ready;

  private final AtomicInteger unclaimed = new AtomicInteger();
  private final Team.Job drain = this::drain;
  private Team.@Nullable Job job;

  private TaskGraph(Builder built) {
    int tasks = built.tasks;
    work = Arrays.copyOf(built.work, tasks);
    requirements = new int[tasks];
    followerStart = new int[tasks + 1];
    followers = new int[built.edges];
    listFollowers(built);
    double[] chain = chains();
    byUrgency = byFallingLength(chain);
    rank = new int[tasks];
    double sum = 0;
    for (int place = 0; place < tasks; place++) {
      rank[byUrgency[place]] = place;
      sum += work[place];
    }
    total = sum;
    // The mean number of tasks that can run at once is the total over the longest chain. Some
    // stretches have more than the mean, but little is gained beyond a few times as many threads.
    double spare = tasks == 0 ? 0 : total / Math.max(1, chain[byUrgency[0]]) - 1;
    usefulThreads = (int) Math.max(1, Math.min(total / LEAST_SHARE, 1 + 8 * spare));
    unmet = new AtomicIntegerArray(tasks);
    ready = new AtomicLongArray((tasks + Long.SIZE - 1) / Long.SIZE);
  }

  private void listFollowers(Builder built) {
    for (int edge = 0; edge < built.edges; edge++) {
      followerStart[built.required[edge]]++;
    }
    for (int task = 0; task < work.length; task++) {
      followerStart[task + 1] += followerStart[task];
    }
    for (int task = work.length - 1; task >= 0; task--) {
      int first = task == 0 ? 0 : built.requiredEnd[task - 1];
      requirements[task] = built.requiredEnd[task] - first;
      for (int edge = first; edge < built.requiredEnd[task]; edge++) {
        followers[--followerStart[built.required[edge]]] = task;
      }
    }
  }

  private double[] chains() {
    double[] chain = new double[work.length];
    for (int task = work.length - 1; task >= 0; task--) {
      for (int k = followerStart[task]; k < followerStart[task + 1]; k++) {
        chain[task] = Math.max(chain[task], chain[followers[k]]);
      }
      chain[task] += work[task];
    }
    return chain;
  }

  /** The bits of a float that is not negative rise with its value, so they serve as a key. */
  private static int[] byFallingLength(double[] chain) {
    long[] keys = new long[chain.length];
    for (int task = 0; task < keys.length; task++) {
      keys[task] = (long) -Float.floatToIntBits((float) chain[task]) << Integer.SIZE | task;
    }
    Arrays.sort(keys);
    int[] order = new int[keys.length];
    for (int place = 0; place < keys.length; place++) {
      order[place] = (int) keys[place];
    }
    return order;
  }

  /** Runs every task after those that it requires, and rethrows what any of them threw. */
  public void run(Team team, Team.Job tasks) {
    int threads = Math.min(team.size(), usefulThreads);
    if (threads == 1) {
      for (int task = 0; task < work.length; task++) {
        tasks.run(task, 0);
      }
      return;
    }
    for (int word = 0; word < ready.length(); word++) {
      ready.setPlain(word, 0);
    }
    for (int task = 0; task < work.length; task++) {
      unmet.setPlain(task, requirements[task]);
      if (requirements[task] == 0) {
        offer(task);
      }
    }
    unclaimed.set(work.length);
    job = tasks;
    team.run(threads, drain);
  }

  private void drain(int unused, int member) {
    for (int task = awaitTask(); task >= 0; task = awaitTask()) {
      perform(task, member);
    }
  }

  /**
   * Negative once all are claimed. In the loop of the tasks, this spinning would make the JIT
   * compile that loop with every task's code inside it.
   */
  private int awaitTask() {
    for (int waited = 0; unclaimed.get() > 0; waited++) {
      int task = claim();
      if (task >= 0) {
        return task;
      }
      Team.pause(waited);
    }
    return -1;
  }

  private void offer(int task) {
    ready.getAndAdd(rank[task] / Long.SIZE, 1L << (rank[task] % Long.SIZE));
  }

  private int claim() {
    for (int word = 0; word < ready.length(); word++) {
      for (long bits = ready.get(word); bits != 0; bits = ready.get(word)) {
        if (ready.compareAndSet(word, bits, bits & (bits - 1))) {
          unclaimed.decrementAndGet();
          return byUrgency[word * Long.SIZE + Long.numberOfTrailingZeros(bits)];
        }
      }
    }
    return -1;
  }

  private void perform(int task, int member) {
    try {
      Objects.requireNonNull(job).run(task, member);
    } catch (RuntimeException | Error failure) {
      // Its followers will never be ready, so nobody may wait for them.
      unclaimed.set(0);
      throw failure;
    }
    for (int k = followerStart[task]; k < followerStart[task + 1]; k++) {
      if (unmet.decrementAndGet(followers[k]) == 0) {
        offer(followers[k]);
      }
    }
  }

  /** The nanoseconds of a {@link #run} by a team of this size, if each task takes its estimate. */
  public double time(int teamSize) {
    int threads = Math.min(teamSize, usefulThreads);
    if (threads == 1) {
      return total;
    }
    int[] waitsFor = requirements.clone();
    BitSet offered = new BitSet();
    for (int task = 0; task < work.length; task++) {
      offered.set(rank[task], waitsFor[task] == 0);
    }
    PriorityQueue<Running> running = new PriorityQueue<>();
    double now = WAKING * (threads - 1) / threads;
    while (!offered.isEmpty() || !running.isEmpty()) {
      int place = offered.nextSetBit(0);
      if (place >= 0 && running.size() < threads) {
        offered.clear(place);
        running.add(new Running(now + HAND_OVER + work[byUrgency[place]], byUrgency[place]));
      } else {
        Running done = running.remove();
        now = done.end;
        for (int k = followerStart[done.task]; k < followerStart[done.task + 1]; k++) {
          offered.set(rank[followers[k]], --waitsFor[followers[k]] == 0);
        }
      }
    }
    return now;
  }
}
