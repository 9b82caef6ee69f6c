package dev.midpath.mip.constraint;

import dev.midpath.core.Implications;
import dev.midpath.core.Problem;
import dev.midpath.core.Squares;
import dev.midpath.mip.relax.CutKind;
import dev.midpath.mip.relax.Relaxation;
import dev.midpath.propagate.Switches;
import org.jspecify.annotations.Nullable;

/**
 * Writes the rows that keep a result above its square, f(x) = ½ c x².
 *
 * <p>The line is a tangent, or for an integer argument the chord between two neighbouring integers.
 * If a literal fixes the argument at v, the row gains that literal times f(v) less the line's value
 * at v. That is the perspective cut (Frangioni and Gentile). With the literal at 1 − λ, the best
 * line touches at v + (x − v) / λ, and all of them together give the convex hull of the two cases.
 */
final class TangentRows {
  /** A switch that is open by less than this gives no point worth touching. */
  private static final double LEAST_OPENING = 1e-4;

  /** A lift below this share of the row's largest coefficient would only spoil the LP's pivots. */
  private static final double LEAST_LIFT = 1e-7;

  private final Relaxation lp;
  private final Problem problem;
  private final Squares squares;
  private final @Nullable Switches switches;
  private final int[] columns = new int[3];
  private final double[] values = new double[3];
  private int length;

  TangentRows(Relaxation lp, @Nullable Switches switches) {
    this.lp = lp;
    this.switches = switches;
    problem = lp.stated();
    squares = problem.squares;
  }

  boolean isSwitched(int k) {
    return switches != null && switches.literal[squares.argument()[k]] != Switches.NONE;
  }

  /** Where the line that is highest at x touches square k. */
  double touchingPoint(int k, double[] x) {
    int j = squares.argument()[k];
    double opening = opening(j, x);
    double off = offValue(j);
    double point = opening >= LEAST_OPENING ? off + (x[j] - off) / opening : x[j];
    return Math.max(problem.lower[j], Math.min(problem.upper[j], point));
  }

  /** How far the line that touches at a point lies above the result of square k. */
  double violation(int k, double point, double[] x) {
    int j = squares.argument()[k];
    double line = slope(k, point) * x[j] + intercept(k, point);
    return line + (1 - opening(j, x)) * lift(k, point) - x[squares.result()[k]];
  }

  /**
   * Moves a point to a grid of powers of two that is as coarse as a loss in the row's value allows.
   * The same rows then come up again, where they would otherwise be nearly parallel.
   */
  double snapped(int k, double point, double loss) {
    if (problem.integer[squares.argument()[k]]) {
      return point;
    }
    double spacing =
        Math.scalb(1.0, Math.getExponent(Math.sqrt(8 * loss / squares.curvature()[k])));
    return loss > 0 ? spacing * Math.rint(point / spacing) : point;
  }

  double slope(int k, double point) {
    boolean isWhole = problem.integer[squares.argument()[k]];
    return squares.curvature()[k] * (isWhole ? Math.floor(point) + 0.5 : point);
  }

  /**
   * Adds the row that touches at a point; false if the LP has it, or it is no more than a bound.
   */
  boolean add(int k, double point) {
    int j = squares.argument()[k];
    double slope = slope(k, point);
    double lower = intercept(k, point);
    double lift = lift(k, point);
    if (slope == 0 || !Double.isFinite(lower + lift)) {
      return false;
    }
    length = 0;
    insert(squares.result()[k], 1);
    insert(j, -slope);
    if (switches != null && lift > LEAST_LIFT * Math.max(1, Math.abs(slope))) {
      boolean isOne = Implications.isOne(switches.literal[j]);
      insert(Implications.columnOf(switches.literal[j]), isOne ? -lift : lift);
      lower += isOne ? 0 : lift;
    }
    return lp.addCut(
        lp.pool()
            .add(columns, values, length, lower, Double.POSITIVE_INFINITY, CutKind.TANGENT, null));
  }

  private double intercept(int k, double point) {
    double below = Math.floor(point);
    return problem.integer[squares.argument()[k]]
        ? -squares.curvature()[k] * below * (below + 1) / 2
        : -squares.at(k, point);
  }

  private double lift(int k, double point) {
    int j = squares.argument()[k];
    if (switches == null || switches.literal[j] == Switches.NONE) {
      return 0;
    }
    double off = switches.value[j];
    return squares.at(k, off) - slope(k, point) * off - intercept(k, point);
  }

  private double offValue(int j) {
    return switches == null ? 0 : switches.value[j];
  }

  /** λ, which is one for a column without a switch. */
  private double opening(int j, double[] x) {
    if (switches == null || switches.literal[j] == Switches.NONE) {
      return 1;
    }
    double binary = x[Implications.columnOf(switches.literal[j])];
    return Implications.isOne(switches.literal[j]) ? 1 - binary : binary;
  }

  private void insert(int column, double value) {
    int place = length++;
    for (; place > 0 && columns[place - 1] > column; place--) {
      columns[place] = columns[place - 1];
      values[place] = values[place - 1];
    }
    columns[place] = column;
    values[place] = value;
  }
}
