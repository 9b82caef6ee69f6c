package dev.midpath.mip.constraint;

import dev.midpath.core.Gates;
import dev.midpath.core.Implications;
import dev.midpath.mip.search.Branching;
import dev.midpath.mip.search.ConstraintKind;
import dev.midpath.mip.search.SearchView;
import dev.midpath.option.OptionTable;

/**
 * While a binary has one of its values, a column is zero. Indicator rows, ordered sets and
 * semi-continuous columns all come to this, where no row with a safe constant can say it. The
 * domain propagates these {@link Gates}.
 */
public final class Indicators implements ConstraintKind {
  private final SearchView search;
  private final Gates gates;
  private final double tolerance;

  public Indicators(SearchView search) {
    this.search = search;
    gates = search.stage().gates();
    tolerance = search.run().settings().get(OptionTable.MIP_FEASIBILITY);
  }

  @Override
  public boolean holdsAt(double[] x) {
    return gates.hold(x, tolerance);
  }

  @Override
  public boolean proposeBranching(double[] x, Branching branching) {
    for (int k = 0; k < gates.count(); k++) {
      if (gates.isShut(k, x) && Math.abs(x[gates.column()[k]]) > tolerance && split(k, branching)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean proposeBranchingOnRay(Branching branching) {
    for (int k = 0; k < gates.count(); k++) {
      if (split(k, branching)) {
        return true;
      }
    }
    return false;
  }

  private boolean split(int gate, Branching branching) {
    int binary = Implications.columnOf(gates.literal()[gate]);
    branching.splitAt(binary, 0.5, 0);
    return !search.domain().isFixed(binary);
  }
}
