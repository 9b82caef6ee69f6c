package dev.midpath.mip.separate;

import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.linalg.sparse.SparseVector;

/**
 * A set of tight rows, read as nodes of a network, that grows against the flow: each step takes in
 * the node behind the arc that does most to supply the set.
 *
 * <p>It follows only the columns that carry flow at the vertex, which are few, so a step costs far
 * less than one of a {@link RowPath} and a set may grow large.
 */
final class NodeSet {
  private static final int MOST_ROWS = 100;

  /** Weights stay within this factor of the first row's. */
  private static final double WEIGHT_RANGE = 1e4;

  /** The supply must fall short by this share of the need. */
  private static final double LEAST_SHORTFALL = 0.02;

  private final Vertex vertex;
  private final Capacities capacities;

  /** By column: its flow, or zero; and how far its gate is open, or infinity if it has none. */
  private final double[] flow;

  private final double[] opening;

  /** By row: the entries that carry flow. Empty for a row that is no node. */
  private final int[] start;

  private final int[] entry;

  /** The coefficients of the carrying columns in the set's sum. The positive ones supply it. */
  private final SparseVector arcs;

  private final boolean[] member;
  private final int[] rows = new int[MOST_ROWS];
  private final double[] weights = new double[MOST_ROWS];
  private int size;
  private double need;
  private long signature;
  private boolean fractional;

  NodeSet(Vertex vertex) {
    this.vertex = vertex;
    capacities = new Capacities(vertex);
    flow = new double[vertex.columns];
    opening = new double[vertex.columns];
    start = new int[vertex.modelRows + 1];
    entry = new int[vertex.byRow.start[vertex.modelRows]];
    arcs = new SparseVector(vertex.columns);
    member = new boolean[vertex.modelRows];
  }

  /** Reads the vertex, and says whether some flow passes a gate that is only partly open. */
  boolean load() {
    fractional = false;
    capacities.load();
    for (int j = 0; j < vertex.columns; j++) {
      describe(j);
    }
    for (int i = 0; i < vertex.modelRows && fractional; i++) {
      listCarriers(i);
    }
    vertex.meter.add(4.0 * vertex.columns + (fractional ? entry.length : 0));
    return fractional;
  }

  /** Begins with one row, in the sense in which it has a need; false if it has none. */
  boolean start(int row) {
    while (size > 0) {
      member[rows[--size]] = false;
    }
    arcs.clear();
    need = 0;
    signature = 0;
    double balance = 0;
    for (int k = start[row]; k < start[row + 1]; k++) {
      balance += vertex.byRow.value[entry[k]] * flow[vertex.byRow.index[entry[k]]];
    }
    return Math.abs(balance) > Vertex.NEAR && add(row, Math.signum(balance));
  }

  /** Takes in one more row; false if there is none, or the set then needs nothing. */
  boolean grow() {
    int best = -1;
    int column = -1;
    double mostSupply = 0;
    for (int k = 0; k < arcs.count && size < MOST_ROWS; k++) {
      int j = arcs.index[k];
      double supply = supply(j);
      int behind = supply > mostSupply && !vertex.isBinary(j) ? entryBehind(j) : -1;
      if (behind >= 0) {
        best = behind;
        column = j;
        mostSupply = supply;
      }
    }
    vertex.meter.add(10 + 6.0 * arcs.count);
    return best >= 0
        && add(vertex.byColumn.index[best], -arcs.value[column] / vertex.byColumn.value[best]);
  }

  boolean isUndersupplied() {
    double supply = 0;
    for (int k = 0; k < arcs.count; k++) {
      supply += supply(arcs.index[k]);
    }
    return supply < (1 - LEAST_SHORTFALL) * need;
  }

  /** The same for the same rows, in whatever order they came. */
  long signature() {
    return signature;
  }

  /** Fills in the whole sum of the set's rows, and returns it. */
  RowSum sum(RowSum sum) {
    sum.clear();
    for (int k = 0; k < size; k++) {
      sum.addRow(rows[k], weights[k]);
    }
    return sum;
  }

  int size() {
    return size;
  }

  /** Whether an arc that supplies the set has a capacity row with a fractional integer. */
  boolean hasFractionalCapacity() {
    for (int k = 0; k < arcs.count; k++) {
      if (arcs.value[arcs.index[k]] > Vertex.NEAR && capacities.isFractional(arcs.index[k])) {
        return true;
      }
    }
    return false;
  }

  /** In the set's sum, replaces each supplying flow by its capacity, where that gives no more. */
  boolean installCapacities(RowSum sum) {
    boolean any = false;
    for (int k = 0, count = sum.count; k < count; k++) {
      int j = sum.index[k];
      double weight = sum.coefficient(j);
      if (weight > 0 && capacities.limits(j)) {
        double otherwise = Math.min(weight * vertex.distance(j, false), need * opening[j]);
        if (capacities.supply(j, weight, need) <= otherwise + Vertex.NEAR) {
          capacities.substitute(sum, j);
          any = true;
        }
      }
    }
    return any;
  }

  /** What an arc gives to the left side of the dicut inequality. */
  private double supply(int j) {
    double weight = arcs.value[j];
    if (weight <= Vertex.NEAR) {
      return 0;
    }
    double gated = Math.min(weight * flow[j], need * opening[j]);
    return capacities.limits(j) ? Math.min(gated, capacities.supply(j, weight, need)) : gated;
  }

  private boolean add(int row, double weight) {
    member[row] = true;
    rows[size] = row;
    weights[size++] = weight;
    long mixed = (2L * row + (weight > 0 ? 1 : 2)) * 0x9E3779B97F4A7C15L;
    signature += mixed ^ (mixed >>> 29);
    for (int k = start[row]; k < start[row + 1]; k++) {
      int j = vertex.byRow.index[entry[k]];
      double coefficient = weight * vertex.byRow.value[entry[k]];
      arcs.add(j, coefficient);
      need += coefficient * flow[j];
    }
    vertex.meter.add(4.0 * (start[row + 1] - start[row]));
    return need > Vertex.NEAR;
  }

  /** The entry of a column in a node outside the set, an equation if there is one, or -1. */
  private int entryBehind(int column) {
    SparseMatrix matrix = vertex.byColumn;
    int found = -1;
    for (int k = matrix.start[column];
        k < matrix.start[column + 1] && matrix.index[k] < vertex.modelRows;
        k++) {
      int i = matrix.index[k];
      double ratio = Math.abs(arcs.value[column] / (matrix.value[k] * weights[0]));
      vertex.meter.add(2);
      if (start[i] < start[i + 1]
          && !member[i]
          && ratio < WEIGHT_RANGE
          && ratio > 1 / WEIGHT_RANGE) {
        if (vertex.isFixed(vertex.columns + i)) {
          return k;
        }
        found = found < 0 ? k : found;
      }
    }
    return found;
  }

  private void describe(int j) {
    boolean gated = !vertex.isBinary(j) && vertex.isGated(j, true);
    opening[j] =
        gated
            ? Math.max(0, 1 - vertex.literalValue(vertex.variableUpper.trigger[j]))
            : vertex.isBinary(j) ? vertex.value[j] : Double.POSITIVE_INFINITY;
    boolean carries =
        Double.isFinite(vertex.lower[j])
            && vertex.distance(j, false) > Vertex.NEAR
            && (Double.isFinite(opening[j]) || vertex.distance(j, true) > Vertex.NEAR);
    flow[j] = carries ? vertex.distance(j, false) : 0;
    fractional |=
        carries && ((gated && opening[j] < 1 - Vertex.NEAR) || capacities.isFractional(j));
  }

  /** A node is a tight row that holds more than binaries, and is not just a column's gate. */
  private void listCarriers(int row) {
    SparseMatrix byRow = vertex.byRow;
    int end = start[row];
    int binaries = 0;
    for (int k = byRow.start[row]; k < byRow.start[row + 1]; k++) {
      binaries += vertex.isBinary(byRow.index[k]) ? 1 : 0;
      if (flow[byRow.index[k]] > 0) {
        entry[end++] = k;
      }
    }
    int others = byRow.columnLength(row) - binaries;
    boolean isNode =
        vertex.slack(row) <= Vertex.NEAR
            && !capacities.isCapacity(row)
            && others > (binaries == 1 ? 1 : 0);
    start[row + 1] = isNode ? end : start[row];
  }
}
