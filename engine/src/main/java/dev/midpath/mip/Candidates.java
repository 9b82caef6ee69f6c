package dev.midpath.mip;

import dev.midpath.core.Gates;
import dev.midpath.core.Implications;
import dev.midpath.lp.NodeRelaxation;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import dev.midpath.propagate.Domain;
import org.jspecify.annotations.Nullable;

/** The columns that a node may be split on, and the split last settled on. */
final class Candidates {
  /** The first entries are those that {@link #list} found. */
  final int[] columns;

  int column;

  /** The down child keeps values up to this, and the up child those from one more. */
  double split;

  double value;

  private final Stage stage;
  private final Domain domain;
  private final int[] integers;
  private final double integrality;
  private final double tolerance;
  private final Split fallback;

  Candidates(Stage stage, Domain domain, Settings settings) {
    this.stage = stage;
    this.domain = domain;
    integers = stage.problem().integerColumns();
    integrality = settings.get(OptionTable.INTEGRALITY);
    tolerance = settings.get(OptionTable.MIP_FEASIBILITY);
    columns = new int[integers.length];
    fallback = new Split(integers);
  }

  /**
   * Lists the fractional columns, and implied integers only if there is no other.
   *
   * @param indicator the relaxation, if it stopped early and alone can tell what is fractional
   */
  int list(double[] x, @Nullable NodeRelaxation indicator) {
    int count = 0;
    boolean onlyImplied = true;
    for (int j : integers) {
      if (Math.abs(x[j] - Math.rint(x[j])) > integrality
          && (indicator == null || indicator.looksFractional(j))) {
        if (onlyImplied && !stage.implied()[j]) {
          onlyImplied = false;
          count = 0;
        }
        if (onlyImplied || !stage.implied()[j]) {
          columns[count++] = j;
        }
      }
    }
    return count;
  }

  boolean lieWithinBounds(double[] x) {
    for (int j : integers) {
      if (x[j] < domain.lower[j] - integrality || x[j] > domain.upper[j] + integrality) {
        return false;
      }
    }
    return true;
  }

  void splitAt(int chosen, double at) {
    column = chosen;
    value = at;
    split = Math.floor(at);
  }

  /** For a node with nothing fractional that stays open; false if every integer column is fixed. */
  boolean chooseUnfixed(double[] x) {
    Gates gates = stage.gates();
    for (int k = 0; k < gates.count(); k++) {
      if (gates.isShut(k, x) && Math.abs(x[gates.column[k]]) > tolerance && choose(k)) {
        return true;
      }
    }
    if (!fallback.chooseUnfixed(x, domain.lower, domain.upper)) {
      return false;
    }
    column = fallback.column;
    value = fallback.value;
    split = fallback.split;
    return true;
  }

  /** For a node whose LP is unbounded, which says nothing while some gate may yet shut. */
  boolean chooseOpenGate() {
    for (int k = 0; k < stage.gates().count(); k++) {
      if (choose(k)) {
        return true;
      }
    }
    return false;
  }

  private boolean choose(int gate) {
    splitAt(Implications.columnOf(stage.gates().literal[gate]), 0.5);
    return !domain.isFixed(column);
  }
}
