package dev.midpath.presolve;

import dev.midpath.core.Epigraph;
import dev.midpath.core.Epigraphs;
import dev.midpath.core.TangentPlane;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What presolve knows of a problem's {@link Epigraphs}. Their columns are pinned and locked, and
 * stay even when they are fixed, as a gate's do. Once all the arguments of a function are fixed, it
 * is a bound on its result, and lets go of its columns.
 */
final class EpigraphColumns {
  /** A result's bounds prove infeasibility once they cross by this share of their size. */
  private static final double CLEAR_CROSSING = 1e-4;

  private final WorkingLp lp;
  private final Epigraphs epigraphs;
  private final TangentPlane plane;
  private final boolean[] isGone;

  /** By column: the functions that are left and have it as an argument. */
  private final Map<Integer, List<Integer>> usersOf = new HashMap<>();

  private final boolean[] isInGate;

  EpigraphColumns(WorkingLp lp, Epigraphs epigraphs) {
    this.lp = lp;
    this.epigraphs = epigraphs;
    plane = new TangentPlane(epigraphs);
    isGone = new boolean[epigraphs.count()];
    isInGate = epigraphs.count() == 0 ? lp.gated : lp.gated.clone();
    for (int k = 0; k < epigraphs.count(); k++) {
      Epigraph epigraph = epigraphs.get(k);
      for (int j : epigraph.arguments()) {
        usersOf.computeIfAbsent(j, column -> new ArrayList<>()).add(k);
        hold(j);
      }
      hold(epigraph.result());
    }
  }

  /** Hears that a column which stays has been fixed. */
  void noteFixed(int column) {
    for (int k : List.copyOf(usersOf.getOrDefault(column, List.of()))) {
      Epigraph epigraph = epigraphs.get(k);
      if (Arrays.stream(epigraph.arguments()).allMatch(j -> lp.lower[j] == lp.upper[j])) {
        plane.gather(epigraph, lp.lower, lp.lower, lp.upper);
        makeBound(k, plane.limit(epigraph));
      }
    }
  }

  Epigraphs within(int[] columns) {
    return epigraphs.within(columns, k -> !isGone[k]);
  }

  private void makeBound(int k, double value) {
    int result = epigraphs.get(k).result();
    double most = lp.upper[result];
    if (!(value < Double.POSITIVE_INFINITY && value - most <= 0.01 * lp.tolerance)) {
      lp.conflict(!(value - most <= CLEAR_CROSSING * (1 + Math.abs(most))));
      return;
    }
    isGone[k] = true;
    lp.release(result);
    lp.tightenBounds(result, Math.min(Math.max(lp.lower[result], value), most), most);
    for (int j : epigraphs.get(k).arguments()) {
      List<Integer> users = Objects.requireNonNull(usersOf.get(j));
      users.remove(Integer.valueOf(k));
      if (users.isEmpty() && !isInGate[j]) {
        lp.release(j);
      }
    }
  }

  private void hold(int column) {
    lp.pin(column);
    lp.gated[column] = true;
  }
}
