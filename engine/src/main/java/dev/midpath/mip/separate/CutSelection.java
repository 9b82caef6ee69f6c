package dev.midpath.mip.separate;

import dev.midpath.mip.relax.CutKind;
import dev.midpath.mip.relax.CutPool;
import dev.midpath.mip.relax.Relaxation;
import java.util.Arrays;

/**
 * Chooses a round's cuts greedily by depth, passing over any that is nearly parallel to one chosen.
 *
 * <p>The chosen cuts are linked by column, so a candidate meets only those that it overlaps. Cuts
 * of two columns cost the LP little and are needed by the thousand, so all of them are taken.
 */
final class CutSelection {
  private static final double MOST_COSINE = 0.8;
  private static final int MOST_CUTS = 500;

  /** A round's cuts have at most this many entries, plus half of the model's. */
  private static final int BASE_ENTRIES = 2000;

  /** A cut is dense beyond a base and a share of the columns, and twice the model's mean row. */
  private static final int BASE_LENGTH = 40;

  private static final double LENGTH_SHARE = 0.05;

  /** Dense cuts slow every node, so one is taken only if it is among this many best. */
  private static final int DENSE_PLACES = 3;

  private final Vertex vertex;
  private final Relaxation lp;
  private final CutPool pool;
  private final double denseFrom;
  private final int[] head;
  private final int[] next;
  private final int[] owner;
  private final double[] normal;
  private final double[] cosine = new double[MOST_CUTS];
  private int[] candidates = new int[0];
  private double[] score = new double[0];
  private int entries;
  private int linked;

  CutSelection(Vertex vertex, Relaxation lp) {
    this.vertex = vertex;
    this.lp = lp;
    pool = lp.pool();
    int modelEntries = vertex.byRow.start[vertex.modelRows];
    int mostEntries = BASE_ENTRIES + modelEntries / 2;
    double meanRow = (double) modelEntries / Math.max(1, vertex.modelRows);
    denseFrom = Math.max(BASE_LENGTH + LENGTH_SHARE * vertex.columns, 2 * meanRow);
    head = new int[vertex.columns];
    next = new int[mostEntries];
    owner = new int[mostEntries];
    normal = new double[mostEntries];
  }

  /**
   * Moves violated cuts from the pool into the LP, and returns their number.
   *
   * @param effort the share of the usual number that it may take
   */
  int addBest(double effort) {
    int count = listViolated();
    int[] order = vertex.ranking.descending(score, count);
    Arrays.fill(head, -1);
    entries = 0;
    linked = 0;
    int added = 0;
    for (int k = 0; k < count; k++) {
      int slot = candidates[order[k]];
      if (pool.length(slot) <= 2 || admit(slot, Math.min(1, effort))) {
        lp.addCut(slot);
        added++;
      }
    }
    return added;
  }

  /** The score is the efficacy, discounted for length. Callbacks find their own rows again. */
  private int listViolated() {
    if (score.length < pool.slots()) {
      score = new double[2 * pool.slots()];
      candidates = new int[score.length];
    }
    int count = 0;
    for (int slot = 0; slot < pool.slots(); slot++) {
      if (pool.isAlive(slot) && !pool.isInLp(slot) && pool.kind(slot) != CutKind.CALLBACK) {
        double efficacy = pool.efficacy(slot, vertex.value);
        vertex.meter.add(4.0 + pool.length(slot));
        score[count] = efficacy / Math.sqrt(pool.length(slot));
        candidates[count] = slot;
        count += efficacy > CutCleaner.LEAST_EFFICACY ? 1 : 0;
      }
    }
    return count;
  }

  private boolean admit(int slot, double share) {
    int length = pool.length(slot);
    int places = length > denseFrom ? DENSE_PLACES : MOST_CUTS;
    if (linked >= share * places || entries + length > share * next.length || hasParallel(slot)) {
      return false;
    }
    for (int k = pool.start(slot); k < pool.start(slot) + length; k++) {
      next[entries] = head[pool.columns()[k]];
      owner[entries] = linked;
      normal[entries] = pool.values()[k] / pool.norm(slot);
      head[pool.columns()[k]] = entries++;
    }
    linked++;
    return true;
  }

  private boolean hasParallel(int slot) {
    Arrays.fill(cosine, 0, linked, 0);
    int work = 0;
    for (int k = pool.start(slot), end = k + pool.length(slot); k < end; k++) {
      double coefficient = pool.values()[k];
      for (int e = head[pool.columns()[k]]; e >= 0; e = next[e], work++) {
        cosine[owner[e]] += normal[e] * coefficient;
      }
    }
    vertex.meter.add(work);
    for (int other = 0; other < linked; other++) {
      if (cosine[other] > MOST_COSINE * pool.norm(slot)) {
        return true;
      }
    }
    return false;
  }
}
