package dev.midpath.mip.separate;

import dev.midpath.core.Renumbering;
import dev.midpath.mip.relax.CutKind;
import dev.midpath.mip.relax.CutPool;
import dev.midpath.mip.relax.Relaxation;
import dev.midpath.mip.search.CutRound;
import dev.midpath.mip.search.CutRound.Recipe;
import dev.midpath.mip.search.Postsolve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Notes how each cut at a root is found, so that a later solve can {@link CutReplay} it. */
final class CutJournal {
  /** Each solve adds rounds, whose cuts rest on the earlier ones and grow ever denser. */
  private static final int MOST_ROUNDS = 100;

  private static final int[] NO_INDICES = {};
  private static final Recipe[] NO_PARENTS = {};

  private final Relaxation lp;
  private final Postsolve postsolve;

  /** The rounds without their recipes, of which only those of cuts in the pool stay in memory. */
  private final List<CutRound> points = new ArrayList<>();

  private @Nullable Recipe[] bySlot = new Recipe[64];
  private boolean isInRound;

  CutJournal(Relaxation lp, Postsolve postsolve) {
    this.lp = lp;
    this.postsolve = postsolve;
  }

  /** Whether the family reads a sum of rows, and not the implications between columns. */
  static boolean comesFromSum(CutKind kind) {
    return kind != CutKind.IMPLIED_BOUND && kind != CutKind.CLIQUE;
  }

  /** The point is taken back in full, since the next presolve may keep other columns. */
  void beginRound(Vertex vertex) {
    double[] x = postsolve.restore(Arrays.copyOf(vertex.value, vertex.columns));
    int[] moved = IntStream.range(0, x.length).filter(j -> x[j] != 0).toArray();
    points.add(
        new CutRound(moved, Arrays.stream(moved).mapToDouble(j -> x[j]).toArray(), List.of()));
    isInRound = true;
  }

  /** Cuts that are found from now on, as at a node, have no recipe. */
  void endRound() {
    isInRound = false;
  }

  /** Takes a cut that has just entered the pool, and the sum that its family had in hand. */
  void note(int slot, CutKind kind, RowSum source, Vertex vertex) {
    if (lp.pool().isInLp(slot)) {
      return;
    }
    bySlot = slot < bySlot.length ? bySlot : Arrays.copyOf(bySlot, 2 * slot);
    bySlot[slot] = null;
    if (isInRound) {
      bySlot[slot] = comesFromSum(kind) ? ofSum(kind, source, vertex) : ofColumns(kind, slot);
    }
  }

  /** The rounds with only the cuts that are in the LP, and those that they were made from. */
  List<CutRound> ofCutsInLp() {
    List<@Nullable Recipe> wanted = new ArrayList<>();
    for (int k = 0; k < lp.cuts(); k++) {
      wanted.add(recipeOfCut(k));
    }
    Set<Recipe> seen = new HashSet<>();
    SortedMap<Integer, List<Recipe>> byRound = new TreeMap<>();
    for (int k = 0; k < wanted.size(); k++) {
      Recipe recipe = wanted.get(k);
      if (recipe != null && seen.add(recipe)) {
        byRound.computeIfAbsent(recipe.round, unused -> new ArrayList<>()).add(recipe);
        Arrays.stream(recipe.parents).filter(Objects::nonNull).forEach(wanted::add);
      }
    }
    return byRound.entrySet().stream()
        .limit(MOST_ROUNDS)
        .map(round -> points.get(round.getKey()).with(round.getValue()))
        .toList();
  }

  /** A row's weight in a sum is the negated coefficient of its activity. */
  private Recipe ofSum(CutKind kind, RowSum sum, Vertex vertex) {
    int[] activities =
        Arrays.stream(sum.index, 0, sum.count).filter(v -> v >= vertex.columns).toArray();
    int[] rows = new int[activities.length];
    @Nullable Recipe[] parents = new Recipe[activities.length];
    double[] weights = new double[activities.length];
    for (int k = 0; k < activities.length; k++) {
      int row = activities[k] - vertex.columns;
      boolean isCut = row >= vertex.modelRows;
      rows[k] = isCut ? Renumbering.GONE : postsolve.originalRow(row);
      parents[k] = isCut ? recipeOfCut(row - vertex.modelRows) : null;
      weights[k] = -sum.sign * sum.coefficient(activities[k]);
    }
    return new Recipe(kind, points.size() - 1, rows, parents, weights, NO_INDICES);
  }

  private Recipe ofColumns(CutKind kind, int slot) {
    CutPool pool = lp.pool();
    int[] columns =
        Arrays.stream(pool.columns(), pool.start(slot), pool.start(slot) + pool.length(slot))
            .map(postsolve::originalColumn)
            .toArray();
    return new Recipe(kind, points.size() - 1, NO_INDICES, NO_PARENTS, new double[0], columns);
  }

  private @Nullable Recipe recipeOfCut(int k) {
    int slot = lp.cutAt(k);
    return slot < bySlot.length ? bySlot[slot] : null;
  }
}
