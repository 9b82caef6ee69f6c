package dev.midpath.mip.constraint;

import dev.midpath.mip.relax.Relaxation;
import dev.midpath.mip.search.ConstraintKind;
import dev.midpath.mip.search.SearchView;
import dev.midpath.mip.search.Separator;
import dev.midpath.option.OptionTable;
import dev.midpath.propagate.Switches;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Epigraphs}, which the simplex method meets by outer approximation.
 *
 * <p>A fractional point gets tangents while its {@link Shortfall} matters beside the room under the
 * cutoff, or clearly breaks a row. An integral point gets them until it is settled, along with
 * those of the best solution (Quesada and Grossmann). If they no longer help, the interior point
 * solves the node on the functions themselves.
 */
public final class Tangents implements ConstraintKind {
  /** Rounds go on while the shortfall is this share of the room under the cutoff. */
  private static final double ROOT_SHARE = 0.01, NODE_SHARE = 0.2;

  /** Or while it breaks a row by this share. */
  private static final double ROOT_BREAK = 1e-3, NODE_BREAK = 0.03;

  /** At an integral point, the NLP for its integers waits until no row is broken by more. */
  private static final double INTEGRAL_BREAK = 1e-4;

  /** Without a cutoff, the room is taken to be this share of the objective. */
  private static final double USUAL_GAP = 0.02;

  private static final int MOST_ROOT_ROUNDS = 200, MOST_NODE_ROUNDS = 3;
  private static final int MOST_ENFORCING_ROUNDS = 30;

  /** Rounds that only mend rows end once so many in a row have left the bound where it was. */
  private static final int MOST_IDLE_ROUNDS = 3;

  /** A function with a price gets a row only if it lacks this share of what the mean one does. */
  private static final double LEAST_SHARE_OF_MEAN = 0.1;

  /** The LP would not notice a violation below this share of a row's largest coefficient. */
  private static final double UNNOTICED = 2e-7;

  /** A cut leaves the LP after so many idle rounds. */
  private static final int LP_AGE = 5;

  /** The pool ages once in so many rounds, and keeps rows for so many of those. */
  private static final int ROUNDS_PER_POOL_AGE = 100, POOL_AGE = 50;

  private final SearchView search;
  private final Relaxation lp;
  private final TangentRows rows;
  private final FirstTangents first;
  private final Shortfall shortfall;
  private final int[] integers;
  private final double integrality;
  private double @Nullable [] touchedGuide;
  private long node = -1;
  private long allRounds;
  private int rounds;
  private int idleRounds;
  private int enforcingRounds;
  private double lastBound;
  private boolean askedForCurves;

  /**
   * @param switches null for plain tangents alone
   */
  public Tangents(SearchView search, @Nullable Switches switches) {
    this.search = search;
    lp = search.relaxation();
    rows = new TangentRows(lp, switches);
    first = new FirstTangents(lp.stated(), rows);
    shortfall = new Shortfall(lp, rows);
    integers = lp.stated().isCurved() ? lp.stated().integerColumns() : new int[0];
    integrality = search.run().settings().get(OptionTable.INTEGRALITY);
    if (lp.cuts() == 0 && lp.method() != Relaxation.Method.INTERIOR_POINT) {
      first.seed();
    }
  }

  @Override
  public Separator.Result separate(double[] x) {
    followSearch();
    if (lp.method() == Relaxation.Method.INTERIOR_POINT || askedForCurves) {
      return Separator.Result.NOTHING;
    }
    if (lp.wasSolvedOnCurves()) {
      // The LP has failed or had a ray, and is to go on from the true optimum.
      askedForCurves = true;
      return resultOf(first.surround(x));
    }
    search.run().meter().add(shortfall.measure(x));
    if (!wantsRound(x)) {
      return Separator.Result.NOTHING;
    }
    rounds++;
    return resultOf(addRound(x));
  }

  @Override
  public Separator.Result enforce() {
    if (lp.wasSolvedOnCurves() || enforcingRounds++ > 2 * MOST_ENFORCING_ROUNDS) {
      return Separator.Result.NOTHING;
    }
    search.run().meter().add(shortfall.measure(lp.values()));
    boolean changed = enforcingRounds <= MOST_ENFORCING_ROUNDS && addRound(lp.values());
    changed |= touchBestSolution();
    if (!changed) {
      askedForCurves = true;
      lp.solveNextOnCurves();
    }
    return Separator.Result.CHANGED;
  }

  private static Separator.Result resultOf(boolean changed) {
    return changed ? Separator.Result.CHANGED : Separator.Result.NOTHING;
  }

  private void followSearch() {
    if (node != search.nodeNumber()) {
      node = search.nodeNumber();
      rounds = 0;
      idleRounds = 0;
      enforcingRounds = 0;
      askedForCurves = false;
      lastBound = Double.NEGATIVE_INFINITY;
    }
  }

  private boolean wantsRound(double[] x) {
    boolean atRoot = search.depth() == 0;
    int most = atRoot ? MOST_ROOT_ROUNDS : MOST_NODE_ROUNDS;
    if (shortfall.worstBreak > INTEGRAL_BREAK && isIntegral(x)) {
      return rounds < most + MOST_ENFORCING_ROUNDS;
    }
    double cutoff = search.solutions().goodEnough();
    double usual = USUAL_GAP * Math.max(1, Math.abs(lp.estimate()));
    double room = Double.isFinite(cutoff) ? cutoff - lp.estimate() : usual;
    boolean hasRisen = lp.estimate() > lastBound + UNNOTICED * usual;
    idleRounds = hasRisen ? 0 : idleRounds + 1;
    boolean breaks = shortfall.worstBreak > (atRoot ? ROOT_BREAK : NODE_BREAK);
    return rounds < most
        && (shortfall.total > (atRoot ? ROOT_SHARE * Math.min(room, usual) : NODE_SHARE * room)
            || (breaks && idleRounds < (atRoot ? MOST_IDLE_ROUNDS : 1)));
  }

  private boolean isIntegral(double[] x) {
    for (int j : integers) {
      if (Math.abs(x[j] - Math.rint(x[j])) > integrality) {
        return false;
      }
    }
    return true;
  }

  private boolean addRound(double[] x) {
    lp.ageCuts();
    boolean changed = false;
    for (int k = 0; k < shortfall.violation.length; k++) {
      if (shortfall.matters(k, LEAST_SHARE_OF_MEAN)) {
        double violation = rows.aim(k, x);
        if (rows.exceeds(k, violation, UNNOTICED)) {
          rows.snap(k, x, violation);
          changed |= rows.add(k);
        }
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
    for (int k = 0; guide != null && guide != touchedGuide && k < shortfall.violation.length; k++) {
      changed |= rows.addAt(k, guide);
    }
    touchedGuide = guide;
    return changed;
  }
}
