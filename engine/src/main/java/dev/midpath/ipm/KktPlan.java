package dev.midpath.ipm;

import dev.midpath.core.Deadline;
import dev.midpath.core.Hessian;
import dev.midpath.core.Run;
import dev.midpath.linalg.ldl.Analysis;
import dev.midpath.linalg.ordering.MinimumDegree;
import dev.midpath.linalg.ordering.NestedDissection;
import dev.midpath.linalg.parallel.Team;
import dev.midpath.linalg.sparse.Pace;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.linalg.sparse.SymmetricPattern;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Which columns the {@link KktMatrix} keeps, and in which order it is factored.
 *
 * <p>An ordering costs as much as several iterations, so the columns to keep are chosen by the
 * {@link PatternSizes sizes of the patterns}, which are cheap and foretell the fill well. They miss
 * one thing: a few long columns can join parts that would otherwise stay apart. So keeping those
 * too is a second candidate, and the analyses decide. The winner is also ordered by nested
 * dissection if its factor is dear, and the cheaper order is kept.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
record KktPlan(KktMatrix matrix, int[] order, Analysis analysis, double products, String ordering) {
  /** A column stands out from this length on, and from this multiple of the mean length. */
  private static final int SHORTEST_DENSE = 30, DENSE_MULTIPLE = 8;

  /** Keeping the columns that stand out is tried if it leaves at most this share of the pattern. */
  private static final double WORTH_ORDERING = 0.9;

  /** As few columns are kept as bring the pattern within this factor of the smallest. */
  private static final double NEARLY_SMALLEST = 1.5;

  /** Added to each pattern's size, since a saving of fewer entries shows in no iteration. */
  private static final double FEW_ENTRIES = 10_000;

  /** The normal equations are definite, so more stable: keeping columns must win by this much. */
  private static final double KEEPING_MUST_GAIN = 2;

  /** Sparse passes run about this many times slower per entry than a dense flop. */
  private static final double ENTRY_COST = 20;

  /** The work of each stage, for one product or one unit of a pattern's {@link #size}. */
  private static final double PATTERN_WORK = 1, MINIMUM_DEGREE_WORK = 18, DISSECTION_WORK = 230;

  /** The work of the {@link PatternSizes}, for one entry of A. */
  private static final double SIZES_WORK = 5;

  /**
   * @param placesFixed whether fixed columns get a place in the pattern, so that they may be freed
   */
  static KktPlan cheapest(StandardForm form, boolean inTree, boolean placesFixed, Run run) {
    if (run.deadline().reached()) {
      return abandoned(form.matrix);
    }
    // Within one solve bounds only tighten, so a column that starts fixed never needs a place.
    boolean whole = placesFixed || IntStream.range(0, form.columns).noneMatch(form::isFixed);
    SparseMatrix sorted = whole ? form.matrix : without(form::isFixed, form.matrix);
    KktPlan plan =
        byMinimumDegree(whole ? form.byRow : sorted.transpose(), sorted, form.curvature, run);
    SymmetricPattern pattern = plan.matrix.pattern;
    if (!NestedDissection.isWorthTrying(pattern, plan.analysis.flops(), inTree)
        || run.deadline().reached()) {
      return plan;
    }
    run.observer().willAnalyse(DISSECTION_WORK * size(pattern));
    int[] order = NestedDissection.order(pattern, run.deadline(), run.team());
    if (run.deadline().reached()) {
      return plan;
    }
    try {
      Analysis analysis = Analysis.of(pattern, order, new Pace(run.deadline()));
      KktPlan dissected =
          new KktPlan(plan.matrix, order, analysis, plan.products, "nested dissection");
      return dissected.cost() < plan.cost() ? dissected : plan;
    } catch (Pace.Stopped stopped) {
      return plan;
    }
  }

  double cost() {
    return analysis.flops() + ENTRY_COST * (analysis.factorNonzeros() + products / 4);
  }

  private static KktPlan byMinimumDegree(
      SparseMatrix byRow, SparseMatrix sorted, Hessian hessian, Run run) {
    List<KktMatrix> candidates;
    try {
      candidates = candidates(byRow, sorted, hessian, run);
    } catch (Pace.Stopped stopped) {
      return abandoned(sorted);
    }
    double size = candidates.stream().mapToDouble(matrix -> size(matrix.pattern)).sum();
    run.observer().willAnalyse(MINIMUM_DEGREE_WORK * size);
    KktPlan[] plans = new KktPlan[candidates.size()];
    Team.Job analyse = (k, member) -> plans[k] = analyse(candidates.get(k), sorted, run.deadline());
    (sorted.nonzeros() < FEW_ENTRIES ? new Team(1) : run.team()).run(plans.length, analyse);
    KktPlan first = plans[0];
    KktPlan last = plans[plans.length - 1];
    double gain = first.matrix.kept.length == 0 ? KEEPING_MUST_GAIN : 1;
    return gain * last.cost() < first.cost() ? last : first;
  }

  private static List<KktMatrix> candidates(
      SparseMatrix byRow, SparseMatrix sorted, Hessian hessian, Run run) {
    Pace pace = new Pace(run.deadline());
    run.observer().willAnalyse(SIZES_WORK * sorted.nonzeros());
    boolean[] coupled = hessian.coupled(sorted.columns);
    SparseMatrix open = hessian.isDiagonal() ? sorted : without(j -> coupled[j], sorted);
    PatternSizes sizes = new PatternSizes(open == sorted ? byRow : open.transpose(), open, pace);
    int[] kept = kept(lengthBySize(sizes.entries), sorted, coupled);
    KktMatrix first = pattern(byRow, sorted, hessian, kept, run);
    int mean = sorted.nonzeros() / Math.max(1, sorted.columns);
    int[] dense = kept(Math.max(SHORTEST_DENSE, DENSE_MULTIPLE * mean), sorted, coupled);
    if (dense.length <= kept.length) {
      return List.of(first);
    }
    KktMatrix second = pattern(byRow, sorted, hessian, dense, run);
    boolean smaller = second.pattern.nonzeros() <= WORTH_ORDERING * first.pattern.nonzeros();
    return smaller ? List.of(first, second) : List.of(first);
  }

  private static KktMatrix pattern(
      SparseMatrix byRow, SparseMatrix sorted, Hessian hessian, int[] kept, Run run) {
    run.observer().willAnalyse(PATTERN_WORK * (products(sorted, kept) + 3.0 * sorted.nonzeros()));
    return new KktMatrix(byRow, sorted, hessian, kept, new Pace(run.deadline()));
  }

  /** The length of the longest column to eliminate. */
  private static int lengthBySize(double[] entries) {
    double least = FEW_ENTRIES + Arrays.stream(entries).min().orElseThrow();
    int choice = entries.length - 1;
    if (FEW_ENTRIES + entries[choice] > KEEPING_MUST_GAIN * least) {
      while (FEW_ENTRIES + entries[choice] > NEARLY_SMALLEST * least) {
        choice--;
      }
    }
    return PatternSizes.longestEliminated(choice);
  }

  private static KktPlan analyse(KktMatrix matrix, SparseMatrix sorted, Deadline deadline) {
    int[] order = deadline.reached() ? null : MinimumDegree.order(matrix.pattern, deadline);
    if (order == null || deadline.reached()) {
      return abandoned(sorted);
    }
    try {
      Analysis analysis = Analysis.of(matrix.pattern, order, new Pace(deadline));
      return new KktPlan(matrix, order, analysis, products(sorted, matrix.kept), "minimum degree");
    } catch (Pace.Stopped stopped) {
      return abandoned(sorted);
    }
  }

  /** The entries of a pattern, with each index counted as the several that it costs an ordering. */
  private static double size(SymmetricPattern pattern) {
    return pattern.nonzeros() + 60.0 * pattern.order;
  }

  /** Stands in once the deadline has come. It gives no column a place, so it is made at once. */
  private static KktPlan abandoned(SparseMatrix shape) {
    SparseMatrix empty =
        new SparseMatrix(
            shape.rows, shape.columns, new int[shape.columns + 1], new int[0], new double[0]);
    KktMatrix matrix =
        new KktMatrix(empty.transpose(), empty, Hessian.NONE, new int[0], new Pace(() -> false));
    int[] order = IntStream.range(0, shape.rows).toArray();
    return new KktPlan(matrix, order, Analysis.of(matrix.pattern, order), 0, "no ordering");
  }

  /** The columns beyond a length, and those that Q couples. */
  static int[] kept(int length, SparseMatrix sorted, boolean[] coupled) {
    return IntStream.range(0, sorted.columns)
        .filter(j -> coupled[j] || sorted.columnLength(j) > length)
        .toArray();
  }

  static double leastCost(SparseMatrix sorted, int[] kept) {
    double longest = 0;
    for (int j = 0; j < sorted.columns; j++) {
      if (sorted.columnLength(j) > longest && Arrays.binarySearch(kept, j) < 0) {
        longest = sorted.columnLength(j);
      }
    }
    return longest * longest * (longest / 3 + ENTRY_COST / 2);
  }

  /** The multiplications of one assembly. */
  static double products(SparseMatrix sorted, int[] kept) {
    double products = 0;
    for (int j = 0; j < sorted.columns; j++) {
      products += 0.5 * sorted.columnLength(j) * sorted.columnLength(j);
    }
    for (int j : kept) {
      products -= 0.5 * sorted.columnLength(j) * sorted.columnLength(j);
    }
    return products;
  }

  private static SparseMatrix without(IntPredicate isEmptied, SparseMatrix matrix) {
    int[] start = new int[matrix.columns + 1];
    int[] index = new int[matrix.nonzeros()];
    double[] value = new double[matrix.nonzeros()];
    for (int j = 0; j < matrix.columns; j++) {
      int length = isEmptied.test(j) ? 0 : matrix.columnLength(j);
      System.arraycopy(matrix.index, matrix.start[j], index, start[j], length);
      System.arraycopy(matrix.value, matrix.start[j], value, start[j], length);
      start[j + 1] = start[j] + length;
    }
    return new SparseMatrix(matrix.rows, matrix.columns, start, index, value);
  }
}
