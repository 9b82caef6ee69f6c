package dev.midpath.mip.separate;

/**
 * A sum of rows as a mixed knapsack Σ a·z ≤ b, where each z ≥ 0 is a variable's distance from a
 * bound. This is the bound substitution of Marchand and Wolsey: the nearest bound is taken, and a
 * variable bound moves weight from a continuous column onto a binary.
 *
 * <p>Continuous terms with positive coefficients are left out, which relaxes the row.
 */
final class ShiftedRow {
  final double[] coefficient;
  final double[] value;
  final double[] range;
  final boolean[] integer;
  int count;
  double limit;

  /** The sum of the sizes of the terms that made up the limit. */
  double limitSize;

  private final Vertex vertex;
  private final RowSum integers;
  private final int[] variable;
  private final boolean[] fromUpper;
  private final boolean[] fromVariableBound;

  ShiftedRow(Vertex vertex) {
    this.vertex = vertex;
    integers = new RowSum(vertex);
    coefficient = new double[vertex.variables];
    value = new double[vertex.variables];
    range = new double[vertex.variables];
    integer = new boolean[vertex.variables];
    variable = new int[vertex.variables];
    fromUpper = new boolean[vertex.variables];
    fromVariableBound = new boolean[vertex.variables];
  }

  /**
   * Reads sign·sum ≤ 0. Returns false if no cut can come of it, because a variable has no bound or
   * no integer is fractional.
   */
  boolean load(RowSum sum, double sign, boolean withVariableBounds) {
    sum.sign = sign;
    count = 0;
    integers.clear();
    vertex.meter.add(8.0 * sum.count);
    for (int k = 0; k < sum.count; k++) {
      int j = sum.index[k];
      double a = sign * sum.coefficient(j);
      if (a != 0 && !place(j, a, withVariableBounds)) {
        return false;
      }
    }
    boolean fractional = false;
    for (int k = 0; k < integers.count; k++) {
      int j = integers.index[k];
      double a = integers.coefficient(j);
      if (a != 0 && !shift(j, a, vertex.nearerUpper(j), false, true)) {
        return false;
      }
      fractional |= a != 0 && vertex.fractionality(j) > Vertex.NEAR;
    }
    limit = -integers.constant();
    limitSize = integers.constantSize();
    return fractional;
  }

  boolean isActivity(int term) {
    return variable[term] >= vertex.columns;
  }

  /** Measures an integer term of finite range from its other bound. */
  void complement(int term) {
    limit -= coefficient[term] * range[term];
    limitSize += Math.abs(coefficient[term] * range[term]);
    coefficient[term] = -coefficient[term];
    value[term] = range[term] - value[term];
    fromUpper[term] = !fromUpper[term];
  }

  /** Adds a multiple of one term's z to a cut, in columns. */
  void addTerm(RowSum cut, int term, double amount) {
    if (amount == 0) {
      return;
    }
    if (fromVariableBound[term]) {
      vertex.variableBounds(fromUpper[term]).addDistance(cut, variable[term], amount);
    } else {
      cut.addDistance(variable[term], fromUpper[term], amount);
    }
  }

  private boolean place(int j, double a, boolean withVariableBounds) {
    if (vertex.isFixed(j)) {
      integers.addConstant(a * vertex.lower[j]);
      return true;
    }
    boolean mayVary = withVariableBounds && !vertex.isBinary(j);
    double below = mayVary ? vertex.leastDistance(j, false) : vertex.distance(j, false);
    double over = mayVary ? vertex.leastDistance(j, true) : vertex.distance(j, true);
    // In a tie, the side that gives a positive coefficient lets the term be left out.
    boolean above = Math.abs(below - over) <= Vertex.NEAR ? a < 0 : over < below;
    double distance = above ? over : below;
    boolean varies = mayVary && vertex.variableBounds(above).has(j);
    boolean nearer = varies && distance < vertex.distance(j, above) - Vertex.NEAR;
    // An integer that only a variable bound holds in place is better treated as continuous.
    if (vertex.integer[j] && !(nearer && distance <= Vertex.NEAR)) {
      integers.add(j, a);
      return true;
    }
    return shift(j, a, above, nearer || (varies && above == a < 0), false);
  }

  private boolean shift(int j, double a, boolean above, boolean varies, boolean whole) {
    double bound = vertex.bound(j, above);
    if (Double.isInfinite(bound)) {
      return false;
    }
    integers.addConstant(a * bound);
    if (varies) {
      VariableBounds bounds = vertex.variableBounds(above);
      integers.addLiteral(bounds.trigger[j], a * bounds.step[j]);
    }
    if (whole || above == a > 0) {
      variable[count] = j;
      coefficient[count] = above ? -a : a;
      value[count] = varies ? vertex.leastDistance(j, above) : vertex.distance(j, above);
      range[count] = vertex.upper[j] - vertex.lower[j];
      integer[count] = whole;
      fromUpper[count] = above;
      fromVariableBound[count++] = varies;
    }
    return true;
  }
}
