package dev.midpath.mip.separate;

import dev.midpath.core.Renumbering;
import dev.midpath.mip.relax.CutKind;
import dev.midpath.mip.relax.CutPool;
import dev.midpath.mip.relax.Relaxation;
import dev.midpath.mip.search.CutRound;
import dev.midpath.mip.search.CutRound.Recipe;
import dev.midpath.mip.search.Postsolve;
import dev.midpath.propagate.Domain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Makes the cuts of an earlier solve again, round by round, without solving an LP or searching.
 *
 * <p>An old cut may rest on a row that has changed, on a dual reduction or on the old cutoff, so it
 * is never copied. Its family is given the same weights on today's rows, with today's bounds and
 * implications, at the point that it once cut off. Any weights give a true equation, and a point
 * only guides a family's choices. So the result is valid for the same reason as any other cut,
 * whatever has changed. Where nothing near it has, it is the old cut.
 */
final class CutReplay {
  private final Relaxation lp;
  private final CutGenerator generator;
  private final int[] rowPlaces;
  private final int[] columnPlaces;
  private final double[] point;

  /** The row of the LP that each old cut has become. */
  private final Map<Recipe, Integer> rowOf = new HashMap<>();

  private final Map<Integer, Integer> rowOfSlot = new HashMap<>();

  CutReplay(Relaxation lp, CutGenerator generator, Postsolve postsolve) {
    this.lp = lp;
    this.generator = generator;
    int columns = lp.stated().columns();
    rowPlaces = placesOf(IntStream.range(0, lp.stated().rows()).map(postsolve::originalRow));
    columnPlaces = placesOf(IntStream.range(0, columns).map(postsolve::originalColumn));
    point = new double[columns];
  }

  /** Adds a round's cuts to the LP; false if the root has no solution left. */
  boolean repeat(CutRound round, Domain search) {
    Arrays.fill(point, 0);
    for (int k = 0; k < round.columns().length; k++) {
      int j = Renumbering.placeOf(round.columns()[k], columnPlaces);
      if (j != Renumbering.GONE) {
        point[j] = round.values()[k];
      }
    }
    if (!generator.beginRoundAt(point, search)) {
      return false;
    }
    Map<List<Integer>, Integer> byColumns = cutsFromImplications(round);
    List<Integer> slots = new ArrayList<>();
    for (Recipe recipe : round.recipes()) {
      slots.add(
          CutJournal.comesFromSum(recipe.kind)
              ? fromSum(recipe)
              : byColumns.getOrDefault(columnsOf(recipe), CutCollector.NONE));
    }
    int before = lp.cuts();
    for (int k = 0; k < slots.size(); k++) {
      if (slots.get(k) != CutCollector.NONE) {
        enter(round.recipes().get(k), slots.get(k));
      }
    }
    generator.endRound(lp.cuts() - before);
    return true;
  }

  private void enter(Recipe recipe, int slot) {
    if (lp.addCut(slot)) {
      rowOfSlot.put(slot, lp.stated().rows() + lp.cuts() - 1);
    }
    Integer row = rowOfSlot.get(slot);
    if (row != null) {
      rowOf.put(recipe, row);
    }
  }

  /** Rows and cuts that are gone are left out of the sum. */
  private int fromSum(Recipe recipe) {
    RowSum sum = generator.emptySum();
    for (int k = 0; k < recipe.weights.length; k++) {
      Recipe parent = recipe.parents[k];
      int row =
          parent == null
              ? Renumbering.placeOf(recipe.rows[k], rowPlaces)
              : rowOf.getOrDefault(parent, Renumbering.GONE);
      if (row != Renumbering.GONE) {
        sum.addRow(row, recipe.weights[k]);
      }
    }
    return generator.cutSum(recipe.kind);
  }

  /** These families are cheap, so they are run in full, and their cuts known by their columns. */
  private Map<List<Integer>, Integer> cutsFromImplications(CutRound round) {
    Map<List<Integer>, Integer> byColumns = new HashMap<>();
    CutPool pool = lp.pool();
    for (CutKind kind : List.of(CutKind.IMPLIED_BOUND, CutKind.CLIQUE)) {
      if (round.recipes().stream().anyMatch(recipe -> recipe.kind == kind)) {
        generator.runFamily(
            kind,
            slot -> {
              int start = pool.start(slot);
              IntStream columns = Arrays.stream(pool.columns(), start, start + pool.length(slot));
              byColumns.put(columns.boxed().toList(), slot);
            });
      }
    }
    return byColumns;
  }

  private List<Integer> columnsOf(Recipe recipe) {
    return Arrays.stream(recipe.columns)
        .map(j -> Renumbering.placeOf(j, columnPlaces))
        .sorted()
        .boxed()
        .toList();
  }

  private static int[] placesOf(IntStream originals) {
    return new Renumbering(originals.toArray()).places();
  }
}
