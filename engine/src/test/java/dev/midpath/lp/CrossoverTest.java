package dev.midpath.lp;

import static dev.midpath.oracle.Problems.INF;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.core.Conditions;
import dev.midpath.core.Deadline;
import dev.midpath.core.Effort;
import dev.midpath.core.Extension;
import dev.midpath.core.Log;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.oracle.Certificates;
import dev.midpath.oracle.Solves;
import dev.midpath.solve.Pipeline;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CrossoverTest {
  /** Only crossover's own finish runs here, with no solve from scratch behind it. */
  @Property(tries = 25, seed = "1")
  void aDegenerateInteriorSolutionCrossesToAnOptimalVertex(@ForAll long seed) {
    Problem problem = dispatch(new Random(seed), 300);
    Run run = Solves.run(Solves.settings("crossover=off"));
    Outcome interior = Solves.solve(problem, Solves.settings("lp=ipm crossover=off presolve=off"));
    Outcome vertex =
        new SimplexLp(problem, 1e-7, run, Acceptance.ANY).fromInterior(interior.lp, INF);
    Certificates.assertProves(problem, vertex);
    assertThat(vertex.lp.basis).isNotNull();
    assertThat(vertex.bound / interior.bound).isCloseTo(1, within(1e-7));
  }

  /** No row bounds the capacities, so the duals prove a bound only within their tolerance. */
  @Example
  void aStopDuringCrossoverKeepsTheInteriorSolutionAndItsBound() {
    Problem problem = dispatch(new Random(1), 100);
    double optimum = Solves.solve(problem, Solves.settings("lp=simplex")).bound;
    AtomicBoolean pushed = new AtomicBoolean();
    Deadline deadline = new Deadline(INF);
    deadline.restart(pushed::get);
    Log log = new Log(line -> pushed.compareAndSet(false, line.startsWith("Crossover")), false);
    Run run = new Run(Solves.settings("lp=ipm"), deadline, new Effort(), log);

    Outcome outcome =
        new Pipeline(run, null, null, null).answer(problem, Conditions.NONE, null).outcome;

    assertThat(outcome.termination).isEqualTo(Termination.INTERRUPTED);
    assertThat(problem.objective(outcome.x) / optimum).isCloseTo(1, within(1e-6));
    assertThat(outcome.bound / optimum).isBetween(1 - 1e-6, 1 + 1e-9);
  }

  /**
   * Capacities to build and hours to serve, with a store that leaks. Twin plants and free wind make
   * both optimal faces large, and the leak makes long chains of small pivots.
   */
  private static Problem dispatch(Random random, int hours) {
    Extension lp = new Extension(0);
    int[] capacity = new int[4];
    double[] building = {50, 50, 30, 2};
    for (int plant = 0; plant < capacity.length; plant++) {
      capacity[plant] = lp.addColumn(0, INF, false, building[plant]);
    }
    int stored = -1;
    for (int hour = 0; hour < hours; hour++) {
      double load = 5 + random.nextInt(4);
      int demand = lp.addRow(load, load);
      int balance = lp.addRow(0, 0);
      if (stored >= 0) {
        lp.put(balance, stored, -0.9999);
      }
      double[] available = {1, 1, Math.pow(random.nextDouble(), 4), 1};
      for (int plant = 0; plant < capacity.length; plant++) {
        int output = lp.addColumn(0, INF, false, plant < 2 ? 1 : 0);
        int limit = lp.addRow(-INF, 0);
        lp.put(limit, output, 1);
        lp.put(limit, capacity[plant], -available[plant]);
        lp.put(plant < 3 ? demand : balance, output, 1);
        stored = output;
      }
      int charge = lp.addColumn(0, INF, false, 0);
      lp.put(demand, charge, -1);
      lp.put(balance, charge, -0.9);
      int discharge = lp.addColumn(0, INF, false, 0);
      lp.put(demand, discharge, 0.9);
      lp.put(balance, discharge, 1);
    }
    return lp.toProblem();
  }
}
