package dev.midpath.explain;

import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.explain.Trial.Finding;
import dev.midpath.linalg.ldl.FactorTooLargeException;
import dev.midpath.option.OptionTable;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds an irreducible infeasible subset of a problem's requirements.
 *
 * <p>The linear relaxation is tried first, since its trials are cheap and its proofs name their
 * rows. Only if it is feasible, or conditions were relaxed in it, are there mixed-integer trials.
 */
public final class SubsetSearch {
  /** How far the search came. */
  public enum Verdict {
    IRREDUCIBLE,
    INFEASIBLE,
    FEASIBLE,
    UNDECIDED
  }

  /** In tolerances. The wider ones also cover solvers whose tolerances apply to scaled rows. */
  private static final double[] MARGINS = {1000, 300, 100, 30, 10, 2};

  private record Reduction(BitSet members, boolean irreducible, boolean sound) {}

  private final Requirements requirements;
  private final Run run;
  private final Run trials;

  /** Empty, or proved infeasible. */
  private BitSet subset = new BitSet();

  public SubsetSearch(Requirements requirements, Run run) {
    this.requirements = requirements;
    this.run = run;
    trials = run.silent().with(OptionTable.CUTOFF, Double.NaN);
  }

  /** Searches, and sends the team's workers home. */
  public Verdict search() {
    try {
      Verdict linear = searchRelaxation();
      boolean settled =
          requirements.conditions.isEmpty()
              && (!subset.isEmpty() || requirements.problem.integerCount() == 0);
      return settled ? linear : searchWithIntegers();
    } catch (OutOfMemoryError | FactorTooLargeException exhausted) {
      run.log().line("Out of memory. A larger heap (-Xmx) may help.");
      return subset.isEmpty() ? Verdict.UNDECIDED : Verdict.INFEASIBLE;
    } finally {
      run.team().close();
    }
  }

  /** The numbers of the requirements that the search ended with. */
  public int[] members() {
    return subset.stream().toArray();
  }

  private Verdict searchRelaxation() {
    Requirements relaxation = requirements.linearRelaxation();
    BitSet limits = crossedLimits(relaxation);
    if (!limits.isEmpty()) {
      subset = requirements.renumbered(limits, relaxation);
      return Verdict.IRREDUCIBLE;
    }
    limits = relaxation.all();
    Finding finding = new LinearTrial(relaxation, limits, trials).test(limits);
    if (finding != Finding.INFEASIBLE) {
      return withoutSubset(finding);
    }
    subset = requirements.renumbered(limits, relaxation);
    Reduction best = soundest(relaxation, limits);
    // An attempt that was stopped may still hold every bound.
    if (best.irreducible || best.members.cardinality() < subset.cardinality()) {
      subset = requirements.renumbered(best.members, relaxation);
    }
    return conclude(best.irreducible);
  }

  /**
   * Reduces once plainly. Only if that ends on a frail proof are such proofs refused, at each
   * margin in turn, since that takes more trials and keeps more rows. Should none end better, the
   * first stands.
   */
  private Reduction soundest(Requirements linear, BitSet infeasible) {
    Reduction plain = null;
    for (int k = 0; k < MARGINS.length && !run.deadline().reached(); k++) {
      double margin = MARGINS[k] * run.settings().get(OptionTable.LP_FEASIBILITY);
      Requirements widened = linear.widened(margin);
      plain = plain != null ? plain : attempt(linear, widened, infeasible, false);
      if (plain != null && plain.sound) {
        return plain;
      }
      Reduction careful = plain == null ? null : attempt(linear, widened, infeasible, true);
      if (careful != null && careful.sound && careful.irreducible) {
        return careful;
      }
    }
    return plain != null ? plain : onTrueLimits(linear, infeasible);
  }

  /**
   * Reduces with the limits moved outward, or returns null if they are then feasible. A subset that
   * is only just infeasible has points within tolerance, and a solver may call it feasible. The
   * normals of an irreducible subset are independent once any is dropped, so it is irreducible for
   * the true limits too.
   */
  private @Nullable Reduction attempt(
      Requirements linear, Requirements widened, BitSet infeasible, boolean careful) {
    for (BitSet candidates : List.of((BitSet) infeasible.clone(), linear.all())) {
      candidates.or(linear.bounds());
      LinearTrial trial = new LinearTrial(widened, candidates, trials);
      if (trial.test(candidates) == Finding.INFEASIBLE) {
        if (careful) {
          trial.refuseFrailProofs();
        }
        reduceRowsFirst(candidates, linear.bounds(), trial);
        return onTrueLimits(linear, candidates);
      }
    }
    return null;
  }

  private Reduction onTrueLimits(Requirements linear, BitSet infeasible) {
    LinearTrial trial = new LinearTrial(linear, infeasible, trials);
    boolean proved = trial.test(infeasible) == Finding.INFEASIBLE;
    boolean irreducible =
        new DeletionFilter(trial, run.deadline()).reduce(infeasible, new BitSet());
    return new Reduction(infeasible, irreducible, proved && !trial.lastProofIsFrail());
  }

  /**
   * A ray follows a chain of rows to its end, with ever smaller multipliers, where a bound would
   * have cut the chain short. So every bound is at hand while the rows are reduced, which leaves a
   * subset that is shorter to read and better conditioned.
   */
  private void reduceRowsFirst(BitSet infeasible, BitSet bounds, Trial trial) {
    infeasible.or(bounds);
    new DeletionFilter(trial, run.deadline()).reduce(infeasible, bounds);
    BitSet rows = (BitSet) infeasible.clone();
    rows.andNot(bounds);
    new DeletionFilter(trial, run.deadline()).reduce(infeasible, rows);
  }

  private Verdict searchWithIntegers() {
    Trial trial = new IntegerTrial(requirements, trials);
    BitSet candidates = subset.isEmpty() ? requirements.all() : (BitSet) subset.clone();
    Finding finding = run.deadline().reached() ? Finding.UNDECIDED : trial.test(candidates);
    if (finding != Finding.INFEASIBLE) {
      return subset.isEmpty() ? withoutSubset(finding) : Verdict.INFEASIBLE;
    }
    subset = candidates;
    return conclude(new DeletionFilter(trial, run.deadline()).reduce(subset, new BitSet()));
  }

  private Verdict conclude(boolean irreducible) {
    String remark = irreducible ? "" : "; a limit or rounding errors left some untested";
    double seconds = run.deadline().elapsedSeconds();
    run.log().line("Infeasible subset: %d members, %.2fs%s", subset.cardinality(), seconds, remark);
    return irreducible ? Verdict.IRREDUCIBLE : Verdict.INFEASIBLE;
  }

  private static Verdict withoutSubset(Finding finding) {
    return finding == Finding.FEASIBLE ? Verdict.FEASIBLE : Verdict.UNDECIDED;
  }

  /** The limits of the first row or column that has no value between them. No ray shows those. */
  private static BitSet crossedLimits(Requirements linear) {
    Problem problem = linear.problem;
    BitSet crossed = new BitSet();
    for (int j = 0; j < problem.columns() && crossed.isEmpty(); j++) {
      markIfCrossed(linear, linear.bound(j, false), linear.bound(j, true), crossed);
    }
    for (int i = 0; i < problem.rows() && crossed.isEmpty(); i++) {
      markIfCrossed(linear, linear.rowLimit(i, false), linear.rowLimit(i, true), crossed);
    }
    return crossed;
  }

  private static void markIfCrossed(Requirements linear, int lower, int upper, BitSet crossed) {
    if (linear.limit(lower) == Double.POSITIVE_INFINITY) {
      crossed.set(lower);
    } else if (linear.limit(upper) == Double.NEGATIVE_INFINITY) {
      crossed.set(upper);
    } else if (linear.limit(lower) > linear.limit(upper)) {
      crossed.set(lower);
      crossed.set(upper);
    }
  }
}
