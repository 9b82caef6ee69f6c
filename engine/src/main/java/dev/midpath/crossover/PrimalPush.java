package dev.midpath.crossover;

import dev.midpath.linalg.sparse.SparseVector;
import dev.midpath.simplex.Breakpoints;
import dev.midpath.simplex.Tableau;

/**
 * Takes a nonbasic variable to a bound, or into the basis. The values move along its solved column,
 * and the leaving row is solved only as far as the update needs. No basic variable may be priced.
 */
final class PrimalPush extends Push {
  PrimalPush(Tableau tableau, Partition point, Breakpoints breakpoints) {
    super(tableau, point, breakpoints);
  }

  @Override
  boolean isNeededBy(int j) {
    return tableau.state[j] != Tableau.BASIC && point.value[j] != point.restingPlace(j);
  }

  @Override
  void attempt(int j, double leastPivot) {
    tableau.solveColumn(j);
    double target = point.restingPlace(j);
    double sign = Math.signum(target - point.value[j]);
    int blocking = ratioTest(sign, Math.abs(target - point.value[j]));
    if (blocking != Breakpoints.NONE && breakpoints.rate(blocking) < leastPivot) {
      sign = -sign;
      target = boundAhead(j, -sign);
      blocking = ratioTest(sign, Math.abs(target - point.value[j]));
    }
    if (blocking == Breakpoints.NONE) {
      if (Double.isFinite(target)) {
        move(j, target - point.value[j]);
        point.value[j] = target;
      }
    } else if (breakpoints.rate(blocking) >= leastPivot) {
      pivot(j, sign, blocking);
    }
  }

  private void pivot(int j, double sign, int blocking) {
    int position = breakpoints.id(blocking);
    double pivot = tableau.column.value[position];
    tableau.prepareRow(position);
    if (confirms(pivot)) {
      move(j, sign * breakpoints.step(blocking));
      int leaving = tableau.basic[position];
      point.value[leaving] = boundAhead(leaving, sign * pivot);
      exchange(position, j, pivot);
    }
  }

  private int ratioTest(double sign, double longest) {
    SparseVector column = tableau.column;
    breakpoints.begin(1, longest);
    for (int k = 0; k < column.count; k++) {
      int r = column.index[k];
      int j = tableau.basic[r];
      double fall = sign * column.value[r];
      double slack = Math.abs(point.value[j] - boundAhead(j, fall));
      if (Math.abs(fall) > LEAST_ENTRY && slack < Double.POSITIVE_INFINITY) {
        breakpoints.add(r, slack, Math.abs(fall), 1, TOLERANCE_SHARE * form.primalTolerance[j]);
      }
    }
    return breakpoints.choose();
  }

  private double boundAhead(int j, double fall) {
    return fall > 0 ? form.lower[j] : form.upper[j];
  }

  private void move(int pushed, double step) {
    SparseVector column = tableau.column;
    for (int k = 0; k < column.count; k++) {
      int j = tableau.basic[column.index[k]];
      point.setValue(j, point.value[j] - step * column.value[column.index[k]]);
    }
    point.setValue(pushed, point.value[pushed] + step);
    pushes++;
  }
}
