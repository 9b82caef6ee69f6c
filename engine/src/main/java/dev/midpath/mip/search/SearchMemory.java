package dev.midpath.mip.search;

import dev.midpath.core.Renumbering;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * What the searches of one model leave for the next, in the rows and columns of that model. All of
 * it only guides a search, so it may be out of date in any way.
 */
public final class SearchMemory {
  /**
   * Half of what makes a column reliable. Sparing it all strong branching saves a little more on
   * small trees, but makes some large ones several times larger.
   */
  private static final int KEPT_OBSERVATIONS = 2;

  /** A solution is likely the best if its gap is at most this many times the usual one. */
  private static final double LIKELY_WITHIN = 3;

  /** Pseudocosts and gaps are in the objective's units, and go if this share of it has changed. */
  private static final double MOST_CHANGE = 0.5;

  private double[] costs = {};
  private Pseudocosts pseudocosts = new Pseudocosts(0);

  /** False in the first search for an objective, which goes as it would without a memory. */
  private boolean hasPast;

  private List<CutRound> cuts = List.of();
  private BitSet presolvedAway = new BitSet();

  /** The most work that a search has done before its tree, which is about a cold root's. */
  private double dearestRoot;

  /** How far above their roots' bounds the last searches ended, as a running mean. */
  private double usualGap = Double.NaN;

  private double rootBound = Double.NaN;

  /** Follows the rows and columns that were added, removed or moved. */
  public void renumber(Renumbering rows, Renumbering columns) {
    if (costs.length == 0) {
      return;
    }
    int[] places = columns.places();
    double[] carriedCosts = new double[columns.origin().length];
    Arrays.fill(carriedCosts, Double.NaN);
    Pseudocosts carried = new Pseudocosts(carriedCosts.length);
    BitSet away = new BitSet();
    for (int old = 0; old < costs.length; old++) {
      int j = Renumbering.placeOf(old, places);
      if (j != Renumbering.GONE) {
        carriedCosts[j] = costs[old];
        away.set(j, presolvedAway.get(old));
        carried.adopt(j, pseudocosts, old, KEPT_OBSERVATIONS);
      }
    }
    costs = carriedCosts;
    presolvedAway = away;
    pseudocosts = carried;
    int[] rowPlaces = rows.places();
    cuts.forEach(round -> round.renumber(rowPlaces, places));
  }

  /** Precedes a search of the model with these costs. */
  public void begin(double[] newCosts) {
    double change = 0;
    double size = 0;
    for (int j = 0; j < Math.min(costs.length, newCosts.length); j++) {
      if (!Double.isNaN(costs[j])) {
        change += Math.abs(newCosts[j] - costs[j]);
        size += Math.max(Math.abs(newCosts[j]), Math.abs(costs[j]));
      }
    }
    hasPast = costs.length > 0 && change <= MOST_CHANGE * size;
    if (!hasPast) {
      pseudocosts = new Pseudocosts(0);
      usualGap = Double.NaN;
      dearestRoot = 0;
    }
    costs = newCosts;
    pseudocosts.growTo(costs.length);
    rootBound = Double.NaN;
  }

  /** Follows a search, given its best objective or infinity. */
  public void end(double objective) {
    double gap = objective - rootBound;
    if (Double.isFinite(gap)) {
      usualGap = Double.isNaN(usualGap) ? gap : (usualGap + gap) / 2;
    }
  }

  /** How the last root found its cuts, in the order of its rounds. */
  public List<CutRound> cuts() {
    return cuts;
  }

  public void keepCuts(List<CutRound> rounds) {
    cuts = rounds;
  }

  /** The columns that the last presolve removed. Cuts come back best if the same ones go. */
  public BitSet presolvedAway() {
    return presolvedAway;
  }

  public void notePresolve(int columns, int[] survivors) {
    presolvedAway = new BitSet();
    presolvedAway.set(0, columns);
    Arrays.stream(survivors).forEach(presolvedAway::clear);
  }

  /**
   * Takes the work that has gone before a tree, and returns what it would have been in a cold
   * solve. A tree is no harder for following a root that was cheap.
   */
  double asIfCold(double rootWork) {
    dearestRoot = Math.max(dearestRoot, rootWork);
    return dearestRoot;
  }

  /** Whether a solution is about as near to the root's bound as the last searches' best were. */
  public boolean isLikelyBest(double objective, double bound) {
    return objective - bound <= LIKELY_WITHIN * usualGap;
  }

  /** Gives a stage the pseudocosts of the columns that earlier searches have tried. */
  void teach(SearchState search) {
    for (int j : search.problem().integerColumns()) {
      int original = search.stage().postsolve().originalColumn(j);
      if (hasPast && original < costs.length) {
        search.pseudocosts().adopt(j, pseudocosts, original, KEPT_OBSERVATIONS);
      }
    }
  }

  void learn(SearchState search) {
    rootBound = Double.isNaN(rootBound) ? search.statistics().rootBound : rootBound;
    for (int j : search.problem().integerColumns()) {
      int original = search.stage().postsolve().originalColumn(j);
      if (original < costs.length) {
        pseudocosts.adopt(original, search.pseudocosts(), j, KEPT_OBSERVATIONS);
      }
    }
  }
}
