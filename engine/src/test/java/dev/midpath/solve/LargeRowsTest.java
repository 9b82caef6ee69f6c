package dev.midpath.solve;

import static dev.midpath.oracle.Problems.INF;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.Callbacks;
import dev.midpath.Expression;
import dev.midpath.Model;
import dev.midpath.Options;
import dev.midpath.Result;
import dev.midpath.Row;
import dev.midpath.Solver;
import dev.midpath.Status;
import dev.midpath.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Integer programs whose rows are so large that a unit is in their last digits. */
class LargeRowsTest {
  private static final List<String> SEARCHES =
      List.of("auto", "borchers-mitchell", "dkw", "zabinyako", "ray");

  @Property(tries = 300, seed = "1")
  void aKnapsackIsNotOverfilledByAUnit(@ForAll long seed) {
    Random random = new Random(seed);
    long unit = (long) Math.pow(10, random.nextInt(9, 15));
    long[] weight = random.longs(7, 1, 9).map(w -> w * unit + random.nextInt(3)).toArray();
    long[] worth = random.longs(7, 1, 20).toArray();
    long room = random.nextInt(5, 20) * unit + random.nextInt(3);
    Model model = new Model().maximise();
    Row row = model.addRow("room").atMost((double) room);
    List<Variable> items = new ArrayList<>();
    for (int j = 0; j < weight.length; j++) {
      items.add(model.addBinary("x" + j).cost((double) worth[j]));
      row.term((double) weight[j], items.get(j));
    }
    Expression load = Expression.dot(Arrays.stream(weight).asDoubleStream().toArray(), items);
    long best =
        IntStream.range(0, 1 << weight.length)
            .filter(subset -> sum(weight, subset) <= room)
            .mapToLong(subset -> sum(worth, subset))
            .max()
            .orElseThrow();

    assertOptimum(solve(padded(model, random), random), (double) best);
    // The same row, known only to a callback.
    row.atMost(INF);
    Callbacks lazily = Callbacks.none().withLazyRows(point -> List.of(load.atMost((double) room)));
    assertOptimum(new Solver().solve(model, lazily), (double) best);
  }

  @Property(tries = 40, seed = "2")
  void aHugeBigMKeepsJobsApart(@ForAll long seed) {
    Random random = new Random(seed);
    double bigM = Math.pow(10, random.nextInt(10, 16));
    int[] length = random.ints(4, 1, 10).toArray();
    int[] weight = random.ints(4, 1, 6).toArray();
    Model model = new Model();
    List<Variable> start =
        IntStream.range(0, 4)
            .mapToObj(j -> model.addContinuous("t" + j, 0, INF).cost(weight[j]))
            .toList();
    for (int j = 0; j < 4; j++) {
      for (int k = 0; k < j; k++) {
        Variable first = model.addBinary("z" + j + k);
        Row after = model.addRow("after" + j + k).term(1, start.get(j)).term(-1, start.get(k));
        after.term(bigM, first).atLeast(length[k]);
        Row before = model.addRow("before" + j + k).term(1, start.get(k)).term(-1, start.get(j));
        before.term(-bigM, first).atLeast(length[j] - bigM);
      }
    }
    // Smith's rule.
    double optimum = 0;
    double now = 0;
    for (int j :
        IntStream.range(0, 4)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> (double) length[j] / weight[j]))
            .toList()) {
      optimum += weight[j] * now;
      now += length[j];
    }

    assertOptimum(solve(padded(model, random), random), optimum);
  }

  @Property(tries = 100, seed = "3")
  void largeEquationsHoldToTheUnit(@ForAll long seed) {
    Random random = new Random(seed);
    long[] at = random.longs(2, 10_000_000_000L, 1_000_000_000_000L).toArray();
    int miss = random.nextInt(3);
    Model model = new Model();
    Variable a = model.addInteger("a", 0, INF).cost(1);
    Variable b = model.addInteger("b", 0, INF);
    // The determinant is 992, which no miss of one or two units makes up.
    model
        .addRow("first")
        .term(23, a)
        .term(47, b)
        .equalTo((double) (23 * at[0] + 47 * at[1] + miss));
    model.addRow("second").term(-3, a).term(37, b).equalTo((double) (37 * at[1] - 3 * at[0]));

    Result result = solve(padded(model, random), random);

    assertThat(result.status()).isEqualTo(miss == 0 ? Status.OPTIMAL : Status.INFEASIBLE);
    if (miss == 0) {
      assertThat(result.value(a)).isEqualTo((double) at[0]);
      assertThat(result.value(b)).isEqualTo((double) at[1]);
    }
  }

  /** Every second model gets idle rows, which make it too large to be confirmed exactly. */
  private static Model padded(Model model, Random random) {
    for (int k = random.nextBoolean() ? 120 : 0; k > 0; k--) {
      model.addRow("idle" + k).term(1, model.addContinuous("idle" + k, 0, 2)).atMost(1);
    }
    return model;
  }

  private static Result solve(Model model, Random random) {
    Options options =
        Options.defaults()
            .threads(1)
            .set("search", random.nextBoolean() ? "auto" : SEARCHES.get(random.nextInt(5)))
            .set("presolve", random.nextBoolean() ? "on" : "off");
    return new Solver(options).solve(model);
  }

  private static void assertOptimum(Result result, double optimum) {
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective()).isCloseTo(optimum, within(1e-5));
  }

  private static long sum(long[] terms, int subset) {
    return IntStream.range(0, terms.length).mapToLong(j -> (subset >> j & 1) * terms[j]).sum();
  }
}
