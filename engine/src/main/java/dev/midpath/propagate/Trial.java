package dev.midpath.propagate;

import dev.midpath.core.Implications;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * Assumes a literal on a new level of a domain, and tells which of its consequences are news: those
 * that no single row states plainly. The caller backtracks.
 */
public final class Trial {
  private final Domain domain;

  /** By side: the latest literal that it was seen to contain, and the slack which that leaves. */
  private final int[] contains;

  private final double[] slackLeft;
  private int literal;

  public Trial(Domain domain) {
    this.domain = domain;
    contains = new int[domain.sides.bySide.columns];
    slackLeft = new double[contains.length];
    Arrays.fill(contains, -1);
  }

  /** False if the literal cannot hold. Its own change comes first on the new level. */
  public boolean assume(int assumed) {
    literal = assumed;
    // Setting a literal moves the slot that bears the number of its negation.
    int own = Implications.negated(literal);
    SparseMatrix bySlot = domain.sides.bySlot;
    for (int p = bySlot.start[own]; p < bySlot.start[own + 1]; p++) {
      contains[bySlot.index[p]] = literal;
      slackLeft[bySlot.index[p]] = domain.rows.slack(bySlot.index[p]) - bySlot.value[p];
    }
    domain.descend();
    domain.fix(Implications.columnOf(literal), Implications.isOne(literal) ? 1 : 0);
    return domain.propagate();
  }

  /** Whether a slot that the trial has moved is held by more than a row of two, or a clique. */
  public boolean isNews(int slot) {
    int side = domain.reason(slot);
    if (contains[side] != literal) {
      return true;
    }
    if (domain.sides.bySide.columnLength(side) == 2) {
      return false;
    }
    boolean isBinary =
        domain.sides.problem.integer[slot >> 1]
            && domain.rootLimit[slot] + domain.rootLimit[slot ^ 1] == 1;
    return !isBinary || (slackLeft[side] > 0 && weight(slot ^ 1, side) <= slackLeft[side]);
  }

  /** Sides are listed in ascending order. */
  private double weight(int slot, int side) {
    SparseMatrix bySlot = domain.sides.bySlot;
    return bySlot
        .value[Arrays.binarySearch(bySlot.index, bySlot.start[slot], bySlot.start[slot + 1], side)];
  }
}
