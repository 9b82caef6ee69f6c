package dev.midpath.ipm;

import dev.midpath.core.KernelSelection;
import dev.midpath.core.Renumbering;
import dev.midpath.linalg.ldl.Analysis;
import dev.midpath.linalg.ldl.Ldl;
import dev.midpath.linalg.sparse.Pace;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.linalg.sparse.SymmetricPattern;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the plan for one LP hands on to the plan for the same LP after a change.
 *
 * <p>If the pattern to be factored is the same, so are the analysis and the factor's storage, and
 * that holds for any change of values or bounds. If it differs, the old elimination order is tried
 * with the new rows last, which spares the ordering, the dearest part of an analysis.
 */
final class SymbolicCache {
  /** An inherited order may cost this much more than it did when it was new. */
  private static final double TOLERATED_GROWTH = 1.2;

  /** The factor's storage, with the choices that it was made for. */
  record Storage(KernelSelection selection, Ldl factor) {}

  @Nullable Storage storage;

  private final double costWhenOrdered;
  private KktPlan plan;

  /** Each row's place in the elimination order; infinity for a new row. */
  private double[] rank;

  SymbolicCache(KktPlan plan) {
    this.plan = plan;
    costWhenOrdered = plan.cost();
    rank = ranks(plan);
  }

  void renumber(Renumbering rows) {
    rank = rows.carry(rank, Double.POSITIVE_INFINITY);
  }

  /** A plan for the changed form, which becomes the one to hand on; null if none is good enough. */
  @Nullable KktPlan adapt(StandardForm form, Pace pace) {
    SparseMatrix sorted = form.matrix;
    int[] kept =
        KktPlan.kept(plan.matrix().shortestKept() - 1, sorted, form.hessian.coupled(form.columns));
    double allowed = TOLERATED_GROWTH * costWhenOrdered;
    if (KktPlan.leastCost(sorted, kept) > allowed) {
      return null;
    }
    KktMatrix matrix = new KktMatrix(form.byRow, sorted, form.hessian, kept, pace);
    double products = KktPlan.products(sorted, kept);
    if (form.rows == plan.matrix().rows() && areEqual(matrix.pattern, plan.matrix().pattern)) {
      plan = new KktPlan(matrix, plan.order(), plan.analysis(), products, "the last analysis");
    } else if (kept.length == 0) {
      int[] order =
          IntStream.range(0, form.rows)
              .boxed()
              .sorted(Comparator.comparingDouble(row -> rank[row]))
              .mapToInt(Integer::intValue)
              .toArray();
      Analysis analysis = Analysis.of(matrix.pattern, order, pace);
      plan = new KktPlan(matrix, order, analysis, products, "the last order");
      storage = null;
    } else {
      return null;
    }
    rank = ranks(plan);
    return plan.cost() <= allowed ? plan : null;
  }

  private static boolean areEqual(SymmetricPattern one, SymmetricPattern other) {
    return Arrays.equals(one.start, other.start) && Arrays.equals(one.index, other.index);
  }

  private static double[] ranks(KktPlan plan) {
    double[] rank = new double[plan.order().length];
    for (int k = 0; k < rank.length; k++) {
      rank[plan.order()[k]] = k;
    }
    return rank;
  }
}
