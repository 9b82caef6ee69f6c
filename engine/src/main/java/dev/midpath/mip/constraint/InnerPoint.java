package dev.midpath.mip.constraint;

import dev.midpath.core.SparseRow;
import java.util.List;

/**
 * Mitchell's x<sup>FEAS</sup>: a point inside the hull of the solutions that follows the iterates.
 * It satisfies every valid row strictly, so any relaxation can restart from it, feasible at once.
 *
 * <p>The hull is known only through the rows that separators return. The point moves toward each
 * iterate until the rows that this violates stop it. Since a separator need not return them all, it
 * can stray outside; it then retreats toward the centre that it began at.
 */
final class InnerPoint {
  /** A step covers this share of the way to the nearest row. */
  private static final double STEP_SHARE = 0.9;

  /** A retreat restores this share of the slack that the centre has in each violated row. */
  private static final double CLEARANCE = 0.1;

  private final double[] centre;
  private final double[] point;

  InnerPoint(double[] centre) {
    this.centre = centre;
    point = centre.clone();
  }

  /** Moves toward an iterate, given rows that it violates. */
  void approach(double[] x, List<SparseRow> violated) {
    double retreat = 0;
    for (SparseRow row : violated) {
      double room = row.slack(centre);
      double wanted = CLEARANCE * Math.min(room, -row.slack(x));
      double slack = row.slack(point);
      if (room > 0 && slack < wanted) {
        retreat = Math.max(retreat, (wanted - slack) / (room - slack));
      }
    }
    moveToward(centre, retreat);
    double step = 1;
    for (SparseRow row : violated) {
      double slack = Math.max(0, row.slack(point));
      step = Math.min(step, slack / (slack - row.slack(x)));
    }
    moveToward(x, STEP_SHARE * step);
  }

  /** Columns that were priced in since the centre was named are zero in it. */
  boolean fits(int columns) {
    return columns == point.length;
  }

  double[] values() {
    return point.clone();
  }

  private void moveToward(double[] target, double share) {
    for (int j = 0; j < point.length; j++) {
      point[j] += share * (target[j] - point[j]);
    }
  }
}
