package dev.midpath.mip.separate;

import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.mip.relax.CutKind;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The {0, ½}-cuts of Caprara and Fischetti: half the sum of some whole rows, rounded down. The rows
 * are found by Gaussian elimination modulo two (Koster, Zymolka and Kutschka).
 *
 * <p>Each variable, activities included, is measured from its nearer bound, and that distance is
 * its cost. A sum of rows with an odd constant gives a violated cut if its odd variables cost less
 * than one together. Elimination clears the costliest columns first, by the rows with least slack.
 * The cut itself comes from rounding the rows' true sum, so its validity does not rest on any of
 * this.
 */
final class ZeroHalfSeparator implements CutFamily, RowPath.Attempt {
  private static final double MOST_COST = 0.95;
  private static final int MOST_ROWS = 2000;
  private static final int MOST_CUTS = 100;

  /** A sum of rows: its odd columns by rank, the rows in it, and the parity of its constant. */
  private static final class Sum {
    final BitSet columns = new BitSet();
    final BitSet rows = new BitSet();
    boolean odd;
    boolean wasPivot;
    double slack;
  }

  private final Vertex vertex;
  private final CutCollector collector;
  private final RowSum rowSum;
  private final MirRounding rounding;
  private final int[] inside;
  private final double[] distance;
  private final int[] rank;
  private final double[] cost;
  private final Sum[] sums;
  private final int[] rowOf;

  /** The best sets of rows so far, with the depth that each promises. */
  private final BitSet[] found = new BitSet[MOST_CUTS];

  private final double[] depth = new double[MOST_CUTS];
  private int ranks;
  private int sumCount;
  private int foundCount;

  ZeroHalfSeparator(Vertex vertex, CutCollector collector, RowSum rowSum, MirRounding rounding) {
    this.vertex = vertex;
    this.collector = collector;
    this.rowSum = rowSum;
    this.rounding = rounding;
    inside = new int[vertex.columns];
    distance = new double[vertex.columns];
    rank = new int[vertex.columns];
    cost = new double[vertex.columns];
    sums = new Sum[Math.min(MOST_ROWS, vertex.mostRows)];
    rowOf = new int[sums.length];
    Arrays.setAll(sums, k -> new Sum());
    Arrays.setAll(found, k -> new BitSet(sums.length));
  }

  @Override
  public void separate() {
    rankColumns();
    sumCount = 0;
    foundCount = 0;
    for (int i = 0; i < vertex.rows && sumCount < sums.length; i++) {
      if (vertex.integer[vertex.columns + i] && vertex.slack(i) < MOST_COST) {
        read(i);
      }
    }
    for (int column = 0; column < ranks && !collector.spent(); column++) {
      eliminate(column);
    }
    int[] order = vertex.ranking.descending(depth, foundCount);
    for (int k = 0; k < foundCount && !collector.spent(); k++) {
      BitSet rows = found[order[k]];
      rowSum.clear();
      for (int s = rows.nextSetBit(0); s >= 0; s = rows.nextSetBit(s + 1)) {
        rowSum.addRow(rowOf[s], vertex.nearerUpper(vertex.columns + rowOf[s]) ? 1 : -1);
      }
      cuts(rowSum, 1);
    }
  }

  /** The rounding is not tried for its depth first, so it is kept to sums of whole rows. */
  @Override
  public boolean cuts(RowSum sum, double sign) {
    for (int k = 0; k < sum.count; k++) {
      if (!vertex.integer[sum.index[k]]) {
        return false;
      }
    }
    return rounding.row.load(sum, sign, false) && rounding.offer(CutKind.ZERO_HALF, 2);
  }

  private void rankColumns() {
    ranks = 0;
    for (int j = 0; j < vertex.columns; j++) {
      rank[j] = -1;
      inside[ranks] = j;
      distance[ranks] = vertex.integer[j] ? vertex.distance(j, vertex.nearerUpper(j)) : 0;
      ranks += distance[ranks] > Vertex.NEAR ? 1 : 0;
    }
    vertex.meter.add(2.0 * vertex.columns);
    int[] order = vertex.ranking.descending(distance, ranks);
    for (int r = 0; r < ranks; r++) {
      rank[inside[order[r]]] = r;
      cost[r] = distance[order[r]];
    }
  }

  private void read(int row) {
    SparseMatrix byRow = vertex.byRow;
    Sum sum = sums[sumCount];
    sum.columns.clear();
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
    vertex.meter.add(2.0 * byRow.columnLength(row));
    if (sum.odd || !sum.columns.isEmpty()) {
      sum.slack = vertex.slack(row);
      sum.wasPivot = false;
      sum.rows.clear();
      sum.rows.set(sumCount);
      rowOf[sumCount++] = row;
      note(sum);
    }
  }

  private void eliminate(int column) {
    int chosen = -1;
    for (int s = 0; s < sumCount; s++) {
      Sum sum = sums[s];
      if (!sum.wasPivot && sum.columns.get(column) && (chosen < 0 || isBetter(sum, sums[chosen]))) {
        chosen = s;
      }
    }
    vertex.meter.add(2.0 * sumCount);
    if (chosen < 0 || sums[chosen].slack >= Math.min(MOST_COST, cost[column])) {
      return;
    }
    Sum pivot = sums[chosen];
    pivot.wasPivot = true;
    for (int s = 0; s < sumCount; s++) {
      Sum sum = sums[s];
      if (s != chosen && sum.columns.get(column)) {
        sum.columns.xor(pivot.columns);
        sum.rows.xor(pivot.rows);
        sum.odd ^= pivot.odd;
        // A row that both contain cancels, so this may overstate the slack.
        sum.slack += pivot.slack;
        vertex.meter.add(10 + (ranks + sumCount) / 64.0);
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
    if (total >= MOST_COST) {
      return;
    }
    // Few rows make a short cut, which is deeper for the same violation.
    double promised = (1 - total) / Math.sqrt(sum.rows.cardinality());
    int worst = 0;
    for (int k = 0; k < foundCount; k++) {
      if (depth[k] == promised && found[k].equals(sum.rows)) {
        return;
      }
      worst = depth[k] <= depth[worst] ? k : worst;
    }
    if (foundCount < MOST_CUTS || promised > depth[worst]) {
      int place = foundCount < MOST_CUTS ? foundCount++ : worst;
      depth[place] = promised;
      found[place].clear();
      found[place].or(sum.rows);
    }
  }

  private double nearerBound(int variable) {
    return vertex.bound(variable, vertex.nearerUpper(variable));
  }

  private static boolean isOdd(double whole) {
    return ((long) whole & 1) == 1;
  }
}
