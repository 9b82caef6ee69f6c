package dev.midpath.mip.separate;

import dev.midpath.core.Deadline;
import dev.midpath.mip.relax.CutKind;
import dev.midpath.mip.relax.CutPool;

/** Puts the families' inequalities into the pool, and rations their work. */
final class CutCollector {
  static final int NONE = -1;

  /** Hears of each cut that enters the pool. */
  interface Listener {
    void found(int slot, CutKind kind);
  }

  Listener listener = (slot, kind) -> {};

  private final Vertex vertex;
  private final CutPool pool;
  private final Deadline deadline;
  private final RowSum draft;
  private final CutCleaner cleaner;
  private double workLimit;
  private int asked;
  private int cuts;

  CutCollector(Vertex vertex, CutPool pool, Deadline deadline) {
    this.vertex = vertex;
    this.pool = pool;
    this.deadline = deadline;
    draft = new RowSum(vertex);
    cleaner = new CutCleaner(vertex);
  }

  /** Lets a family spend so much work, and returns the number of its cuts. */
  int collect(CutFamily family, double work) {
    workLimit = vertex.meter.total() + work;
    cuts = 0;
    family.separate();
    return cuts;
  }

  boolean spent() {
    if (++asked % 64 == 0 && deadline.reached()) {
      workLimit = 0;
    }
    return vertex.meter.total() > workLimit;
  }

  int longestCut() {
    return cleaner.longest;
  }

  /** An empty form, to be filled over columns only and then offered. */
  RowSum begin() {
    draft.clear();
    return draft;
  }

  /** Offers the claim that the form is at most zero, and says whether it made a usable cut. */
  boolean offer(CutKind kind) {
    if (!cleaner.clean(draft)) {
      return false;
    }
    double open = Double.NEGATIVE_INFINITY;
    int slot =
        pool.add(cleaner.index, cleaner.value, cleaner.count, open, cleaner.limit, kind, null);
    listener.found(slot, kind);
    cuts++;
    return true;
  }
}
