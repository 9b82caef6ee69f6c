package dev.midpath.mip.constraint;

import dev.midpath.mip.search.Branching;
import dev.midpath.mip.search.Candidates;
import dev.midpath.mip.search.ConstraintKind;
import dev.midpath.mip.search.SearchView;
import dev.midpath.option.OptionTable;
import dev.midpath.propagate.Domain;

/** The integer columns take whole values. */
public final class Integrality implements ConstraintKind {
  private final SearchView search;
  private final double tolerance;
  private final boolean[] implied;
  private int[] integers = new int[0];
  private int columns;

  public Integrality(SearchView search) {
    this.search = search;
    tolerance = search.run().settings().get(OptionTable.INTEGRALITY);
    implied = search.stage().implied();
  }

  /** The fractional columns of the highest priority. Among those, implied integers come last. */
  @Override
  public void listCandidates(double[] x, boolean isEarly, Candidates candidates) {
    int before = candidates.count;
    long highest = Long.MIN_VALUE;
    for (int j : integers()) {
      if (Math.abs(x[j] - Math.rint(x[j])) > tolerance
          && (!isEarly || search.relaxation().looksFractional(j))) {
        boolean isImplied = j < implied.length && implied[j];
        long rank = 2L * search.stage().postsolve().priority(j) + (isImplied ? 0 : 1);
        if (rank > highest) {
          highest = rank;
          candidates.count = before;
        }
        if (rank == highest) {
          candidates.add(j);
        }
      }
    }
  }

  /** The unfixed column that is farthest from an integer. */
  @Override
  public boolean proposeBranching(double[] x, Branching branching) {
    Domain domain = search.domain();
    double farthest = -1;
    for (int j : integers()) {
      double inside = domain.clamp(j, Double.isFinite(x[j]) ? x[j] : 0);
      double distance = Math.abs(inside - Math.rint(inside));
      double below = Math.min(Math.floor(inside), domain.upper[j] - 1);
      // Beyond 2⁵³, adding one changes nothing and a child would equal its parent.
      boolean splits = domain.lower[j] <= below && below < domain.upper[j] && below + 1 > below;
      if (splits && distance > farthest) {
        farthest = distance;
        branching.splitAt(j, inside, below);
      }
    }
    return farthest >= 0;
  }

  private int[] integers() {
    if (columns != search.problem().columns()) {
      columns = search.problem().columns();
      integers = search.problem().integerColumns();
    }
    return integers;
  }
}
