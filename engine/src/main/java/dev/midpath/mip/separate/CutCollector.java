package dev.midpath.mip.separate;

import dev.midpath.core.Deadline;
import java.util.function.Consumer;

/** Takes in the separators' inequalities during one round, and rations their effort. */
final class CutCollector {
  private final Vertex vertex;
  private final Deadline deadline;
  private final Consumer<Cut> receiver;
  private final RowSum draft;
  private final CutCleaner cleaner;
  private long workLimit = Long.MAX_VALUE;
  private int asked;
  private int cuts;

  CutCollector(Vertex vertex, Deadline deadline, Consumer<Cut> receiver) {
    this.vertex = vertex;
    this.deadline = deadline;
    this.receiver = receiver;
    draft = new RowSum(vertex);
    cleaner = new CutCleaner(vertex);
  }

  /** Grants the next separator so much work. */
  void allow(long work) {
    workLimit = vertex.work + work;
  }

  boolean spent() {
    if (++asked % 64 == 0 && deadline.reached()) {
      workLimit = 0;
    }
    return vertex.work > workLimit;
  }

  int cuts() {
    return cuts;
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
    Cut cut = cleaner.clean(draft, kind);
    if (cut != null) {
      cuts++;
      receiver.accept(cut);
    }
    return cut != null;
  }
}
