package dev.midpath.propagate;

import dev.midpath.check.Proof;
import dev.midpath.linalg.sparse.SparseMatrix;

/**
 * Learns a nogood from a node that failed (Achterberg).
 *
 * <p>The failure is first put down to a few of the changes on the trail: those that the violated
 * row, nogood or LP proof cannot do without. Changes of the last level are then replaced by their
 * own causes until one is left, the first unique implication point. Changes of continuous columns
 * are always replaced, since their negation is no bound.
 */
public final class ConflictAnalysis {
  public static final int NO_LEVEL = -1;

  private static final double SCORE_GROWTH = 1.02;

  /** Analysis may take this share of the search's work, and more for each use of a nogood. */
  private static final double SHARE = 0.03;

  private static final double WORK_PER_USE = 2000;
  private static final double LEAST_WORK = 2e6;

  /** By column: how often, and how lately, it took part in a conflict. */
  private final double[] score;

  private final Domain domain;
  private final boolean learns;
  private final Trail trail;
  private final boolean[] integer;
  private final int[] kept;
  private final int[] candidate;
  private final double[] gain;

  /** By slot: a limit that holds at the root, learnt from a nogood of one entry. */
  private final double[] learntLimit;

  /** The integer columns that the last analysis met. One may occur twice. */
  private final int[] involved;

  private int involvedCount;

  /**
   * The level at which the last nogood implies a bound, and its number if it has several entries.
   */
  private int assertingLevel;

  private int lastNogood;
  private boolean[] marked = new boolean[256];
  private int candidates;
  private int open;
  private int openAtLastLevel;
  private int lastLevelStart;
  private boolean hasLearntLimits;
  private double scoreStep = 1;
  private double scoreSum;
  private double work;

  public ConflictAnalysis(Domain domain, boolean learns) {
    this.learns = learns;
    this.domain = domain;
    trail = domain.trail;
    integer = domain.sides.problem.integer;
    score = new double[integer.length];
    kept = new int[domain.nogoods.longest];
    candidate = new int[integer.length];
    involved = new int[Math.min(integer.length, 10 * kept.length)];
    gain = new double[integer.length];
    learntLimit = domain.rootLimit.clone();
  }

  private void spend(double amount) {
    work += amount;
    domain.meter.add(amount);
  }

  /** A column's part in recent conflicts, relative to the mean. */
  public double score(int column) {
    return scoreSum == 0 ? 0 : score[column] * score.length / scoreSum;
  }

  public boolean isWorthIt(double searchWork) {
    return learns && work < LEAST_WORK + SHARE * searchWork + WORK_PER_USE * domain.nogoods.uses;
  }

  /** Learns from the domain's failure, which must not yet have been undone. */
  public void afterPropagation() {
    if (!begin()) {
      return;
    }
    if (domain.failure == Cause.ROW) {
      explainSide(domain.failedSource, trail.size, Trail.NONE);
    } else if (domain.failure == Cause.NOGOOD) {
      explainNogood(domain.failedSource, trail.size, Trail.NONE);
    }
    resolve();
  }

  /**
   * Learns from an LP's proof, made under the domain's current bounds on the given columns.
   *
   * @param excess how far the proof's value may fall and still close the node
   */
  public void afterProof(Proof proof, double excess, int[] columns) {
    if (!(excess > 0) || !begin()) {
      return;
    }
    candidates = 0;
    for (int j : columns) {
      if (proof.coefficient[j] != 0) {
        int slot = Domain.slot(j, proof.coefficient[j] < 0);
        addCandidate(trail.latest[slot], Math.abs(proof.coefficient[j]));
      }
    }
    spend(columns.length);
    markNeeded(excess);
    resolve();
  }

  /**
   * As {@link #afterPropagation}, for a search that is not the tree's and has a budget of its own.
   *
   * @return the level to backtrack to before {@link #assertLearnt}, or {@link #NO_LEVEL}
   */
  public int learnToJumpBack() {
    double before = work;
    afterPropagation();
    work = before;
    return assertingLevel;
  }

  /** Sets the bound that the last nogood implies. Propagation must follow. */
  public void assertLearnt() {
    if (assertingLevel == 0) {
      applyRootBounds();
    } else {
      domain.nogoods.negate(2 * lastNogood);
    }
  }

  public int involvedCount() {
    return involvedCount;
  }

  public int involved(int k) {
    return involved[k];
  }

  public boolean hasRootBounds() {
    return hasLearntLimits;
  }

  /** Hands the bounds that were learnt for the root to the domain, which must be at level 0. */
  public void applyRootBounds() {
    for (int slot = 0; slot < learntLimit.length && hasLearntLimits; slot++) {
      domain.tighten(slot, learntLimit[slot], Cause.NOGOOD, Trail.NONE);
    }
    hasLearntLimits = false;
  }

  private boolean begin() {
    involvedCount = 0;
    assertingLevel = NO_LEVEL;
    if (!learns || domain.level() == 0) {
      return false;
    }
    if (marked.length < trail.size) {
      marked = new boolean[trail.slot.length];
    }
    lastLevelStart = domain.levelStart[domain.level() - 1];
    open = 0;
    openAtLastLevel = 0;
    return true;
  }

  private void resolve() {
    int count = 0;
    boolean usable = true;
    for (int position = trail.size - 1; open > 0; position--) {
      spend(1);
      if (!marked[position]) {
        continue;
      }
      marked[position] = false;
      open--;
      boolean oneOfSeveral = position >= lastLevelStart && --openAtLastLevel > 0;
      boolean whole = integer[trail.slot[position] >> 1];
      if (whole && involvedCount < involved.length) {
        involved[involvedCount++] = trail.slot[position] >> 1;
      }
      if (!usable || ((oneOfSeveral || !whole) && explain(position))) {
        usable &= open < 4 * kept.length;
      } else if (whole && count < kept.length) {
        kept[count++] = position;
      } else {
        usable = false;
      }
    }
    if (usable && count > 0) {
      learn(count);
    }
  }

  private void learn(int count) {
    for (int k = 0; k < count; k++) {
      score[trail.slot[kept[k]] >> 1] += scoreStep;
    }
    scoreSum += count * scoreStep;
    scoreStep *= SCORE_GROWTH;
    if (scoreStep > 1e100) {
      for (int j = 0; j < score.length; j++) {
        score[j] /= scoreStep;
      }
      scoreSum /= scoreStep;
      scoreStep = 1;
    }
    if (count > 1) {
      lastNogood = domain.nogoods.add(trail, kept, count);
      int second = levelOf(kept[1]);
      assertingLevel = lastNogood != Nogoods.NONE && second < levelOf(kept[0]) ? second : NO_LEVEL;
    } else {
      assertingLevel = 0;
      int opposite = trail.slot[kept[0]] ^ 1;
      learntLimit[opposite] = Math.min(learntLimit[opposite], -trail.after[kept[0]] - 1);
      hasLearntLimits = true;
    }
  }

  private int levelOf(int position) {
    int low = 0;
    for (int high = domain.level(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (domain.levelStart[middle] <= position) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Marks the causes of a change; false if it has none on the trail. */
  private boolean explain(int position) {
    switch (trail.cause(position)) {
      case ROW -> explainSide(trail.source[position], position, trail.slot[position] ^ 1);
      case NOGOOD -> explainNogood(trail.source[position], position, trail.slot[position] ^ 1);
      case GATE -> mark(trail.source[position]);
      default -> {
        return false;
      }
    }
    return true;
  }

  /** Explains the deduction at a position about the term in slot {@code own}, or else a failure. */
  private void explainSide(int side, int position, int own) {
    SparseMatrix bySide = domain.sides.bySide;
    double slack = domain.rows.rhs[side];
    double size = Math.abs(slack);
    candidates = 0;
    for (int k = bySide.start[side]; k < bySide.start[side + 1]; k++) {
      int slot = bySide.index[k];
      double limit;
      if (slot == own) {
        // The nearest value that the deduction ruled out.
        limit = -trail.after[position] - (integer[slot >> 1] ? 1 : 0);
      } else {
        int change = trail.lastBefore(slot, position);
        limit = change == Trail.NONE ? domain.rootLimit[slot] : trail.after[change];
        addCandidate(change, bySide.value[k]);
      }
      slack += bySide.value[k] * limit;
      size += Math.abs(bySide.value[k] * limit);
    }
    spend(4.0 * bySide.columnLength(side));
    markNeeded(-slack - domain.rows.allowance(side, size));
  }

  private void explainNogood(int nogood, int position, int own) {
    Nogoods nogoods = domain.nogoods;
    int first = nogood * nogoods.longest;
    for (int k = first; k < first + nogoods.length[nogood]; k++) {
      int slot = nogoods.slot[k];
      boolean deduced = slot == own && nogoods.value[k] == -trail.after[position] - 1;
      int change = deduced ? Trail.NONE : trail.lastBefore(slot, position);
      while (change != Trail.NONE && trail.before[change] <= nogoods.value[k]) {
        change = trail.earlier[change];
      }
      if (change != Trail.NONE) {
        mark(change);
      }
    }
    spend(4.0 * nogoods.length[nogood]);
  }

  private void addCandidate(int change, double weight) {
    if (change != Trail.NONE && !marked[change]) {
      candidate[candidates] = change;
      gain[candidates++] = weight * (domain.rootLimit[trail.slot[change]] - trail.after[change]);
    }
  }

  /** Lets candidates fall back to the root's bounds while the excess lasts, the slightest first. */
  private void markNeeded(double excess) {
    double left = excess;
    for (int pass = 0; pass < 3 && left > 0; pass++) {
      double most = pass == 2 ? left : left / (pass == 0 ? candidates : Math.sqrt(candidates));
      int remaining = 0;
      for (int k = 0; k < candidates; k++) {
        if (gain[k] <= most && gain[k] < left) {
          left -= gain[k];
        } else {
          candidate[remaining] = candidate[k];
          gain[remaining++] = gain[k];
        }
      }
      spend(candidates);
      candidates = remaining;
    }
    for (int k = 0; k < candidates; k++) {
      mark(candidate[k]);
    }
  }

  private void mark(int position) {
    if (!marked[position]) {
      marked[position] = true;
      open++;
      openAtLastLevel += position >= lastLevelStart ? 1 : 0;
    }
  }
}
