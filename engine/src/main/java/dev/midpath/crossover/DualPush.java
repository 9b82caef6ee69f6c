package dev.midpath.crossover;

import dev.midpath.linalg.sparse.SparseVector;
import dev.midpath.simplex.Breakpoints;
import dev.midpath.simplex.Tableau;

/**
 * Takes a basic variable's reduced cost to zero, or the variable out of the basis. The duals move
 * along its row of B⁻¹, and the entering column is solved only as far as the update needs.
 */
final class DualPush extends Push {
  DualPush(Tableau tableau, Partition point, Breakpoints breakpoints) {
    super(tableau, point, breakpoints);
  }

  @Override
  boolean isNeededBy(int j) {
    return tableau.state[j] == Tableau.BASIC && point.reduced[j] != 0;
  }

  @Override
  void attempt(int j, double leastPivot) {
    int position = tableau.positionOf[j];
    tableau.solveRow(position);
    double sign = Math.signum(point.reduced[j]);
    int blocking = ratioTest(sign, Math.abs(point.reduced[j]));
    if (blocking == Breakpoints.NONE) {
      move(j, point.reduced[j]);
      return;
    }
    if (breakpoints.rate(blocking) < leastPivot) {
      sign = -sign;
      blocking = ratioTest(sign, Double.POSITIVE_INFINITY);
      if (blocking == Breakpoints.NONE || breakpoints.rate(blocking) < leastPivot) {
        return;
      }
    }
    int entering = breakpoints.id(blocking);
    double pivot = tableau.row.entries.value[entering];
    tableau.prepareColumn(entering);
    if (confirms(pivot)) {
      move(j, sign * breakpoints.step(blocking));
      point.reduced[entering] = 0;
      exchange(position, entering, pivot);
    }
  }

  private int ratioTest(double sign, double longest) {
    SparseVector entries = tableau.row.entries;
    breakpoints.begin(1, longest);
    for (int k = 0; k < entries.count; k++) {
      int j = entries.index[k];
      double fall = sign * entries.value[j];
      boolean mayCrossZero = fall > 0 ? point.atUpper(j) : point.atLower(j);
      if (Math.abs(fall) > LEAST_ENTRY && !mayCrossZero) {
        double tolerance = TOLERANCE_SHARE * form.dualTolerance[j];
        breakpoints.add(j, Math.abs(point.reduced[j]), Math.abs(fall), 1, tolerance);
      }
    }
    return breakpoints.choose();
  }

  private void move(int pushed, double step) {
    SparseVector entries = tableau.row.entries;
    for (int k = 0; k < entries.count; k++) {
      int j = entries.index[k];
      point.setReduced(j, point.reduced[j] - step * entries.value[j]);
    }
    point.setReduced(pushed, point.reduced[pushed] - step);
    pushes++;
  }
}
