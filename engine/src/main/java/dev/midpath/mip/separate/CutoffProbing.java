package dev.midpath.mip.separate;

import dev.midpath.core.WorkMeter;
import dev.midpath.mip.search.SearchView;
import dev.midpath.mip.search.Separator;
import dev.midpath.propagate.Cause;
import dev.midpath.propagate.Domain;
import java.util.Arrays;

/**
 * Fixes the binaries at the root of which one value propagates to no better solution. Presolve
 * could not know that, since it had no cutoff. Each better solution allows another pass, which goes
 * on where the last one stopped, the longest columns first.
 */
public final class CutoffProbing implements Separator {
  /** Trials in vain may take this share of the search's work. */
  private static final double SHARE = 0.02;

  /** A fixing earns this many times the work of its trials. */
  private static final double REWARD = 4;

  private final SearchView search;
  private final WorkMeter meter;
  private int[] order = {};
  private int next;
  private double probedUnder = Double.POSITIVE_INFINITY;
  private double debt;

  public CutoffProbing(SearchView search) {
    this.search = search;
    meter = search.run().meter();
  }

  @Override
  public Result separate(double[] x) {
    double cutoff = search.solutions().cutoff();
    Domain domain = search.domain();
    if (domain.level() > 0 || search.depth() > 0 || !(cutoff < probedUnder)) {
      return Result.NOTHING;
    }
    if (probedUnder == Double.POSITIVE_INFINITY) {
      order = longestFirst();
    }
    probedUnder = cutoff;
    domain.setCutoff(cutoff);
    boolean changed = !domain.propagate();
    double allowed = SHARE * meter.total();
    for (int k = 0; k < order.length && debt < allowed && mayGoOn(); k++) {
      int j = order[next];
      next = (next + 1) % order.length;
      double before = meter.total();
      boolean fixes =
          domain.upper[j] - domain.lower[j] == 1 && (rulesOut(j, true) || rulesOut(j, false));
      debt += (fixes ? 1 - REWARD : 1) * (meter.total() - before);
      changed |= fixes;
    }
    return changed ? Result.CHANGED : Result.NOTHING;
  }

  private boolean mayGoOn() {
    return !search.domain().hasFailed() && !search.run().deadline().reached();
  }

  private boolean rulesOut(int j, boolean up) {
    Domain domain = search.domain();
    double value = up ? domain.upper[j] : domain.lower[j];
    domain.descend();
    domain.fix(j, value);
    boolean fails = !domain.propagate();
    domain.backtrack(0);
    if (fails) {
      domain.tighten(j, up, value + (up ? -1 : 1), Cause.PROBING);
      domain.propagate();
    }
    return fails;
  }

  private int[] longestFirst() {
    return Arrays.stream(search.problem().integerColumns())
        .mapToLong(j -> ((long) -search.problem().matrix.columnLength(j) << 32) | j)
        .sorted()
        .mapToInt(key -> (int) key)
        .toArray();
  }
}
