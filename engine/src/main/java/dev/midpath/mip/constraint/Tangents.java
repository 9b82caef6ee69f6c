package dev.midpath.mip.constraint;

import dev.midpath.core.Problem;
import dev.midpath.core.Squares;
import dev.midpath.mip.relax.Relaxation;
import dev.midpath.mip.search.ConstraintKind;
import dev.midpath.mip.search.SearchView;
import dev.midpath.mip.search.Separator;
import dev.midpath.propagate.Switches;
import org.jspecify.annotations.Nullable;

/**
 * The objective's {@link Squares}, which the simplex method meets by outer approximation.
 *
 * <p>The <em>shortfall</em> of a point is what its results lack, at their costs, and so is the most
 * that further tangents could add to the bound. A fractional point gets them while that matters
 * beside the room under the cutoff. An integral point gets them until it is settled, along with
 * those of the best solution (Quesada and Grossmann). If they no longer help, the node is solved as
 * a QP.
 */
public final class Tangents implements ConstraintKind {
  /** Rounds go on while the shortfall is this share of the room under the cutoff. */
  private static final double ROOT_SHARE = 0.01, NODE_SHARE = 0.2;

  /** Without a cutoff, the room is taken to be this share of the objective. */
  private static final double USUAL_GAP = 0.02;

  private static final int MOST_ROOT_ROUNDS = 200, MOST_NODE_ROUNDS = 3;
  private static final int MOST_ENFORCING_ROUNDS = 30;

  /** A square gets a row only if it lacks this share of what the mean one does. */
  private static final double LEAST_SHARE_OF_MEAN = 0.1;

  /** A row may give up this share of its violation to lie on the grid. */
  private static final double SNAPPING_LOSS = 0.1;

  /** The LP would not notice a violation below this share of a row's largest coefficient. */
  private static final double UNNOTICED = 2e-7;

  /** A cut leaves the LP after so many idle rounds. */
  private static final int LP_AGE = 5;

  /** The pool ages once in so many rounds, and keeps rows for so many of those. */
  private static final int ROUNDS_PER_POOL_AGE = 100, POOL_AGE = 50;

  /** The first tangents of an unbounded argument lie this share of its unit to either side. */
  private static final double SPREAD = 0.25;

  /**
   * The plain relaxation spreads itself thinly over all switched columns, and the perspective puts
   * more on fewer. With tangents only at the thin values, each round would cut off just those few.
   */
  private static final double[] SWITCHED_MULTIPLES = {2, 6};

  private final SearchView search;
  private final Relaxation lp;
  private final Squares squares;
  private final TangentRows rows;
  private final double[] point;
  private final double[] violation;
  private double @Nullable [] touchedGuide;
  private long node = -1;
  private long allRounds;
  private int rounds;
  private int enforcingRounds;
  private double lastBound;
  private boolean askedForQp;

  /**
   * @param switches null for plain tangents alone
   */
  public Tangents(SearchView search, @Nullable Switches switches) {
    this.search = search;
    lp = search.relaxation();
    squares = lp.stated().squares;
    rows = new TangentRows(lp, switches);
    point = new double[squares.count()];
    violation = new double[squares.count()];
    if (lp.cuts() == 0 && lp.method() != Relaxation.Method.INTERIOR_POINT) {
      for (int k = 0; k < squares.count(); k++) {
        if (lp.stated().matrix.columnLength(squares.result()[k]) == 0) {
          seed(k);
        }
      }
    }
  }

  private void seed(int k) {
    int j = squares.argument()[k];
    Problem problem = lp.stated();
    double expected = squares.expected()[k];
    if (!rows.isSwitched(k) || Double.isInfinite(problem.upper[j] - problem.lower[j])) {
      surround(k, expected);
      return;
    }
    for (double multiple : SWITCHED_MULTIPLES) {
      double at = Math.max(problem.lower[j], Math.min(problem.upper[j], multiple * expected));
      rows.add(k, rows.snapped(k, at, squares.at(k, at / 16)));
    }
  }

  @Override
  public Separator.Result separate(double[] x) {
    followSearch();
    if (lp.method() == Relaxation.Method.INTERIOR_POINT || askedForQp) {
      return Separator.Result.NOTHING;
    }
    if (lp.wasSolvedAsQp()) {
      askedForQp = true;
      return surroundAll(x);
    }
    boolean atRoot = search.depth() == 0;
    double cutoff = search.solutions().goodEnough();
    double usual = USUAL_GAP * Math.max(1, Math.abs(lp.estimate()));
    double room = Double.isFinite(cutoff) ? cutoff - lp.estimate() : usual;
    double shortfall = measure(x);
    boolean matters = shortfall > (atRoot ? ROOT_SHARE * Math.min(room, usual) : NODE_SHARE * room);
    if (!matters || rounds >= (atRoot ? MOST_ROOT_ROUNDS : MOST_NODE_ROUNDS)) {
      return Separator.Result.NOTHING;
    }
    rounds++;
    return addRound(shortfall) ? Separator.Result.CHANGED : Separator.Result.NOTHING;
  }

  @Override
  public Separator.Result enforce() {
    if (lp.wasSolvedAsQp() || enforcingRounds++ > 2 * MOST_ENFORCING_ROUNDS) {
      return Separator.Result.NOTHING;
    }
    boolean changed = enforcingRounds <= MOST_ENFORCING_ROUNDS && addRound(measure(lp.values()));
    changed |= touchBestSolution();
    if (!changed) {
      askedForQp = true;
      lp.solveNextAsQp();
    }
    return Separator.Result.CHANGED;
  }

  private void followSearch() {
    if (node != search.nodeNumber()) {
      node = search.nodeNumber();
      rounds = 0;
      enforcingRounds = 0;
      askedForQp = false;
      lastBound = Double.NEGATIVE_INFINITY;
    }
  }

  /** Finds each square's best line, and returns the shortfall. */
  private double measure(double[] x) {
    double[] cost = lp.stated().cost;
    double shortfall = 0;
    for (int k = 0; k < point.length; k++) {
      point[k] = rows.touchingPoint(k, x);
      violation[k] = Math.max(0, rows.violation(k, point[k], x));
      shortfall += cost[squares.result()[k]] * violation[k];
    }
    search.run().meter().add(10.0 * point.length);
    return shortfall;
  }

  private boolean addRound(double shortfall) {
    double[] cost = lp.stated().cost;
    double least = LEAST_SHARE_OF_MEAN * shortfall / point.length;
    lp.ageCuts();
    boolean changed = false;
    for (int k = 0; k < point.length; k++) {
      if (cost[squares.result()[k]] * violation[k] >= least
          && violation[k] > UNNOTICED * Math.max(1, Math.abs(rows.slope(k, point[k])))) {
        changed |= rows.add(k, rows.snapped(k, point[k], SNAPPING_LOSS * violation[k]));
      }
    }
    // Rows go only when the bound has risen, so that the same ones cannot come and go for ever.
    if (changed && lp.estimate() > lastBound) {
      lastBound = lp.estimate();
      lp.dropCuts(LP_AGE);
    }
    if (++allRounds % ROUNDS_PER_POOL_AGE == 0) {
      lp.pool().age(POOL_AGE);
    }
    return changed;
  }

  private boolean touchBestSolution() {
    double[] guide = search.solutions().guide();
    boolean changed = false;
    for (int k = 0; guide != null && guide != touchedGuide && k < point.length; k++) {
      double at = guide[squares.argument()[k]];
      changed |= Math.abs(rows.slope(k, at)) > UNNOTICED && rows.add(k, at);
    }
    touchedGuide = guide;
    return changed;
  }

  /** For an LP that has failed or had a ray, and is to go on from the QP's optimum. */
  private Separator.Result surroundAll(double[] x) {
    int before = lp.cuts();
    for (int k = 0; k < point.length; k++) {
      surround(k, x[squares.argument()[k]]);
    }
    return lp.cuts() > before ? Separator.Result.CHANGED : Separator.Result.NOTHING;
  }

  /** Slopes on both sides of those at a QP's optimum keep the LP bounded, rounding or not. */
  private void surround(int k, double value) {
    int j = squares.argument()[k];
    Problem problem = lp.stated();
    double spread = Math.max(problem.integer[j] ? 1 : 0, SPREAD / squares.curvature()[k]);
    double loss = squares.at(k, spread / 4);
    if (Double.isFinite(problem.upper[j] - problem.lower[j])) {
      rows.add(k, rows.snapped(k, value, loss));
      return;
    }
    for (int side = -1; side <= 1; side += 2) {
      double at = Math.max(problem.lower[j], Math.min(problem.upper[j], value + side * spread));
      rows.add(k, rows.snapped(k, at, loss));
    }
  }
}
