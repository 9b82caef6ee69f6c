package dev.midpath.mip.symmetry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.core.DisjointSets;
import dev.midpath.core.Effort;
import dev.midpath.core.Gates;
import dev.midpath.core.Log;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Termination;
import dev.midpath.core.WorkMeter;
import dev.midpath.oracle.BruteForce;
import dev.midpath.oracle.Problems;
import dev.midpath.oracle.Solves;
import dev.midpath.propagate.Cause;
import dev.midpath.propagate.Domain;
import dev.midpath.propagate.Sides;
import dev.midpath.solve.Pipeline;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SymmetryTest {
  @Property(tries = 200, seed = "1")
  void interchangeableBlocksFallIntoOneOrbit(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 6) int blocks) {
    int width = 3;
    Problem problem = blocks(new Random(seed), blocks, width);
    Symmetries symmetries = find(problem);
    DisjointSets orbits = new DisjointSets(problem.columns());
    for (int j = 0; j < problem.columns(); j++) {
      for (int k = symmetries.start[j]; k < symmetries.start[j + 1]; k++) {
        assertThat(problem.cost[symmetries.image[k]]).isEqualTo(problem.cost[j]);
        orbits.join(j, symmetries.image[k]);
      }
    }
    for (int j = width; j < problem.columns(); j++) {
      assertThat(orbits.find(j)).isEqualTo(orbits.find(j % width));
    }
  }

  @Example
  void columnsThatOnlyLookAlikeAreNotMatched() {
    // Each vertex of a triangle and of a square has two neighbours, so refinement cannot part them.
    int[] next = {1, 2, 0, 4, 5, 6, 3};
    Symmetries symmetries =
        find(cover(7, IntStream.range(0, 7).mapToObj(v -> new int[] {v, next[v]}).toList()));
    assertThat(symmetries.count).isPositive();
    for (int j = 0; j < next.length; j++) {
      for (int k = symmetries.start[j]; k < symmetries.start[j + 1]; k++) {
        assertThat(symmetries.image[k] < 3).isEqualTo(j < 3);
      }
    }
  }

  @Property(tries = 500, seed = "2")
  void anyOrderOfOrbitalBranchingsKeepsAnOptimum(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 3) int blocks) {
    Random random = new Random(seed);
    Problem problem = blocks(random, blocks, 6 / blocks);
    assertThat(new Enumeration(problem, random).best()).isEqualTo(BruteForce.optimum(problem));
  }

  /** The largest cap of the affine space AG(3, 3) has 9 points, so 18 meet all of its lines. */
  @Example
  void theSearchCoversTheLinesOfAnAffineSpaceByItsOrbits() {
    List<int[]> lines = new ArrayList<>();
    for (int a = 0; a < 27; a++) {
      for (int b = a + 1; b < 27; b++) {
        int c = 0;
        for (int digit = 1; digit < 27; digit *= 3) {
          c += Math.floorMod(-(a / digit) - b / digit, 3) * digit;
        }
        if (c > b) {
          lines.add(new int[] {a, b, c});
        }
      }
    }
    Problem problem = cover(27, lines);
    List<String> log = new ArrayList<>();
    Outcome outcome =
        Pipeline.solve(problem, Solves.settings("gap=0"), new Effort(), new Log(log::add, false));
    assertThat(log).anyMatch(line -> line.startsWith("Branching on the orbits"));
    assertThat(outcome.termination).isEqualTo(Termination.OPTIMAL);
    assertThat(problem.objective(outcome.x)).isCloseTo(18, within(1e-6));
  }

  private static Symmetries find(Problem problem) {
    return new SymmetrySearch(problem, 1e9, () -> false).find();
  }

  private static Problem cover(int points, List<int[]> sets) {
    double[][] rows = new double[sets.size()][points + 2];
    for (int i = 0; i < rows.length; i++) {
      rows[i][0] = 1;
      rows[i][points + 1] = Problems.INF;
      for (int j : sets.get(i)) {
        rows[i][1 + j] = 1;
      }
    }
    double[] ones = new double[points];
    Arrays.fill(ones, 1);
    return Problems.withIntegers(Problems.of(ones, new double[points], ones, rows), points);
  }

  /** Copies of one knapsack over general integers, with a row for each item across the copies. */
  private static Problem blocks(Random random, int blocks, int width) {
    int columns = blocks * width;
    double[] cost = new double[columns];
    double[] upper = new double[columns];
    double[][] rows = new double[blocks + width][columns + 2];
    int capacity = random.nextInt(2, 9);
    for (int item = 0; item < width; item++) {
      int value = random.nextInt(-5, 2);
      int weight = random.nextInt(1, 5);
      int most = random.nextInt(1, 3);
      rows[blocks + item][0] = random.nextInt(2);
      rows[blocks + item][columns + 1] = random.nextInt(1, 5);
      for (int block = 0; block < blocks; block++) {
        int j = block * width + item;
        cost[j] = value;
        upper[j] = most;
        rows[block][1 + j] = weight;
        rows[block][columns + 1] = capacity;
        rows[blocks + item][1 + j] = 1;
      }
    }
    return Problems.withIntegers(Problems.of(cost, new double[columns], upper, rows), columns);
  }

  /** A tree without bounds, which branches at random and gives each downward branch its orbit. */
  private static final class Enumeration {
    private final Problem problem;
    private final Random random;
    private final Domain domain;
    private final OrbitalBranching orbits;
    private final ArrayDeque<int[]> raised = new ArrayDeque<>();

    Enumeration(Problem problem, Random random) {
      this.problem = problem;
      this.random = random;
      domain = new Domain(new Sides(problem), Gates.NONE, 1e-6, null, new WorkMeter());
      orbits = new OrbitalBranching(find(problem));
    }

    double best() {
      if (!domain.propagate()) {
        return Problems.INF;
      }
      int[] open = IntStream.range(0, problem.columns()).filter(j -> !domain.isFixed(j)).toArray();
      if (open.length == 0) {
        return problem.objective(domain.lower) + 0.0;
      }
      int j = open[random.nextInt(open.length)];
      int split = random.nextInt((int) domain.lower[j], (int) domain.upper[j]);
      return Math.min(below(j, split), above(j, split + 1));
    }

    private double below(int j, int bound) {
      domain.descend();
      domain.tighten(j, true, bound, Cause.DECISION);
      raised.forEach(branching -> orbits.raise(branching[0], branching[1]));
      orbits.lower(j, bound, domain);
      return bestAndBack();
    }

    private double above(int j, int bound) {
      domain.descend();
      domain.tighten(j, false, bound, Cause.DECISION);
      raised.addLast(new int[] {j, bound});
      double best = bestAndBack();
      raised.removeLast();
      return best;
    }

    private double bestAndBack() {
      double best = best();
      domain.backtrack(domain.level() - 1);
      return best;
    }
  }
}
