package dev.midpath.presolve;

import dev.midpath.core.Basis;
import dev.midpath.core.DebugSolution;
import dev.midpath.core.Gates;
import dev.midpath.core.Implications;
import dev.midpath.core.Problem;
import dev.midpath.core.SparseRow;
import dev.midpath.presolve.Deductions.Deduction;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What presolve left of a mixed-integer problem, and the way back from its solutions. */
public final class ReducedMip {
  /** How presolve ended. */
  enum Verdict {
    REDUCED,
    INFEASIBLE,
    MAYBE_UNBOUNDED
  }

  private final Problem original;
  private final Verdict verdict;
  private final Remainder remainder;
  private final UndoStack undo;
  private final @Nullable AffineMap map;
  private final Gates gates;
  private final boolean[] impliedInteger;
  private final Implications implications;
  private final @Nullable DebugSolution debug;

  ReducedMip(Problem original, WorkingLp lp, Deductions deductions, Verdict verdict) {
    this.original = original;
    this.verdict = verdict;
    remainder = new Remainder(lp);
    undo = lp.undo;
    map = lp.map;
    if (map != null) {
      map.finish(remainder.originalColumn);
    }
    int[] newColumn = new int[lp.columns];
    for (int k = 0; k < remainder.originalColumn.length; k++) {
      newColumn[remainder.originalColumn[k]] = k;
    }
    int[] gatedColumns = Arrays.stream(lp.gates.column()).map(j -> newColumn[j]).toArray();
    gates = new Gates(renumbered(lp.gates.literal(), newColumn), gatedColumns);
    impliedInteger = remainder.ofColumns(lp.impliedInteger);
    implications =
        verdict == Verdict.REDUCED ? collect(lp, deductions, newColumn) : Implications.NONE;
    debug = lp.audit == null ? null : lp.audit.conclude(remainder, implications);
  }

  private Implications collect(WorkingLp lp, Deductions deductions, int[] newColumn) {
    for (int j : remainder.originalColumn) {
      lp.publishBounds(j);
    }
    deductions.prune();
    CliqueTable table = new CliqueTable(lp, deductions);
    List<Deduction> bounds =
        deductions.all().stream().filter(each -> !deductions.isConflict(each)).toList();
    int[] trigger = new int[bounds.size()];
    int[] column = new int[bounds.size()];
    boolean[] isUpper = new boolean[bounds.size()];
    double[] bound = new double[bounds.size()];
    for (int k = 0; k < bounds.size(); k++) {
      Deduction next = bounds.get(k);
      trigger[k] = next.trigger();
      column[k] = newColumn[Implications.columnOf(next.slot())];
      isUpper[k] = Sides.ofSlot(next.slot()) == Basis.AT_UPPER;
      bound[k] = (isUpper[k] ? next.bound() : -next.bound()) + 0.0;
    }
    int[] literals = renumbered(table.literals.toArray(), newColumn);
    return new Implications(
        table.start.toArray(), literals, renumbered(trigger, newColumn), column, isUpper, bound);
  }

  private static int[] renumbered(int[] literals, int[] newColumn) {
    return Arrays.stream(literals)
        .map(l -> Implications.literal(newColumn[Implications.columnOf(l)], Implications.isOne(l)))
        .toArray();
  }

  /** Whether presolve proved that no solution exists, by a clear margin beyond the tolerance. */
  public boolean infeasible() {
    return verdict == Verdict.INFEASIBLE;
  }

  /** Whether the problem seems unbounded if it has a solution at all. Search the original then. */
  public boolean suspectsUnbounded() {
    return verdict == Verdict.MAYBE_UNBOUNDED;
  }

  /**
   * The smaller problem, with the same optimal objective and whole bounds on its integer columns.
   * It may have no rows or no columns.
   */
  public Problem problem() {
    return remainder.problem;
  }

  /**
   * The integer columns of {@link #problem} that were continuous, and are whole in some optimum
   * whenever the others are. Branch on them last, but do branch: later reductions rely on them.
   */
  public boolean[] impliedInteger() {
    return impliedInteger;
  }

  /** Cliques and implied bounds that hold at every feasible point of {@link #problem}. */
  public Implications implications() {
    return implications;
  }

  /** Where each column came from. One that absorbed a parallel column stands for their sum. */
  public int[] originalColumn() {
    return remainder.originalColumn;
  }

  /** Where each row came from. Its terms and limits may have changed on the way. */
  public int[] originalRow() {
    return remainder.originalRow;
  }

  /**
   * The debug solution as a point of {@link #problem}, or null if there was none or it was lost.
   */
  public @Nullable DebugSolution debug() {
    return debug;
  }

  /** The gates in their old order, over the columns of {@link #problem}. Some may be fixed. */
  public Gates gates() {
    return gates;
  }

  /**
   * A row over the original columns as one over those of {@link #problem}, which may be empty. A
   * point has the same slack in it as the restored point has in the given row. Needs {@link
   * Limits#mapsRows}. Safe to call from several threads.
   */
  public SparseRow carry(SparseRow row) {
    if (map == null) {
      throw new IllegalStateException("Presolve was not asked to map rows.");
    }
    return map.carry(row);
  }

  /** One line for the log. */
  public String summary() {
    return Remainder.sizes(original, problem())
        + (", integers " + original.integerCount() + " to " + problem().integerCount())
        + (infeasible() ? "; there is no solution" : "")
        + (suspectsUnbounded() ? "; the problem may be unbounded" : "");
  }

  /**
   * Turns any feasible point of {@link #problem} into one of the original with the same objective.
   * Integers are as whole as they came, so round them first. Under {@link Limits#mapsRows} the map
   * is affine, and takes any point. Safe to call from several threads.
   */
  public double[] restore(double[] x) {
    Point point = new Point(original.rows(), original.columns(), false);
    for (int k = 0; k < remainder.originalColumn.length; k++) {
      point.x[remainder.originalColumn[k]] = x[k];
    }
    if (map != null) {
      map.complete(point.x);
    } else {
      undo.unwind(point);
    }
    for (int j = 0; j < point.x.length; j++) {
      double whole = Math.rint(point.x[j]) + 0.0;
      if (original.integer[j] && Math.abs(point.x[j] - whole) <= Integrality.NOISE) {
        point.x[j] = whole;
      }
    }
    return point.x;
  }
}
