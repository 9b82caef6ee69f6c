package dev.midpath.mip.constraint;

import dev.midpath.core.Epigraph;
import dev.midpath.core.Epigraphs;
import dev.midpath.core.Implications;
import dev.midpath.core.Problem;
import dev.midpath.core.TangentPlane;
import dev.midpath.mip.relax.CutKind;
import dev.midpath.mip.relax.Relaxation;
import dev.midpath.propagate.Switches;
import org.jspecify.annotations.Nullable;

/**
 * Writes the rows that keep a result above its function f.
 *
 * <p>The plane is a tangent, or for one integer argument the chord between two neighbouring
 * integers. Where f is steep or undefined, or has many arguments, it touches where the line from
 * the LP's point to an inner one enters the epigraph: a supporting hyperplane (Veinott; Kronqvist,
 * Lundell and Westerlund).
 *
 * <p>If a literal fixes the arguments at v, the row gains that literal times f(v) less the plane's
 * height at v. That is the perspective cut (Frangioni and Gentile). With the literal at 1 − λ, the
 * best plane touches at v + (x − v) / λ, and all together give the convex hull of the two cases.
 */
final class TangentRows {
  /** A switch that is open by less than this gives no point worth touching. */
  private static final double LEAST_OPENING = 1e-4;

  /** A coefficient below this share of the row's largest would only spoil the LP's pivots. */
  private static final double NEGLIGIBLE = 1e-8;

  /** Results are in units that make a usual slope about one. */
  private static final double STEEP = 1e3, STEEPEST = 1e8;

  private static final int MANY_ARGUMENTS = 4, BISECTIONS = 20;

  /** A row may give up this share of its violation to lie on the grid. */
  private static final double SNAPPING_LOSS = 0.1;

  private final Relaxation lp;
  private final Problem problem;
  private final Epigraphs epigraphs;
  private final TangentPlane plane;

  /** By function: the literal that switches it off, and its value then. */
  private final int[] literal;

  private final double[] offResult;

  /** By column: its value when it is switched off. */
  private final double[] off;

  private final double[] bend = new double[1];
  private final int[] columns;
  private final double[] values;
  private int length;

  TangentRows(Relaxation lp, @Nullable Switches switches) {
    this.lp = lp;
    problem = lp.stated();
    epigraphs = problem.epigraphs;
    plane = new TangentPlane(epigraphs);
    columns = new int[plane.point.length + 2];
    values = new double[columns.length];
    off = switches == null ? new double[problem.columns()] : switches.value;
    literal = new int[epigraphs.count()];
    offResult = new double[epigraphs.count()];
    for (int k = 0; k < literal.length; k++) {
      Epigraph epigraph = epigraphs.get(k);
      plane.gather(epigraph, off, problem.lower, problem.upper);
      offResult[k] = plane.value(epigraph);
      literal[k] =
          switches != null && Double.isFinite(offResult[k])
              ? switches.commonLiteral(epigraph.arguments())
              : Switches.NONE;
    }
  }

  boolean isSwitched(int k) {
    return literal[k] != Switches.NONE;
  }

  /** Finds the plane that cuts deepest at x, and returns how far it lies above the result. */
  double aim(int k, double[] x) {
    Epigraph epigraph = epigraphs.get(k);
    int[] arguments = epigraph.arguments();
    double opening = opening(k, x);
    for (int a = 0; a < arguments.length; a++) {
      int j = arguments[a];
      double at = opening >= LEAST_OPENING ? off[j] + (x[j] - off[j]) / opening : x[j];
      plane.point[a] = clamp(j, at);
    }
    boolean isDrawn = draw(epigraph);
    boolean isSteep = !isDrawn || (plane.steepest(epigraph) > STEEP && !epigraph.isSquare());
    if (isSteep || (arguments.length >= MANY_ARGUMENTS && !isSwitched(k))) {
      support(epigraph, x);
    }
    return violation(k, x);
  }

  /** Whether the LP would notice a violation of the plane in hand. */
  boolean exceeds(int k, double violation, double tolerance) {
    return violation > tolerance * Math.max(1, plane.steepest(epigraphs.get(k)));
  }

  /**
   * Moves the plane in hand to a grid of powers of two, as coarse as its violation allows. The same
   * rows then come up again, where they would otherwise be nearly parallel.
   */
  void snap(int k, double[] x, double violation) {
    Epigraph epigraph = epigraphs.get(k);
    int j = epigraph.arguments()[0];
    if (epigraph.arguments().length > 1 || problem.integer[j]) {
      return;
    }
    double exact = plane.point[0];
    plane.bend(epigraph, bend);
    plane.point[0] = clamp(j, onGrid(exact, Math.sqrt(8 * SNAPPING_LOSS * violation / bend[0])));
    if (!(plane.touch(epigraph) && violation(k, x) >= violation / 2)) {
      plane.point[0] = exact;
      plane.touch(epigraph);
    }
  }

  /** Adds the row that touches at a whole point, with one argument moved. */
  boolean addAt(int k, double[] arguments, int moved, double value) {
    Epigraph epigraph = epigraphs.get(k);
    for (int a = 0; a < arguments.length; a++) {
      plane.point[a] = clamp(epigraph.arguments()[a], a == moved ? value : arguments[a]);
    }
    return draw(epigraph) && (epigraph.isSquare() || plane.steepest(epigraph) <= STEEP) && add(k);
  }

  /** Adds the row that touches at a point of the problem. */
  boolean addAt(int k, double[] x) {
    Epigraph epigraph = epigraphs.get(k);
    plane.gather(epigraph, x, problem.lower, problem.upper);
    return draw(epigraph) && add(k);
  }

  /** Adds the plane in hand; false if the LP has it, or it has numbers that the LP cannot take. */
  boolean add(int k) {
    Epigraph epigraph = epigraphs.get(k);
    double steepest = plane.steepest(epigraph);
    double negligible = NEGLIGIBLE * Math.max(1, steepest);
    double lower = plane.intercept;
    length = 0;
    for (int a = 0; a < epigraph.arguments().length; a++) {
      int j = epigraph.arguments()[a];
      double slope = plane.slope[a];
      if (Math.abs(slope) > negligible) {
        insert(j, -slope);
      } else if (slope != 0) {
        lower += slope * (slope > 0 ? problem.lower[j] : problem.upper[j]);
      }
    }
    double lift = lift(k);
    if (lift > 10 * negligible) {
      boolean isOne = Implications.isOne(literal[k]);
      insert(Implications.columnOf(literal[k]), isOne ? -lift : lift);
      lower += isOne ? 0 : lift;
    }
    boolean saysNothing = length == 0 && lower <= problem.lower[epigraph.result()];
    if (saysNothing || !Double.isFinite(lower + lift) || steepest > STEEPEST) {
      return false;
    }
    insert(epigraph.result(), 1);
    return lp.addCut(
        lp.pool()
            .add(columns, values, length, lower, Double.POSITIVE_INFINITY, CutKind.TANGENT, null));
  }

  static double onGrid(double value, double widest) {
    double spacing = Math.scalb(1.0, Math.getExponent(widest));
    return widest > 0 && Double.isFinite(widest) ? spacing * Math.rint(value / spacing) : value;
  }

  private double violation(int k, double[] x) {
    Epigraph epigraph = epigraphs.get(k);
    return plane.heightAt(epigraph, x) + (1 - opening(k, x)) * lift(k) - x[epigraph.result()];
  }

  private boolean draw(Epigraph epigraph) {
    return (epigraph.arguments().length == 1 && drawChord(epigraph)) || plane.touch(epigraph);
  }

  private boolean drawChord(Epigraph epigraph) {
    int j = epigraph.arguments()[0];
    if (!problem.integer[j] || problem.lower[j] == problem.upper[j]) {
      return false;
    }
    double at = plane.point[0];
    double below = Math.min(Math.floor(at), problem.upper[j] - 1);
    plane.point[0] = below + 1;
    double right = plane.value(epigraph);
    plane.point[0] = below;
    double left = plane.value(epigraph);
    plane.point[0] = at;
    // Far out, the difference of two values has lost its digits.
    plane.slope[0] = epigraph.isSquare() ? epigraph.curvature() * (below + 0.5) : right - left;
    plane.intercept = left - plane.slope[0] * below;
    return Double.isFinite(plane.intercept) && (epigraph.isSquare() || Math.abs(below) < 1e5);
  }

  /** Bisects on the logarithm of the distance, since the boundary may lie very near the point. */
  private void support(Epigraph epigraph, double[] x) {
    moveToward(epigraph, x, 1);
    double inner = plane.value(epigraph);
    double result = x[epigraph.result()];
    double rise = Math.max(0, inner + 1 + Math.abs(inner) - result);
    double outside = 1e-12;
    double inside = 1;
    for (int k = 0; k < BISECTIONS; k++) {
      double share = Math.sqrt(outside * inside);
      moveToward(epigraph, x, share);
      boolean isInside = plane.value(epigraph) <= result + share * rise;
      inside = isInside ? share : inside;
      outside = isInside ? outside : share;
    }
    moveToward(epigraph, x, inside);
    plane.touchNear(epigraph);
  }

  private void moveToward(Epigraph epigraph, double[] x, double share) {
    plane.gather(epigraph, x, problem.lower, problem.upper);
    for (int a = 0; a < epigraph.arguments().length; a++) {
      plane.point[a] += share * (epigraph.expected()[a] - plane.point[a]);
    }
  }

  private double lift(int k) {
    return isSwitched(k) ? offResult[k] - plane.heightAt(epigraphs.get(k), off) : 0;
  }

  /** λ, which is one for a function without a switch. */
  private double opening(int k, double[] x) {
    if (!isSwitched(k)) {
      return 1;
    }
    double binary = x[Implications.columnOf(literal[k])];
    return Implications.isOne(literal[k]) ? 1 - binary : binary;
  }

  private double clamp(int column, double value) {
    return Math.max(problem.lower[column], Math.min(problem.upper[column], value));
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
