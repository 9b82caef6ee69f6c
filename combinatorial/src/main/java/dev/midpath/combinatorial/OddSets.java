package dev.midpath.combinatorial;

import dev.midpath.Constraint;
import dev.midpath.Expression;
import dev.midpath.RelaxedPoint;
import dev.midpath.Separator;
import dev.midpath.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Separates Edmonds's inequalities: some edge of a perfect matching leaves each odd set of points.
 *
 * <p>The quick search tries the components that the edges above a threshold form (Grötschel and
 * Holland). If it finds few, the exact one takes each component's {@link CutTree}, among whose cuts
 * is a least odd one (Padberg and Rao).
 */
final class OddSets implements Separator {
  private static final double[] THRESHOLDS = {0.3, 0.1, 0.01};

  /**
   * Up to this many rows from the quick search, a round is better spent with the exact one's too.
   */
  private static final int FEW = 10;

  /**
   * The exact search leaves out edges below these values. An interior point has no edge at zero,
   * even when it is optimal, and each trace of one would take an augmenting path of its own. A set
   * that is found is still judged on all edges.
   */
  private static final double EARLY_SUPPORT = 1e-2;

  private static final double SUPPORT = 1e-6;

  private static final double EARLY_VIOLATION = 0.02;
  private static final double VIOLATION = 1e-5;

  /**
   * A round ends at this many terms. Nested sets can have quadratically many, and the solver takes
   * few rows that share an edge.
   */
  private static final long MOST_TERMS = 2_000_000;

  /**
   * A set's row has whichever of two equivalent forms is shorter.
   *
   * @param members ascending
   * @param inner whether it allows (|S| − 1) / 2 edges inside, or else asks for one that leaves
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  record OddSet(int[] members, boolean inner) {
    /** The row's right-hand side. */
    double limit() {
      return inner ? (members.length - 1) / 2.0 : 1;
    }

    /** Whether the row has a term for an edge. */
    boolean contains(int u, int v) {
      boolean hasU = Arrays.binarySearch(members, u) >= 0;
      boolean hasV = Arrays.binarySearch(members, v) >= 0;
      return inner ? hasU && hasV : hasU != hasV;
    }
  }

  private final EdgeModel graph;
  private final Watch watch;

  /** In the rows of this round. */
  private long terms;

  /** An entry goes when the solver has let go of its row. */
  private final Map<Constraint, OddSet> sets = new WeakHashMap<>();

  OddSets(EdgeModel graph, Watch watch) {
    this.graph = graph;
    this.watch = watch;
  }

  /** For each point, the places of the chosen sets that hold it, ascending. */
  static int[][] byPoint(int points, List<OddSet> sets, IntPredicate chosen, Watch watch) {
    int[] places = IntStream.range(0, sets.size()).filter(chosen).toArray();
    int[] count = new int[points];
    for (int s : places) {
      watch.spend(sets.get(s).members.length);
      for (int u : sets.get(s).members) {
        count[u]++;
      }
    }
    int[][] holding = new int[points][];
    Arrays.setAll(holding, u -> new int[count[u]]);
    for (int s : places) {
      watch.spend(sets.get(s).members.length);
      for (int u : sets.get(s).members) {
        holding[u][holding[u].length - count[u]--] = s;
      }
    }
    return holding;
  }

  OddSet behind(Constraint row) {
    return Objects.requireNonNull(sets.get(row));
  }

  @Override
  public List<Constraint> separate(RelaxedPoint point) {
    try {
      return violatedRows(point);
    } catch (Watch.Stopped stopped) {
      return List.of();
    }
  }

  private List<Constraint> violatedRows(RelaxedPoint point) {
    terms = 0;
    double[] x = point.values();
    double below = 1 - (point.isEarly() ? EARLY_VIOLATION : VIOLATION);
    List<Constraint> rows = new ArrayList<>();
    for (double threshold : THRESHOLDS) {
      components(x, threshold).forEach(component -> addIfViolated(component, x, below, rows));
    }
    if (rows.size() <= FEW) {
      double support = point.isEarly() ? EARLY_SUPPORT : SUPPORT;
      for (int[] component : components(x, support)) {
        addIfViolated(component, x, below, rows);
        for (int[] side : cutTree(component, x, support, below).sidesOfSmallCuts()) {
          watch.spend(side.length);
          addIfViolated(IntStream.of(side).map(k -> component[k]).toArray(), x, below, rows);
        }
      }
    }
    return rows;
  }

  /** Those of more than two points, each ascending. */
  private List<int[]> components(double[] x, double threshold) {
    List<int[]> components = new ArrayList<>();
    boolean[] seen = new boolean[graph.points];
    int[] queue = new int[graph.points];
    for (int first = 0; first < graph.points; first++) {
      int size = 0;
      if (!seen[first]) {
        seen[first] = true;
        queue[size++] = first;
      }
      for (int head = 0; head < size; head++) {
        watch.spend(graph.at(queue[head]).size());
        for (EdgeModel.Edge edge : graph.at(queue[head])) {
          int next = edge.opposite(queue[head]);
          if (!seen[next] && x[edge.variable().index()] > threshold) {
            seen[next] = true;
            queue[size++] = next;
          }
        }
      }
      if (size > 2) {
        Arrays.sort(queue, 0, size);
        components.add(Arrays.copyOf(queue, size));
      }
    }
    return components;
  }

  private CutTree cutTree(int[] component, double[] x, double support, double below) {
    FlowNetwork network = new FlowNetwork(component.length, watch);
    for (int k = 0; k < component.length; k++) {
      watch.spend(graph.at(component[k]).size());
      for (EdgeModel.Edge edge : graph.at(component[k])) {
        double value = x[edge.variable().index()];
        if (value > support && edge.one() == component[k]) {
          network.addEdge(k, Arrays.binarySearch(component, edge.other()), value);
        }
      }
    }
    return new CutTree(network, below, watch);
  }

  private void addIfViolated(int[] side, double[] x, double below, List<Constraint> rows) {
    if (side.length % 2 == 0
        || side.length == 1
        || side.length == graph.points - 1
        || terms > MOST_TERMS) {
      return;
    }
    watch.spend(side.length + graph.points / Long.SIZE);
    BitSet inSet = new BitSet();
    IntStream.of(side).forEach(inSet::set);
    if (2 * side.length > graph.points) {
      inSet.flip(0, graph.points);
    }
    int[] members = inSet.stream().toArray();
    List<Variable> inside = new ArrayList<>();
    List<Variable> leaving = new ArrayList<>();
    double flow = 0;
    for (int u : members) {
      watch.spend(graph.at(u).size());
      for (EdgeModel.Edge edge : graph.at(u)) {
        if (!inSet.get(edge.opposite(u))) {
          leaving.add(edge.variable());
          flow += x[edge.variable().index()];
        } else if (edge.one() == u) {
          inside.add(edge.variable());
        }
      }
    }
    if (flow < below) {
      OddSet set = new OddSet(members, inside.size() <= leaving.size());
      Constraint row =
          set.inner
              ? Expression.sum(inside).atMost(set.limit())
              : Expression.sum(leaving).atLeast(set.limit());
      terms += Math.min(inside.size(), leaving.size());
      sets.put(row, set);
      rows.add(row);
    }
  }
}
