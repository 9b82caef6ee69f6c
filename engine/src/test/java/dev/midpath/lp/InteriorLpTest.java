package dev.midpath.lp;

import static dev.midpath.oracle.Problems.INF;
import static dev.midpath.oracle.Solves.assertSolves;
import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.core.Deadline;
import dev.midpath.core.Effort;
import dev.midpath.core.Log;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.option.FactorChoice;
import dev.midpath.option.KernelChoice;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import dev.midpath.oracle.BruteForce;
import dev.midpath.oracle.Problems;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class InteriorLpTest {
  @Property(tries = 2000, seed = "1")
  void agreesWithVertexEnumeration(
      @ForAll long seed,
      @ForAll @IntRange(max = 4) int columns,
      @ForAll @IntRange(max = 5) int rows,
      @ForAll FactorChoice factor,
      @ForAll KernelChoice kernels) {
    Problem problem = Problems.random(new Random(seed), 0, columns, rows);
    Settings settings =
        Settings.defaults().with(OptionTable.FACTOR, factor).with(OptionTable.KERNELS, kernels);
    assertSolves(problem, settings, BruteForce.optimum(problem), 1e-6);
  }

  /** Least absolute deviation from one free level: a dense column, whose optimum is the median. */
  @Example
  void aDenseFreeColumnIsKeptOutOfTheNormalEquations() {
    int points = 301;
    double[] cost = new double[1 + 2 * points];
    double[] lower = new double[cost.length];
    double[] upper = new double[cost.length];
    Arrays.fill(cost, 1, cost.length, 1);
    Arrays.fill(upper, INF);
    lower[0] = -INF;
    double[][] rows = new double[points][cost.length + 2];
    double optimum = 0;
    for (int i = 0; i < points; i++) {
      rows[i][0] = i * i;
      rows[i][1] = 1;
      rows[i][2 + 2 * i] = 1;
      rows[i][3 + 2 * i] = -1;
      rows[i][cost.length + 1] = i * i;
      optimum += Math.abs(i * i - 150 * 150);
    }
    List<String> lines = new ArrayList<>();
    Run run =
        new Run(Settings.defaults(), new Deadline(INF), new Effort(), new Log(lines::add, false));
    Problem problem = Problems.of(cost, lower, upper, rows);
    Outcome outcome = InteriorLp.solve(problem, 1e-7, run);
    assertThat(outcome.termination).isEqualTo(Termination.OPTIMAL);
    assertThat(problem.objective(outcome.x) / optimum).isBetween(1 - 1e-7, 1 + 1e-7);
    assertThat(lines).anyMatch(line -> line.contains("augmented system of order 302"));
  }
}
