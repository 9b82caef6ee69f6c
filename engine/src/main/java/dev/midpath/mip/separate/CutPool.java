package dev.midpath.mip.separate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The cuts in the LP, and those that may yet enter or return to it. Of cuts with one normal it
 * keeps the tightest.
 */
final class CutPool {
  /** A cut outside the LP is forgotten after so many rounds. */
  private static final int OLDEST = 5;

  private final Map<Long, Cut> byDirection = new LinkedHashMap<>();

  void add(Cut cut) {
    byDirection.merge(
        cut.directionHash(),
        cut,
        (old, next) -> next.limit / next.norm < old.limit / old.norm - Vertex.NEAR ? next : old);
  }

  /** The cuts outside the LP that a vertex violates. Each call ages the cuts outside the LP. */
  List<Cut> violatedAt(Vertex vertex) {
    List<Cut> violated = new ArrayList<>();
    for (Cut cut : byDirection.values()) {
      if (!cut.inLp) {
        cut.age++;
        vertex.work += cut.length();
        if (cut.efficacy(vertex.value) > CutCleaner.LEAST_EFFICACY) {
          violated.add(cut);
        }
      }
    }
    return violated;
  }

  void forgetOld() {
    byDirection.values().removeIf(cut -> !cut.inLp && cut.age > OLDEST);
  }
}
