package dev.midpath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Covering LPs that callbacks reveal a little at a time. A pivot would show a rescue. */
class ProjectiveCallbacksTest {
  private static final int ROWS = 20, COLUMNS = 30, FIRST = 3, PER_ROUND = 2;

  private double[][] matrix = {};
  private double[] costs = {};

  @Provide
  Arbitrary<Options> variants() {
    Options alone = Options.defaults().set("lp", "projective").set("crossover", "off").threads(1);
    return Arbitraries.of(
        alone,
        alone.set("projective-form", "primal").set("shifted-barrier", "off"),
        alone.set("projective-form", "dual"),
        alone.set("projective-form", "dual-qr").set("dual-update", "todd-burrell"),
        alone.set("projective-form", "primal").set("shifted-barrier", "on"));
  }

  @Property(tries = 100, seed = "1")
  void lazyRowsLeadToTheWholeOptimum(@ForAll long seed, @ForAll("variants") Options options) {
    draw(seed);
    Model model = new Model();
    List<Variable> variables = addColumns(model, addRows(model, FIRST), COLUMNS);
    Separator separator =
        point ->
            Arrays.stream(matrix)
                .filter(row -> dot(row, point.values()) < 1 - 1e-6)
                .limit(PER_ROUND)
                .map(row -> Expression.dot(row, variables).atLeast(1))
                .toList();

    assertOptimal(new Solver(options).solve(model, Callbacks.none().withLazyRows(separator)));
  }

  @Property(tries = 100, seed = "2")
  void pricingLeadsToTheWholeOptimum(@ForAll long seed, @ForAll("variants") Options options) {
    draw(seed);
    Model model = new Model();
    List<Row> rows = addRows(model, ROWS);
    addColumns(model, rows, FIRST);
    BitSet omitted = new BitSet();
    omitted.set(FIRST, COLUMNS);
    Pricer pricer =
        prices -> {
          double[] duals = rows.stream().mapToDouble(prices::dual).toArray();
          IntPredicate gains = j -> prices.gain(costs[j], dot(column(j), duals)) > 0;
          for (int j : omitted.stream().filter(gains).limit(PER_ROUND).toArray()) {
            omitted.clear(j);
            addColumn(model, rows, j);
          }
        };

    assertOptimal(new Solver(options).solve(model, Callbacks.none().withPricer(pricer)));
  }

  /** The first column covers every row, at a high price. */
  private void draw(long seed) {
    Random random = new Random(seed);
    matrix = new double[ROWS][];
    Arrays.setAll(
        matrix, i -> random.ints(COLUMNS, -4, 4).mapToDouble(a -> Math.max(0, a)).toArray());
    Arrays.stream(matrix).forEach(row -> row[0] = 1);
    costs = random.ints(COLUMNS, 1, 10).asDoubleStream().toArray();
    costs[0] = 100;
  }

  private void assertOptimal(Result result) {
    Model whole = new Model();
    addColumns(whole, addRows(whole, ROWS), COLUMNS);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective()).isCloseTo(new Solver().solve(whole).objective(), within(1e-5));
    assertThat(result.rounds()).isPositive();
    assertThat(result.simplexIterations()).isZero();
  }

  private static List<Row> addRows(Model model, int count) {
    return IntStream.range(0, count).mapToObj(i -> model.addRow("r" + i).atLeast(1)).toList();
  }

  private List<Variable> addColumns(Model model, List<Row> rows, int count) {
    return IntStream.range(0, count).mapToObj(j -> addColumn(model, rows, j)).toList();
  }

  private Variable addColumn(Model model, List<Row> rows, int j) {
    double upper = j % 2 == 0 ? Double.POSITIVE_INFINITY : 1;
    Variable variable = model.addContinuous("x" + j, 0, upper).cost(costs[j]);
    for (int i = 0; i < rows.size(); i++) {
      rows.get(i).term(matrix[i][j], variable);
    }
    return variable;
  }

  private double[] column(int j) {
    return Arrays.stream(matrix).mapToDouble(row -> row[j]).toArray();
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(k -> a[k] * b[k]).sum();
  }
}
