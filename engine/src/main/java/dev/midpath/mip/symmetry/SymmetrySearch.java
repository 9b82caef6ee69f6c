package dev.midpath.mip.symmetry;

import dev.midpath.core.DisjointSets;
import dev.midpath.core.Problem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Finds permutations of a problem's columns that leave it as it is.
 *
 * <p>Integer columns are singled out one after another until no two are alike. Then, from the last
 * back to the first, each is matched with the others of its cell while all before it stay in place
 * (McKay). One match for each orbit would generate the group. More are kept while there is room,
 * because the tree can use only those that respect its branchings.
 */
public final class SymmetrySearch {
  /** Matches within a known orbit are kept only up to this many moved columns in all. */
  private static final int SPARE_MOVES = 200_000;

  /** A level is left after this many failures, since colours alone can make many look alike. */
  private static final int MOST_FAILURES = 10;

  private final ModelGraph graph;
  private final Matcher matcher;
  private final double budget;
  private final BooleanSupplier stop;
  private final List<int[]> generators = new ArrayList<>();
  private final DisjointSets orbits;
  private long moves;

  private record Level(int splits, int column) {}

  public SymmetrySearch(Problem problem, double budget, BooleanSupplier stop) {
    this.budget = budget;
    this.stop = stop;
    graph = new ModelGraph(problem);
    matcher = new Matcher(graph);
    orbits = new DisjointSets(problem.columns());
  }

  /** What the budget allows it to find. */
  public Symmetries find() {
    Cells cells = matcher.left;
    ArrayDeque<Level> levels = new ArrayDeque<>();
    for (int place = 0; place < graph.columns; place++) {
      while (graph.isInteger(cells.vertex[place])
          && !cells.isAlone(cells.vertex[place])
          && hasTime(budget / 2)) {
        int column = cells.vertex[place];
        levels.push(new Level(cells.splits, column));
        matcher.single(column, column);
      }
    }
    while (!levels.isEmpty() && hasTime(budget)) {
      Level level = levels.pop();
      matcher.undoTo(level.splits);
      matchWithItsCell(level.column);
    }
    return new Symmetries(graph.columns, generators);
  }

  public double work() {
    return (double) matcher.work() + moves;
  }

  private void matchWithItsCell(int column) {
    Cells cells = matcher.left;
    int cell = cells.cellOf[column];
    int failures = 0;
    cells.work += cells.size(cell);
    for (int other : Arrays.copyOfRange(cells.vertex, cell, cells.end[cell])) {
      boolean spare = other != column && moves < SPARE_MOVES && work() < budget / 2;
      if ((spare || orbits.find(other) != orbits.find(column))
          && failures < MOST_FAILURES
          && hasTime(budget)) {
        int[] pairs = matcher.match(column, other, budget);
        if (pairs == null) {
          failures++;
        } else {
          keep(pairs);
        }
      }
    }
  }

  private void keep(int[] pairs) {
    generators.add(pairs);
    moves += pairs.length / 2;
    for (int k = 0; k < pairs.length; k += 2) {
      orbits.join(pairs[k], pairs[k + 1]);
    }
  }

  private boolean hasTime(double workLimit) {
    return work() < workLimit && !stop.getAsBoolean();
  }
}
