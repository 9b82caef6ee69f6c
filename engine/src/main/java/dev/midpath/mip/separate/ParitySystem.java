package dev.midpath.mip.separate;

import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The nearly tight whole rows modulo two, searched by Gaussian elimination (Koster, Zymolka and
 * Kutschka).
 *
 * <p>Each variable, activities included, is measured from its nearer bound, and that distance is
 * its cost. A sum of rows with an odd constant gives a violated cut if its odd variables cost less
 * than one together. Elimination clears the costliest columns first, by the rows with least slack.
 */
final class ParitySystem {
  private static final double MOST_COST = 0.95;
  private static final int MOST_ROWS = 2000;

  /** A sum of rows: its odd columns by rank, the rows in it, and the parity of its constant. */
  private static final class Sum {
    final BitSet columns = new BitSet();
    final BitSet rows = new BitSet();
    boolean odd;
    boolean wasPivot;
    double slack;
  }

  private final Vertex vertex;
  private final int[] rank;
  private final double[] cost;
  private final List<Sum> sums = new ArrayList<>();
  private final int[] rowOf = new int[MOST_ROWS];
  private final Map<BitSet, Double> found = new LinkedHashMap<>();

  ParitySystem(Vertex vertex) {
    this.vertex = vertex;
    int[] inside =
        IntStream.range(0, vertex.columns)
            .filter(j -> vertex.integer[j] && distance(j) > Vertex.NEAR)
            .toArray();
    double[] distances = Arrays.stream(inside).mapToDouble(this::distance).toArray();
    int[] order = Ranking.descending(distances, inside.length);
    rank = new int[vertex.columns];
    cost = new double[inside.length];
    Arrays.fill(rank, -1);
    for (int r = 0; r < order.length; r++) {
      rank[inside[order[r]]] = r;
      cost[r] = distances[order[r]];
    }
    for (int i = 0; i < vertex.rows && sums.size() < MOST_ROWS; i++) {
      if (vertex.integer[vertex.columns + i] && vertex.slack(i) < MOST_COST) {
        read(i);
      }
    }
  }

  /** The cheapest sets of rows found whose sums have odd constants. */
  List<int[]> oddSets(int most, CutCollector collector) {
    sums.forEach(this::note);
    for (int column = 0; column < cost.length && !collector.spent(); column++) {
      eliminate(column);
    }
    return found.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .limit(most)
        .map(entry -> entry.getKey().stream().map(place -> rowOf[place]).toArray())
        .toList();
  }

  private void read(int row) {
    SparseMatrix byRow = vertex.byRow;
    Sum sum = new Sum();
    sum.odd = isOdd(nearerBound(vertex.columns + row));
    for (int k = byRow.start[row]; k < byRow.start[row + 1]; k++) {
      int j = byRow.index[k];
      if (isOdd(byRow.value[k])) {
        sum.odd ^= isOdd(nearerBound(j));
        if (rank[j] >= 0) {
          sum.columns.set(rank[j]);
        }
      }
    }
    vertex.work += 2L * byRow.columnLength(row);
    if (sum.odd || !sum.columns.isEmpty()) {
      sum.slack = vertex.slack(row);
      sum.rows.set(sums.size());
      rowOf[sums.size()] = row;
      sums.add(sum);
    }
  }

  private void eliminate(int column) {
    Sum pivot = null;
    for (Sum sum : sums) {
      if (!sum.wasPivot && sum.columns.get(column) && (pivot == null || isBetter(sum, pivot))) {
        pivot = sum;
      }
    }
    vertex.work += 2L * sums.size();
    if (pivot == null || pivot.slack >= Math.min(MOST_COST, cost[column])) {
      return;
    }
    pivot.wasPivot = true;
    for (Sum sum : sums) {
      if (sum.columns.get(column) && !sum.rows.equals(pivot.rows)) {
        sum.columns.xor(pivot.columns);
        sum.rows.xor(pivot.rows);
        sum.odd ^= pivot.odd;
        // A row that both contain cancels, so this may overstate the slack.
        sum.slack += pivot.slack;
        vertex.work += 10 + (cost.length + sums.size()) / 64;
        note(sum);
      }
    }
  }

  private static boolean isBetter(Sum sum, Sum other) {
    return Math.abs(sum.slack - other.slack) > Vertex.NEAR
        ? sum.slack < other.slack
        : sum.rows.cardinality() < other.rows.cardinality();
  }

  private void note(Sum sum) {
    double total = sum.odd ? sum.slack : 1;
    for (int r = sum.columns.nextSetBit(0); r >= 0 && total < MOST_COST; ) {
      total += cost[r];
      r = sum.columns.nextSetBit(r + 1);
    }
    if (total < MOST_COST && !found.containsKey(sum.rows)) {
      BitSet rows = (BitSet) sum.rows.clone();
      // Few rows make a short cut, which is deeper for the same violation.
      found.put(rows, (total - 1) / Math.sqrt(rows.cardinality()));
    }
  }

  private double distance(int variable) {
    return vertex.distance(variable, vertex.nearerUpper(variable));
  }

  private double nearerBound(int variable) {
    return vertex.bound(variable, vertex.nearerUpper(variable));
  }

  private static boolean isOdd(double whole) {
    return ((long) whole & 1) == 1;
  }
}
