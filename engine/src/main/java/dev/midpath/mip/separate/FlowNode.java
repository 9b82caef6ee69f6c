package dev.midpath.mip.separate;

import dev.midpath.core.Implications;

/**
 * A sum of rows, relaxed to a single node of a fixed-charge network: Σ inflow − Σ outflow ≤ demand
 * + s, where each arc's flow lies between zero and its capacity times a literal, and s ≥ 0.
 *
 * <p>A binary is an arc that is full whenever it is open. A column becomes an arc if a variable
 * bound can pin it to its opposite bound. Any other variable is measured from its nearer bound, and
 * is left out or goes into s.
 */
final class FlowNode {
  final double[] capacity;
  final double[] flow;

  /** The literal that opens each arc. */
  final int[] gate;

  final boolean[] inward;
  int arcs;
  double demand;

  /** The sum of the sizes of the terms that made up the demand. */
  double demandSize;

  private final Vertex vertex;

  /** Arcs fill these from the front, and the terms of s from the back. */
  private final int[] variable;

  private final boolean[] fromUpper;
  private final double[] scale;
  private int firstSpill;

  FlowNode(Vertex vertex) {
    this.vertex = vertex;
    capacity = new double[vertex.variables];
    flow = new double[vertex.variables];
    gate = new int[vertex.variables];
    inward = new boolean[vertex.variables];
    variable = new int[vertex.variables];
    fromUpper = new boolean[vertex.variables];
    scale = new double[vertex.variables];
  }

  /** Reads sign·sum ≤ 0. Returns false if a variable has no bound or no gate is fractional. */
  boolean load(RowSum sum, double sign) {
    sum.sign = sign;
    arcs = 0;
    firstSpill = variable.length;
    demand = 0;
    demandSize = 0;
    vertex.meter.add(6.0 * sum.count);
    for (int k = 0; k < sum.count; k++) {
      int j = sum.index[k];
      double a = sign * sum.coefficient(j);
      if (a != 0) {
        place(j, a);
      }
    }
    boolean fractional = false;
    for (int k = 0; k < arcs; k++) {
      fractional |= vertex.fractionality(Implications.columnOf(gate[k])) > Vertex.NEAR;
    }
    return fractional && Double.isFinite(demandSize);
  }

  double opening(int arc) {
    return vertex.literalValue(gate[arc]);
  }

  void addFlow(RowSum cut, int arc, double amount) {
    cut.addDistance(variable[arc], fromUpper[arc], amount * scale[arc]);
  }

  boolean spills() {
    return firstSpill < variable.length;
  }

  /** The value of s. */
  double spill() {
    double total = 0;
    for (int k = firstSpill; k < variable.length; k++) {
      total += scale[k] * vertex.distance(variable[k], fromUpper[k]);
    }
    return total;
  }

  void subtractSpill(RowSum cut) {
    for (int k = firstSpill; k < variable.length; k++) {
      addFlow(cut, k, -1);
    }
  }

  private void place(int j, double a) {
    if (vertex.isBinary(j)) {
      addArc(j, a, false, Implications.literal(j, true));
    } else if (vertex.isGated(j, true)) {
      addArc(j, a, false, Implications.negated(vertex.variableUpper.trigger[j]));
    } else if (vertex.isGated(j, false)) {
      addArc(j, a, true, Implications.negated(vertex.variableLower.trigger[j]));
    } else {
      boolean above = vertex.nearerUpper(j);
      measure(above == a > 0 && !vertex.isFixed(j) ? --firstSpill : arcs, j, a, above);
    }
  }

  private void addArc(int j, double a, boolean above, int literal) {
    measure(arcs, j, a, above);
    capacity[arcs] = Math.abs(a) * (vertex.upper[j] - vertex.lower[j]);
    flow[arcs] = Math.abs(a) * vertex.distance(j, above);
    inward[arcs] = above == a < 0;
    gate[arcs++] = literal;
  }

  private void measure(int place, int j, double a, boolean above) {
    variable[place] = j;
    fromUpper[place] = above;
    scale[place] = Math.abs(a);
    demand -= a * vertex.bound(j, above);
    demandSize += Math.abs(a * vertex.bound(j, above));
  }
}
