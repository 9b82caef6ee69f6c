package dev.midpath.ipm;

import dev.midpath.core.Deadline;
import dev.midpath.core.Run;
import dev.midpath.linalg.ldl.Analysis;
import dev.midpath.linalg.ordering.MinimumDegree;
import dev.midpath.linalg.ordering.NestedDissection;
import dev.midpath.linalg.sparse.Pace;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.linalg.sparse.SymmetricPattern;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Which columns the {@link KktMatrix} keeps, chosen once per problem by symbolic cost.
 *
 * <p>The candidates keep the columns above a few lengths. They are analysed from the most kept to
 * the fewest, and a candidate is skipped when the clique of its longest eliminated column alone
 * would cost more than the best so far, so a hopeless AΘAᵀ is never formed. The winner is also
 * ordered by nested dissection if its factor is dear, and the cheaper order is kept.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
record KktPlan(KktMatrix matrix, int[] order, Analysis analysis, double products, String ordering) {
  /** A shorter column is never worth keeping. */
  private static final int SHORTEST_DENSE = 30;

  /** A column may be dense from this multiple of the mean length on. */
  private static final int DENSE_MULTIPLE = 8;

  /** Successive candidates differ by this factor in the length from which they keep a column. */
  private static final int LENGTH_STEP = 4;

  /** The normal equations are definite, so more stable: keeping columns must win by this much. */
  private static final double KEEPING_MUST_GAIN = 2;

  /** Sparse passes run about this many times slower per entry than a dense flop. */
  private static final double ENTRY_COST = 20;

  /** The work of each stage, for one product or one unit of a pattern's {@link #size}. */
  private static final double PATTERN_WORK = 1, MINIMUM_DEGREE_WORK = 18, DISSECTION_WORK = 230;

  /**
   * @param placesFixed whether fixed columns get a place in the pattern, so that they may be freed
   */
  static KktPlan cheapest(StandardForm form, boolean inTree, boolean placesFixed, Run run) {
    if (run.deadline().reached()) {
      return abandoned(form.matrix);
    }
    boolean whole = placesFixed || IntStream.range(0, form.columns).noneMatch(form::isFixed);
    SparseMatrix sorted = whole ? form.matrix : withoutFixedColumns(form);
    KktPlan plan = byMinimumDegree(whole ? form.byRow : sorted.transpose(), sorted, run);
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

  private static KktPlan byMinimumDegree(SparseMatrix byRow, SparseMatrix sorted, Run run) {
    Deadline deadline = run.deadline();
    if (deadline.reached()) {
      return abandoned(sorted);
    }
    int length =
        Math.max(
            SHORTEST_DENSE, DENSE_MULTIPLE * (sorted.nonzeros() / Math.max(1, sorted.columns)));
    int[] kept = longerThan(length, sorted);
    KktPlan best = analyse(byRow, sorted, kept, run);
    while (kept.length > 0 && !deadline.reached()) {
      length = (int) Math.min(Integer.MAX_VALUE, (long) LENGTH_STEP * length);
      int[] fewer = longerThan(length, sorted);
      if (fewer.length == kept.length) {
        continue;
      }
      kept = fewer;
      double allowed = best.cost() * KEEPING_MUST_GAIN;
      if (leastCost(sorted, kept) > allowed) {
        break;
      }
      KktPlan plan = analyse(byRow, sorted, kept, run);
      if (plan.cost() < (kept.length == 0 ? allowed : best.cost())) {
        best = plan;
      }
    }
    return best;
  }

  private static KktPlan analyse(SparseMatrix byRow, SparseMatrix sorted, int[] kept, Run run) {
    Deadline deadline = run.deadline();
    Pace pace = new Pace(deadline);
    double products = products(sorted, kept);
    try {
      run.observer().willAnalyse(PATTERN_WORK * (products + 3.0 * sorted.nonzeros()));
      KktMatrix matrix = new KktMatrix(byRow, sorted, kept, pace);
      run.observer().willAnalyse(MINIMUM_DEGREE_WORK * size(matrix.pattern));
      int[] order = deadline.reached() ? null : MinimumDegree.order(matrix.pattern, deadline);
      if (order == null || deadline.reached()) {
        return abandoned(sorted);
      }
      Analysis analysis = Analysis.of(matrix.pattern, order, pace);
      return new KktPlan(matrix, order, analysis, products, "minimum degree");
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
    KktMatrix matrix = new KktMatrix(empty.transpose(), empty, new int[0], new Pace(() -> false));
    int[] order = IntStream.range(0, shape.rows).toArray();
    return new KktPlan(matrix, order, Analysis.of(matrix.pattern, order), 0, "no ordering");
  }

  static int[] longerThan(int length, SparseMatrix sorted) {
    return IntStream.range(0, sorted.columns)
        .filter(j -> sorted.columnLength(j) > length)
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

  /** Within one solve bounds only tighten, so a column that starts fixed never needs a place. */
  private static SparseMatrix withoutFixedColumns(StandardForm form) {
    SparseMatrix matrix = form.matrix;
    int[] start = new int[matrix.columns + 1];
    int[] index = new int[matrix.nonzeros()];
    double[] value = new double[matrix.nonzeros()];
    for (int j = 0; j < matrix.columns; j++) {
      int length = form.isFixed(j) ? 0 : matrix.columnLength(j);
      System.arraycopy(matrix.index, matrix.start[j], index, start[j], length);
      System.arraycopy(matrix.value, matrix.start[j], value, start[j], length);
      start[j + 1] = start[j] + length;
    }
    return new SparseMatrix(matrix.rows, matrix.columns, start, index, value);
  }
}
