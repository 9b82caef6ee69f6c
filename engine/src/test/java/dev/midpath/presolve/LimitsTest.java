package dev.midpath.presolve;

import static dev.midpath.oracle.Problems.INF;
import static dev.midpath.oracle.Problems.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.core.Gates;
import dev.midpath.core.Implications;
import dev.midpath.core.Problem;
import dev.midpath.core.SparseRow;
import dev.midpath.oracle.Problems;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Presolve of problems to which the search adds rows or gates. */
class LimitsTest {
  private static final int TRIES = 1000;
  private static final Limits MAPPED = new Limits(true, false, true, Gates.NONE);

  @Property(seed = "1", tries = TRIES)
  void keepsTheOptimumUnderRowsThatComeLater(@ForAll long seed) {
    Random random = new Random(seed);
    Problem problem = StructuredMip.of(seed);
    Gates gates = random.nextInt(3) == 0 ? drawGates(problem, random) : Gates.NONE;
    List<double[]> points = new Enumeration(problem, gates).points;
    ReducedMip reduced = reduce(problem, new Limits(true, true, false, gates));
    if (points.isEmpty()) {
      return;
    }
    double[] survivor = points.get(random.nextInt(points.size()));
    List<SparseRow> hidden = new ArrayList<>();
    for (int left = random.nextInt(1, 4); left > 0; left--) {
      hidden.add(drawRowThrough(survivor, random));
    }
    assertThat(reduced.infeasible()).isFalse();
    Problem whole = withRows(problem, hidden);
    Problem small = withRows(reduced.problem(), hidden.stream().map(reduced::carry).toList());
    Enumeration left = new Enumeration(small, reduced.gates());
    assertThat(left.optimum()).isCloseTo(new Enumeration(whole, gates).optimum(), within(1e-6));
    assertThat(left.points).allMatch(x -> Enumeration.isFeasible(whole, reduced.restore(x)));
  }

  @Property(seed = "2", tries = TRIES)
  void keepsEveryFeasiblePointWhenRowsAreToCome(@ForAll long seed) {
    Problem problem = StructuredMip.of(seed);
    ReducedMip reduced = reduce(problem, new Limits(true, true, false, Gates.NONE));
    for (double[] x : new Enumeration(problem).points) {
      double[] kept = IntStream.of(reduced.originalColumn()).mapToDouble(j -> x[j]).toArray();
      assertThat(reduced.restore(kept)).containsExactly(x, within(1e-7));
      for (int k = 0; k < kept.length; k++) {
        if (reduced.problem().integer[k] && Math.abs(kept[k] - Math.rint(kept[k])) < 1e-9) {
          kept[k] = Math.rint(kept[k]);
        }
      }
      assertThat(Enumeration.isFeasible(reduced.problem(), kept)).isTrue();
    }
  }

  @Property(seed = "3", tries = TRIES)
  void keepsTheOptimumWhenRowsAreOnlyMapped(@ForAll long seed) {
    Problem problem = StructuredMip.of(seed);
    new Enumeration(problem).assertMatchedBy(reduce(problem, MAPPED));
  }

  @Property(seed = "4", tries = 2 * TRIES)
  void keepsTheOptimumUnderGates(@ForAll long seed) {
    Random random = new Random(seed);
    Problem problem = StructuredMip.of(seed);
    Gates gates = drawGates(problem, random);
    ReducedMip reduced = reduce(problem, new Limits(true, false, random.nextBoolean(), gates));
    new Enumeration(problem, gates).assertMatchedBy(reduced);
    assertThat(
            IntStream.of(reduced.gates().column()).map(k -> reduced.originalColumn()[k]).toArray())
        .isEqualTo(gates.column());
  }

  @Property(seed = "5", tries = TRIES)
  void aCarriedRowHasTheSameSlackAtAnyPoint(@ForAll long seed) {
    Random random = new Random(seed);
    Problem problem =
        random.nextBoolean()
            ? StructuredMip.of(seed)
            : Problems.random(random, random.nextInt(4), 4, random.nextInt(1, 5));
    ReducedMip reduced = reduce(problem, new Limits(true, random.nextBoolean(), true, Gates.NONE));
    double[] x = random.doubles(reduced.problem().columns(), -9, 9).toArray();
    double[] restored = reduced.restore(x);
    SparseRow row = drawRowThrough(new double[problem.columns()], random);
    SparseRow carried = reduced.carry(row);
    assertThat(carried.columns()).isSorted().doesNotHaveDuplicates();
    assertThat(carried.values()).doesNotContain(0.0);
    assertThat(carried.upper() - carried.activity(x))
        .isCloseTo(row.upper() - row.activity(restored), within(1e-7));
    assertThat(carried.activity(x) - carried.lower())
        .isCloseTo(row.activity(restored) - row.lower(), within(1e-7));
  }

  /** With y = 0.1z and x = 3y, the terms of x - 0.3z differ by a rounding error. */
  @Example
  void aCoefficientThatCancelsLeavesNothing() {
    AffineMap map = new AffineMap(3);
    map.define(0, 1, new int[] {1}, values(-3), 0);
    map.define(1, 1, new int[] {2}, values(-0.1), 0);
    map.finish(new int[] {2});
    assertThat(map.carry(new SparseRow(new int[] {0, 2}, values(1, -0.3), 0, 1)).columns())
        .isEmpty();
  }

  @Example
  void stillSubstitutesWhenRowsAreToCome() {
    Problem problem =
        Problems.of(
            values(1, 1, 1),
            values(0, 0, 0),
            values(9, 9, 9),
            values(4, 1, 1, 0, 4),
            values(3, 0, 1, 2, INF));
    ReducedMip reduced = reduce(problem, new Limits(true, true, false, Gates.NONE));
    assertThat(reduced.problem().columns()).isEqualTo(2);
  }

  @Example
  void carriesNoRowUnlessAskedBeforehand() {
    ReducedMip reduced = reduce(StructuredMip.of(1), Limits.NONE);
    assertThatIllegalStateException()
        .isThrownBy(() -> reduced.carry(new SparseRow(new int[0], values(), 0, 0)));
  }

  private static ReducedMip reduce(Problem problem, Limits limits) {
    return MipPresolve.reduce(problem, 1e-6, () -> false, limits, null);
  }

  private static Gates drawGates(Problem problem, Random random) {
    int[] binaries =
        IntStream.of(problem.integerColumns())
            .filter(j -> problem.lower[j] == 0 && problem.upper[j] == 1)
            .toArray();
    int[] literals = new int[random.nextInt(1, 4)];
    Arrays.setAll(
        literals,
        k -> Implications.literal(binaries[random.nextInt(binaries.length)], random.nextBoolean()));
    return new Gates(literals, random.ints(literals.length, 0, problem.columns()).toArray());
  }

  private static SparseRow drawRowThrough(double[] x, Random random) {
    int[] columns = random.ints(random.nextInt(1, 6), 0, x.length).distinct().sorted().toArray();
    double[] values = random.ints(columns.length, -3, 3).mapToDouble(v -> v + 0.5).toArray();
    double level = new SparseRow(columns, values, 0, 0).activity(x);
    double lower = random.nextBoolean() ? -INF : level - random.nextInt(2);
    return new SparseRow(columns, values, lower, level + 0.25 * random.nextInt(3));
  }

  private static Problem withRows(Problem problem, List<SparseRow> more) {
    int columns = problem.columns();
    double[][] rows = new double[problem.rows() + more.size()][columns + 2];
    for (int j = 0; j < columns; j++) {
      for (int p = problem.matrix.start[j]; p < problem.matrix.start[j + 1]; p++) {
        rows[problem.matrix.index[p]][j + 1] = problem.matrix.value[p];
      }
    }
    for (int i = 0; i < rows.length; i++) {
      SparseRow row = i < problem.rows() ? null : more.get(i - problem.rows());
      rows[i][0] = row == null ? problem.rowLower[i] : row.lower();
      rows[i][columns + 1] = row == null ? problem.rowUpper[i] : row.upper();
      for (int k = 0; row != null && k < row.columns().length; k++) {
        rows[i][row.columns()[k] + 1] = row.values()[k];
      }
    }
    Problem grown = Problems.of(problem.cost, problem.lower, problem.upper, rows);
    return new Problem(
        grown.matrix,
        problem.cost,
        problem.offset,
        problem.lower,
        problem.upper,
        grown.rowLower,
        grown.rowUpper,
        problem.integer);
  }
}
