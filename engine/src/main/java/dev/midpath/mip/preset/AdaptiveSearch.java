package dev.midpath.mip.preset;

import dev.midpath.core.Problem;
import dev.midpath.mip.heuristic.Agreement;
import dev.midpath.mip.heuristic.Bandit;
import dev.midpath.mip.heuristic.BudgetedHeuristic;
import dev.midpath.mip.heuristic.Diving;
import dev.midpath.mip.heuristic.FixAndPropagate;
import dev.midpath.mip.heuristic.GraphNeighbours;
import dev.midpath.mip.heuristic.LocalSearch;
import dev.midpath.mip.heuristic.Mutation;
import dev.midpath.mip.heuristic.Neighbourhood;
import dev.midpath.mip.heuristic.NeighbourhoodRule;
import dev.midpath.mip.heuristic.Proximity;
import dev.midpath.mip.heuristic.Workbench;
import dev.midpath.mip.search.Heuristic;
import dev.midpath.mip.search.ScheduledHeuristic;
import dev.midpath.mip.search.ScheduledHeuristic.Timing;
import dev.midpath.mip.search.SearchStatistics;
import dev.midpath.mip.search.SearchView;
import dev.midpath.mip.search.StoredStart;
import dev.midpath.option.SearchPart;
import dev.midpath.option.Settings;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * The heuristics that work from the root's bounds, as arms of a bandit, and their share of work.
 */
final class AdaptiveSearch {
  /** The base share of the tree's work. */
  private static final double SHARE = 0.08;

  /** The share while there is no solution, or a poor one and no end in sight. */
  private static final double NEEDY_SHARE = 0.3;

  /**
   * While the tree is long, it may go beyond that share, and fail for this many times the work that
   * led to its last success.
   */
  private static final double PATIENCE = 1;

  /** But it never takes more than this share of the tree's work. */
  private static final double MOST_SHARE = 0.8;

  /** With a larger relative gap, a dive is likely to beat the best solution. */
  private static final double POOR_GAP = 0.15;

  private final SearchView search;
  private final Toolkit toolkit;
  private final BudgetedHeuristic bandit;
  private final double weight;

  /** What was spent before the tree began, on a thread that had nothing else to do. */
  private double spentFreely;

  AdaptiveSearch(SearchView search, Toolkit toolkit) {
    this.search = search;
    this.toolkit = toolkit;
    bandit = toolkit.budgeted(this::bandit);
    weight = Budgets.heuristicWeight(search.run().settings());
  }

  static boolean hasArms(Settings settings) {
    return settings.uses(SearchPart.NEIGHBOURHOODS)
        || settings.uses(SearchPart.FEASIBILITY_JUMP)
        || settings.uses(SearchPart.FIX_AND_PROPAGATE);
  }

  ScheduledHeuristic schedule() {
    return new ScheduledHeuristic(
        Timing.BETWEEN_NODES, bandit, this::isDue, () -> Budgets.adaptive(search));
  }

  /** Where the tree is expected to be small, even the first run waits until its share is earned. */
  private boolean isDue() {
    SearchStatistics statistics = search.statistics();
    double treeWork = weight * statistics.treeWork;
    double budget = Budgets.adaptive(search);
    if ((statistics.cutsDeferred && hasSolution() ? SHARE : 1) * treeWork <= budget) {
      spentFreely = bandit.spent();
      return false;
    }
    double earned = statistics.isTreeLong ? (1 + PATIENCE) * bandit.spentAtLastSuccess() : 0;
    boolean isNeedy = !hasSolution() || (statistics.isTreeLong && isPoor());
    double allowed = (isNeedy ? NEEDY_SHARE : SHARE) * treeWork + earned;
    return bandit.spent() - spentFreely < Math.min(allowed, MOST_SHARE * treeWork);
  }

  private Heuristic bandit(Workbench bench) {
    Settings settings = search.run().settings();
    Bandit arms = new Bandit(bench, this::gap);
    if (!bench.hasIntegers()) {
      return arms;
    }
    if (settings.uses(SearchPart.FIX_AND_PROPAGATE)) {
      Heuristic fixing = new FixAndPropagate(bench, search.conflicts(), toolkit, this::hasLp);
      arms.add(fixing, () -> hasSolution() ? 0.2 : 1.5);
    }
    if (settings.uses(SearchPart.FEASIBILITY_JUMP)) {
      Heuristic local = new LocalSearch(bench, true);
      arms.add(
          (x, budget) -> local.run(x, hasSolution() ? budget / 2 : budget),
          () -> hasSolution() ? 0.4 : 1);
    }
    if (settings.uses(SearchPart.DIVING)) {
      StoredStart start = search.lentStart();
      Diving diving = new Diving(bench, () -> start.restore(search.relaxation()));
      arms.add(
          diving, () -> start.isEmpty() ? 0 : (isPoor() ? 8.0 : 0.6) / (1 + diving.chancesUsed()));
    }
    if (settings.uses(SearchPart.NEIGHBOURHOODS)) {
      addNeighbourhoods(arms, bench);
    }
    return arms;
  }

  private void addNeighbourhoods(Bandit arms, Workbench bench) {
    BooleanSupplier hasBoth = () -> hasLp() && hasSolution();
    add(arms, bench, Agreement.rins(bench), 1.2, hasBoth);
    BudgetedHeuristic rens =
        toolkit.budgeted(own -> new Neighbourhood(own, toolkit, Agreement.rens(own)));
    arms.add(
        rens, () -> !hasLp() ? 0 : isPoor() ? Math.max(0.5, 10.0 / (1 + 3 * rens.runs())) : 0.5);
    if (isMostlyCostless()) {
      add(arms, bench, new GraphNeighbours(bench).sparingCosts(), 1, this::hasSolution);
      add(arms, bench, new Mutation(bench, true).sparingCosts(), 0.7, this::hasSolution);
      add(arms, bench, new GraphNeighbours(bench), 0.3, this::hasSolution);
    } else {
      add(arms, bench, new GraphNeighbours(bench), 1, this::hasSolution);
      add(arms, bench, new Mutation(bench, true), 0.6, this::hasSolution);
    }
    add(arms, bench, new Mutation(bench, false), 0.3, this::hasSolution);
    add(arms, bench, Agreement.crossover(bench), 0.3, this::hasSolution);
    // As a row, the objective would hold the results of squares, which no other row may.
    add(arms, bench, new Proximity(bench), search.problem().hasEpigraphs() ? 0 : 0.3, hasBoth);
  }

  private void add(
      Bandit arms, Workbench bench, NeighbourhoodRule rule, double prior, BooleanSupplier applies) {
    arms.add(new Neighbourhood(bench, toolkit, rule), () -> applies.getAsBoolean() ? prior : 0);
  }

  private boolean isMostlyCostless() {
    Problem problem = search.problem();
    long costless =
        Arrays.stream(problem.integerColumns()).filter(j -> problem.cost[j] == 0).count();
    return 2 * costless > problem.integerCount();
  }

  /** Without a bound, the best solution's own size stands in. */
  private double gap() {
    double objective = search.solutions().objective();
    double bound = search.statistics().rootBound;
    return Double.isFinite(bound) ? objective - bound : Math.abs(objective);
  }

  private boolean isPoor() {
    return !hasSolution() || gap() > POOR_GAP * Math.abs(search.solutions().objective());
  }

  private boolean hasLp() {
    return search.statistics().rootWork > 0;
  }

  private boolean hasSolution() {
    return search.solutions().guide() != null;
  }
}
