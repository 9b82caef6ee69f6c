package dev.midpath.simplex;

/**
 * The ratio test of every method here: a line search along a piecewise-linear objective.
 *
 * <p>A breakpoint is a quantity with some slack that a step uses up at some rate. Passing it takes
 * its loss off the objective's slope: in the dual simplex a bound flips, in primal phase 1 a
 * variable changes sides, and an infinite loss is a wall. The search passes breakpoints while the
 * slope stays positive. They are taken in Harris's groups, those that a step can reach without
 * overrunning any other by more than its tolerance, and within a group the largest rate is the
 * pivot. If the last group's pivot is poor, an earlier group's is taken instead.
 */
public final class Breakpoints {
  public static final int NONE = -1;

  /** A pivot is good enough at this share of the best on the way, or at this size outright. */
  private static final double GOOD_SHARE = 0.1;

  private final int[] id;
  private final double[] slack;
  private final double[] rate;
  private final double[] loss;

  /** The step at which the slack and its tolerance are both used up. */
  private final double[] overrun;

  private final int[] order;
  private final double[] key;
  private final int[] groupStart;
  private final int[] groupPivot;
  private int count;
  private double slope;
  private double wall;
  private int passed;

  public Breakpoints(int capacity) {
    id = new int[capacity];
    slack = new double[capacity];
    rate = new double[capacity];
    loss = new double[capacity];
    overrun = new double[capacity];
    order = new int[capacity];
    key = new double[capacity];
    groupStart = new int[capacity];
    groupPivot = new int[capacity];
  }

  /** Begins a search with a positive slope, and no step longer than {@code longest}. */
  public void begin(double initialSlope, double longest) {
    count = 0;
    passed = 0;
    slope = initialSlope;
    wall = longest;
  }

  /** Whether a step could still use up this slack. Most breakpoints fail this one test. */
  boolean reaches(double itemSlack, double itemRate) {
    return itemSlack <= wall * itemRate;
  }

  public void add(int item, double itemSlack, double itemRate, double itemLoss, double tolerance) {
    if (itemSlack > wall * itemRate) {
      return;
    }
    double reach = Math.max(0, itemSlack + tolerance) / itemRate;
    if (itemLoss >= slope && reach < wall) {
      wall = reach;
    }
    id[count] = item;
    slack[count] = itemSlack;
    rate[count] = itemRate;
    loss[count] = itemLoss;
    overrun[count++] = reach;
  }

  /** The breakpoint to pivot on, or {@link #NONE} if the step meets none. */
  public int choose() {
    int within = 0;
    for (int k = 0; k < count; k++) {
      key[k] = slack[k] / rate[k];
      if (key[k] <= wall) {
        order[within++] = k;
      }
    }
    int groups = formGroups(within);
    if (groups == 0) {
      return NONE;
    }
    double best = 0;
    for (int group = 0; group < groups; group++) {
      best = Math.max(best, rate[groupPivot[group]]);
    }
    int group = groups - 1;
    while (rate[groupPivot[group]] < GOOD_SHARE * Math.min(10, best)) {
      group--;
    }
    passed = groupStart[group];
    return groupPivot[group];
  }

  /** Whether the slope was still positive after every breakpoint that the search met. */
  public boolean stillRising() {
    return slope > 0;
  }

  public int id(int breakpoint) {
    return id[breakpoint];
  }

  public double rate(int breakpoint) {
    return rate[breakpoint];
  }

  /** The step that uses up a breakpoint's slack exactly; negative if it was already overrun. */
  public double step(int breakpoint) {
    return key[breakpoint];
  }

  /** How many breakpoints come before the chosen one's group. */
  int passed() {
    return passed;
  }

  int passedId(int k) {
    return id[order[k]];
  }

  /** Takes groups off a heap, so that breakpoints beyond the last group are never sorted. */
  private int formGroups(int within) {
    int groups = 0;
    int taken = 0;
    // The heap lies mirrored at the end of the order, so that what it yields lands at the front.
    int last = within - 1;
    for (int node = within / 2 - 1; node >= 0; node--) {
      siftDown(node, within, last);
    }
    while (taken < within && slope > 0) {
      groupStart[groups] = taken;
      int pivot = order[last];
      double reach = Double.POSITIVE_INFINITY;
      do {
        int next = order[last];
        order[last] = order[taken];
        order[taken++] = next;
        siftDown(0, within - taken, last);
        reach = Math.min(reach, overrun[next]);
        slope -= loss[next];
        pivot = rate[next] > rate[pivot] ? next : pivot;
      } while (taken < within && key[order[last]] <= reach);
      groupPivot[groups++] = pivot;
    }
    return groups;
  }

  private void siftDown(int from, int size, int last) {
    int node = from;
    int moving = order[last - node];
    for (int child = 2 * node + 1; child < size; child = 2 * node + 1) {
      if (child + 1 < size && key[order[last - child - 1]] < key[order[last - child]]) {
        child++;
      }
      if (key[order[last - child]] >= key[moving]) {
        break;
      }
      order[last - node] = order[last - child];
      node = child;
    }
    order[last - node] = moving;
  }
}
