package dev.midpath.mip.separate;

import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * The rows that limit flows by what integer columns install, as in Σ x ≤ 7y + 31z, and for each
 * flow the one that is tightest at a vertex. A single flow behind a single binary is left to {@link
 * VariableBounds}.
 */
final class Capacities {
  private static final int NONE = -1;

  private final Vertex vertex;

  /** By row: the sign that all its continuous columns share, or zero if it is no capacity. */
  private final int[] direction;

  /** By row: the capacity with every column at its lower bound, and whether it is fractional. */
  private final double[] base;

  private final boolean[] fractional;

  /** By row: the entries of the integer columns that install something at the vertex. */
  private final int[] start;

  private final int[] installing;

  /** By column: its entry in its tightest capacity row, that row, and how far from it it is. */
  private final int[] entryOf;

  private final int[] rowOf;
  private final double[] room;
  private boolean exist;

  Capacities(Vertex vertex) {
    this.vertex = vertex;
    direction = new int[vertex.modelRows];
    base = new double[vertex.modelRows];
    fractional = new boolean[vertex.modelRows];
    start = new int[vertex.modelRows + 1];
    installing = new int[vertex.byRow.start[vertex.modelRows]];
    entryOf = new int[vertex.columns];
    rowOf = new int[vertex.columns];
    room = new double[vertex.columns];
    Arrays.fill(rowOf, NONE);
    for (int i = 0; i < vertex.modelRows; i++) {
      direction[i] = directionOf(i);
      exist |= direction[i] != 0;
    }
  }

  void load() {
    if (exist) {
      Arrays.fill(rowOf, NONE);
      for (int i = 0; i < vertex.modelRows; i++) {
        start[i + 1] = start[i];
        if (direction[i] != 0) {
          read(i);
        }
      }
    }
  }

  boolean isCapacity(int row) {
    return direction[row] != 0;
  }

  boolean limits(int variable) {
    return variable < vertex.columns && rowOf[variable] != NONE;
  }

  /** Whether a column has a capacity, and one of the integers that install it is fractional. */
  boolean isFractional(int column) {
    return limits(column) && fractional[rowOf[column]];
  }

  /**
   * What is installed for a multiple of a limited column, if no unit counts for more than the need.
   */
  double supply(int column, double multiple, double need) {
    int row = rowOf[column];
    SparseMatrix byRow = vertex.byRow;
    double scale = multiple / Math.abs(byRow.value[entryOf[column]]);
    double supply = scale * base[row];
    for (int k = start[row]; k < start[row + 1]; k++) {
      double unit = scale * Math.abs(byRow.value[installing[k]]);
      supply += Math.min(need, unit) * vertex.distance(byRow.index[installing[k]], false);
    }
    return supply;
  }

  /** Takes a limited column out of a sum, by adding its capacity row. */
  void substitute(RowSum sum, int column) {
    sum.addRow(rowOf[column], -sum.coefficient(column) / vertex.byRow.value[entryOf[column]]);
  }

  private int directionOf(int row) {
    SparseMatrix byRow = vertex.byRow;
    int sign = 0;
    for (int k = byRow.start[row]; k < byRow.start[row + 1]; k++) {
      if (!vertex.integer[byRow.index[k]]) {
        if (sign * byRow.value[k] < 0) {
          return 0;
        }
        sign = byRow.value[k] > 0 ? 1 : -1;
      }
    }
    boolean installs = false;
    for (int k = byRow.start[row]; k < byRow.start[row + 1]; k++) {
      installs |=
          sign * byRow.value[k] < 0
              && (byRow.columnLength(row) > 2 || vertex.statedUpper(byRow.index[k]) > 1);
    }
    return installs && Double.isFinite(vertex.bound(vertex.columns + row, sign > 0)) ? sign : 0;
  }

  private void read(int row) {
    SparseMatrix byRow = vertex.byRow;
    int sign = direction[row];
    double slack = vertex.distance(vertex.columns + row, sign > 0);
    base[row] = sign * vertex.bound(vertex.columns + row, sign > 0);
    fractional[row] = false;
    for (int k = byRow.start[row]; k < byRow.start[row + 1]; k++) {
      int j = byRow.index[k];
      base[row] -= sign * byRow.value[k] * vertex.lower[j];
      if (sign * byRow.value[k] < 0 && vertex.distance(j, false) > Vertex.NEAR) {
        installing[start[row + 1]++] = k;
        fractional[row] |= vertex.fractionality(j) > Vertex.NEAR;
      }
    }
    for (int k = byRow.start[row]; k < byRow.start[row + 1] && Double.isFinite(base[row]); k++) {
      int j = byRow.index[k];
      double own = slack / Math.abs(byRow.value[k]);
      if (!vertex.integer[j] && (rowOf[j] == NONE || own < room[j])) {
        rowOf[j] = row;
        entryOf[j] = k;
        room[j] = own;
      }
    }
    vertex.meter.add(4.0 * byRow.columnLength(row));
  }
}
