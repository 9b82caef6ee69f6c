package dev.midpath.generation;

import dev.midpath.core.Basis;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.lp.NodeRelaxation;
import dev.midpath.lp.SimplexRelaxation;
import dev.midpath.option.OptionTable;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Chooses a column to branch on by pseudocosts. Where the node has a basis, columns with no history
 * are first tried by a few dual simplex pivots on each side. It proves nothing, so rows and columns
 * that are not yet generated do not matter.
 */
final class Brancher {
  private static final int MOST_TRIALS = 8;
  private static final int PIVOTS_PER_TRIAL = 50;

  /** Keeps a side that gains nothing from hiding the other side's gain in their product. */
  private static final double LEAST_GAIN = 1e-6;

  /** The mean rise of the objective per unit that a column is moved, down and up. */
  private static final class History {
    final double[] sum = new double[2];
    final int[] count = new int[2];

    void add(int side, double rate) {
      sum[side] += rate;
      count[side]++;
    }

    double rate(int side, double otherwise) {
      return count[side] == 0 ? otherwise : sum[side] / count[side];
    }
  }

  private final Map<Integer, History> histories = new HashMap<>();
  private final History overall = new History();
  private final Run run;

  Brancher(Run run) {
    this.run = run.silent();
  }

  /** Records what moving a column by this signed distance added to the bound. */
  void learn(int column, double distance, double rise) {
    if (Double.isFinite(rise)) {
      int side = distance > 0 ? 1 : 0;
      double rate = Math.max(0, rise) / Math.abs(distance);
      histories.computeIfAbsent(column, unused -> new History()).add(side, rate);
      overall.add(side, rate);
    }
  }

  /** An integer column whose value is not whole, or −1 if there is none. */
  int choose(Problem lp, LpSolution point, double cutoff) {
    double[] x = point.x;
    double integrality = run.settings().get(OptionTable.INTEGRALITY);
    List<Integer> inexact =
        IntStream.of(lp.integerColumns())
            .filter(j -> x[j] > lp.lower[j] && x[j] < lp.upper[j] && fraction(x[j]) > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -fraction(x[j])))
            .toList();
    List<Integer> candidates = inexact.stream().filter(j -> fraction(x[j]) > integrality).toList();
    if (candidates.size() <= 1) {
      return inexact.isEmpty() ? -1 : inexact.get(0);
    }
    List<Integer> untried =
        candidates.stream().filter(j -> !histories.containsKey(j)).limit(MOST_TRIALS).toList();
    if (point.basis != null && !untried.isEmpty()) {
      tryOut(untried, lp, point, point.basis, cutoff);
    }
    return Collections.max(candidates, Comparator.comparingDouble(j -> score(j, x[j])));
  }

  private void tryOut(
      List<Integer> columns, Problem lp, LpSolution point, Basis basis, double cutoff) {
    int[] changing = columns.stream().mapToInt(Integer::intValue).toArray();
    double tolerance = run.settings().get(OptionTable.MIP_FEASIBILITY);
    SimplexRelaxation trial = new SimplexRelaxation(lp, changing, tolerance, run);
    trial.startFrom(basis);
    if (trial.solve(lp.lower, lp.upper, Double.POSITIVE_INFINITY, false)
            != NodeRelaxation.Verdict.SOLVED
        || !trial.mark()) {
      return;
    }
    double objective = lp.objective(point.x);
    double closing = Double.isFinite(cutoff) ? cutoff - objective : 1 + Math.abs(objective);
    for (int j : changing) {
      for (double target : new double[] {Math.floor(point.x[j]), Math.ceil(point.x[j])}) {
        double[] lower = lp.lower.clone();
        double[] upper = lp.upper.clone();
        (target < point.x[j] ? upper : lower)[j] = target;
        boolean infeasible =
            trial.probe(lower, upper, cutoff, PIVOTS_PER_TRIAL)
                == NodeRelaxation.Verdict.INFEASIBLE;
        learn(
            j,
            target - point.x[j],
            infeasible ? closing : Math.min(closing, trial.estimate() - objective));
        trial.rollBack(lp.lower, lp.upper);
      }
    }
  }

  private double score(int column, double value) {
    History history = histories.getOrDefault(column, overall);
    double down = history.rate(0, overall.rate(0, 1)) * (value - Math.floor(value));
    double up = history.rate(1, overall.rate(1, 1)) * (Math.ceil(value) - value);
    return Math.max(LEAST_GAIN, down) * Math.max(LEAST_GAIN, up);
  }

  private static double fraction(double value) {
    return Math.abs(value - Math.rint(value));
  }
}
