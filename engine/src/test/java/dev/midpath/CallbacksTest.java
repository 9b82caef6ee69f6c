package dev.midpath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** A model that callbacks complete has the answer of the same model written out in full. */
class CallbacksTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static final List<Options> METHODS =
      Stream.of(
              Options.defaults(),
              Options.defaults().set("lp", "simplex"),
              Options.defaults().set("node-lp", "ipm").set("crossover", "off"),
              Options.defaults().set("early-separation", "off").set("warm-restart", "off"))
          .map(options -> options.gap(0).threads(1))
          .toList();

  /** Random data, of which any rows and columns can be left to callbacks. */
  private static final class Instance {
    final boolean maximises;
    final double[][] matrix;
    final double[] limit;
    final double[] cost;
    final double[] upper;
    final boolean[] integer;

    Instance(long seed, boolean mixed) {
      Random random = new Random(seed);
      int rows = 2 + random.nextInt(9);
      int columns = 2 + random.nextInt(9);
      maximises = random.nextBoolean();
      matrix = new double[rows][columns];
      for (double[] row : matrix) {
        Arrays.setAll(row, j -> random.nextInt(3) == 0 ? 0 : random.nextInt(13) - 5);
      }
      limit = random.ints(rows, -6, 25).asDoubleStream().toArray();
      cost = random.ints(columns, -9, 10).asDoubleStream().toArray();
      upper = new double[columns];
      integer = new boolean[columns];
      for (int j = 0; j < columns; j++) {
        integer[j] = mixed && random.nextInt(4) > 0;
        upper[j] = !integer[j] && random.nextInt(3) == 0 ? INFINITY : 1 + random.nextInt(4);
      }
    }

    /** Knapsacks whose worths follow their weights, which makes for a tree of some size. */
    Instance(long seed, int columns) {
      Random random = new Random(seed);
      maximises = true;
      matrix = new double[4][];
      Arrays.setAll(matrix, i -> random.ints(columns, 1, 100).asDoubleStream().toArray());
      limit = Stream.of(matrix).mapToDouble(row -> Arrays.stream(row).sum() / 2).toArray();
      cost = new double[columns];
      Arrays.setAll(
          cost, j -> Stream.of(matrix).mapToDouble(row -> row[j]).sum() + random.nextInt(40));
      upper = new double[columns];
      Arrays.fill(upper, 1);
      integer = new boolean[columns];
      Arrays.fill(integer, true);
    }
  }

  /** An instance's first rows and columns, and the callbacks that know the rest. */
  private static final class Partial {
    final Instance data;
    final Model model = new Model();
    final Map<Integer, Variable> variables = new LinkedHashMap<>();
    final Map<Constraint, Integer> separated = new HashMap<>();

    /** Sets, a semi-continuous variable and an indicator on the first four columns. */
    Partial withConditions(long seed) {
      Random random = new Random(seed);
      List<Variable> first = IntStream.range(0, 4).mapToObj(variables::get).toList();
      Variable semi = model.addSemiContinuous("semi", 2, 5).cost(random.nextInt(-5, 6));
      model.row(0).term(random.nextInt(-3, 4), semi);
      if (random.nextBoolean()) {
        model.addSos1(first.get(0), first.get(1), first.get(2));
      } else {
        model.addSos2(first.get(0), first.get(1), first.get(2), first.get(3));
      }
      Variable on = model.addBinary("on").cost(random.nextInt(-3, 4));
      model.row(0).onlyIf(on, random.nextInt(2));
      return this;
    }

    Partial(Instance data, int rows, int columns) {
      this.data = data;
      if (data.maximises) {
        model.maximise();
      }
      for (int i = 0; i < rows; i++) {
        model.addRow("r" + i).atMost(data.limit[i]);
      }
      IntStream.range(0, columns).forEach(this::add);
    }

    Variable add(int j) {
      Variable variable =
          model
              .addContinuous("x" + j, 0, data.upper[j])
              .integer(data.integer[j])
              .cost(data.cost[j]);
      for (int i = 0; i < model.rowCount(); i++) {
        model.row(i).term(data.matrix[i][j], variable);
      }
      variables.put(j, variable);
      return variable;
    }

    List<Constraint> omittedRows(RelaxedPoint unused) {
      List<Constraint> rows = new ArrayList<>();
      for (int i = model.rowCount(); i < data.limit.length; i++) {
        double[] row = data.matrix[i];
        Constraint constraint =
            Expression.sum(variables.keySet(), j -> variables.get(j).times(row[j]))
                .minus(data.limit[i])
                .atMost(0);
        separated.put(constraint, i);
        rows.add(constraint);
      }
      return rows;
    }

    void price(Prices prices) {
      List<Integer> held = prices.separatedRows().stream().map(separated::get).toList();
      for (int j = 0; j < data.cost.length; j++) {
        double worth = 0;
        for (int i = 0; i < model.rowCount(); i++) {
          worth += data.matrix[i][j] * prices.dual(model.row(i));
        }
        for (int k = 0; k < held.size(); k++) {
          worth += data.matrix[held.get(k)][j] * prices.separatedDual(k);
        }
        if (!variables.containsKey(j) && prices.gain(data.cost[j], worth) > 0) {
          Variable variable = add(j);
          for (int k = 0; k < held.size(); k++) {
            prices.addSeparatedTerm(k, data.matrix[held.get(k)][j], variable);
          }
          return;
        }
      }
    }

    void requireEveryRow(Solution solution) {
      for (int i = 0; i < data.limit.length; i++) {
        double activity = 0;
        double size = 0;
        for (Map.Entry<Integer, Variable> entry : variables.entrySet()) {
          double term = data.matrix[i][entry.getKey()] * solution.value(entry.getValue());
          activity += term;
          size += Math.abs(term);
        }
        // The rule of every claim. An unbounded model has solutions of any size.
        assertThat(activity).isLessThanOrEqualTo(data.limit[i] + 1e-6 + 1e-11 * size);
      }
    }
  }

  @Property(tries = 200, seed = "1")
  void lazyRowsGiveTheFullModelsAnswer(
      @ForAll long seed, @ForAll boolean mixed, @ForAll boolean onlyCandidates) {
    Instance data = new Instance(seed, mixed);
    for (Options options : METHODS) {
      Partial partial = new Partial(data, 1, data.cost.length);
      Separator lazy =
          point -> onlyCandidates && !point.isCandidate() ? List.of() : partial.omittedRows(point);
      agree(partial, options, Callbacks.none().withLazyRows(lazy));
    }
  }

  @Property(tries = 200, seed = "2")
  void pricingGivesTheFullModelsAnswer(@ForAll long seed, @ForAll boolean mixed) {
    Instance data = new Instance(seed, mixed);
    for (Options options : METHODS) {
      Partial partial = new Partial(data, data.limit.length, (int) (seed & 1));
      agree(partial, options, Callbacks.none().withPricer(partial::price));
    }
  }

  @Property(tries = 200, seed = "3")
  void rowsColumnsAndAWildHeuristicWorkTogether(@ForAll long seed, @ForAll boolean mixed) {
    Instance data = new Instance(seed, mixed);
    for (Options options : METHODS) {
      Partial partial = new Partial(data, 1, 1);
      Heuristic upward =
          point -> Optional.of(Arrays.stream(point.values()).map(Math::ceil).toArray());
      agree(
          partial,
          options,
          Callbacks.none()
              .withLazyRows(partial::omittedRows)
              .withPricer(partial::price)
              .withHeuristic(upward)
              .withCentre(new double[] {0.5}));
    }
  }

  @Property(tries = 100, seed = "4")
  void aCentreOutsideTheHullDoesNoHarm(@ForAll long seed, @ForAll boolean mixed) {
    Instance data = new Instance(seed, mixed);
    Partial partial = new Partial(data, 0, data.cost.length);
    double[] centre = new Random(seed).doubles(data.cost.length, -1, 3).toArray();
    agree(
        partial,
        METHODS.get(0),
        Callbacks.none().withLazyRows(partial::omittedRows).withCentre(centre));
  }

  @Property(tries = 12, seed = "5")
  void theTreesOwnPartsRespectRowsAndColumnsThatTheyCannotSee(@ForAll long seed) {
    Instance data = new Instance(seed, 16);
    Partial rows = new Partial(data, 1, data.cost.length);
    Separator lazy = point -> point.isCandidate() ? rows.omittedRows(point) : List.of();
    agree(rows, METHODS.get(0), Callbacks.none().withLazyRows(lazy));
    Partial both = new Partial(data, 1, 1);
    agree(
        both,
        METHODS.get(0),
        Callbacks.none().withLazyRows(both::omittedRows).withPricer(both::price));
  }

  @Property(tries = 300, seed = "6")
  void callbacksWorkBesideConditions(@ForAll long seed, @ForAll boolean prices) {
    Instance data = new Instance(seed, true);
    Assume.that(data.cost.length >= 4 && Arrays.stream(data.upper).allMatch(Double::isFinite));
    int columns = data.cost.length;
    Model full = new Partial(data, data.limit.length, columns).withConditions(seed).model;
    Result expected = new Solver(METHODS.get(0)).solve(full);

    Partial partial = new Partial(data, 1, prices ? 4 : columns).withConditions(seed);
    Callbacks callbacks =
        Callbacks.none()
            .withLazyRows(partial::omittedRows)
            .withHeuristic(
                point -> Optional.of(Arrays.stream(point.values()).map(Math::floor).toArray()));
    Result result =
        new Solver(METHODS.get(0))
            .solve(partial.model, prices ? callbacks.withPricer(partial::price) : callbacks);

    assertThat(result.status()).isEqualTo(expected.status());
    if (expected.status() == Status.OPTIMAL) {
      assertThat(result.objective()).isCloseTo(expected.objective(), within(1e-4));
    }
  }

  @Test
  void withThreadsCallbacksStayOnTheCallersThreadAndTheSearchRepeats() {
    Instance data = new Instance(3, 46);
    Result full = new Solver(METHODS.get(0)).solve(new Partial(data, 4, 46).model);
    Set<Thread> callers = ConcurrentHashMap.newKeySet();
    AtomicInteger borrowed = new AtomicInteger();
    Solver solver =
        new Solver(Options.defaults().gap(0).threads(3))
            .withExecutor(
                task -> {
                  borrowed.incrementAndGet();
                  new Thread(task).start();
                });
    List<Result> results = new ArrayList<>();
    for (int repeat = 0; repeat < 2; repeat++) {
      Partial partial = new Partial(data, 3, 46);
      Separator lazy =
          point -> {
            callers.add(Thread.currentThread());
            return point.isCandidate() ? partial.omittedRows(point) : List.of();
          };
      results.add(
          solver
              .withIncumbentListener(partial::requireEveryRow)
              .solve(partial.model, Callbacks.none().withLazyRows(lazy)));
    }

    assertThat(borrowed).hasPositiveValue();
    assertThat(callers).containsExactly(Thread.currentThread());
    assertThat(results).allMatch(result -> result.objective() == full.objective());
    assertThat(results.get(0).nodes()).isEqualTo(results.get(1).nodes());
  }

  @Test
  void aPricerSeesTheBoundsOfTheNode() {
    Partial partial = new Partial(new Instance(1, 16), 4, 16);
    Set<List<Double>> ranges = new HashSet<>();
    Pricer watching =
        prices ->
            partial
                .variables
                .values()
                .forEach(x -> ranges.add(List.of(prices.lower(x), prices.upper(x))));

    agree(partial, METHODS.get(0), Callbacks.none().withPricer(watching));

    assertThat(ranges)
        .containsExactlyInAnyOrder(List.of(0.0, 1.0), List.of(0.0, 0.0), List.of(1.0, 1.0));
  }

  @Property(tries = 30, seed = "7")
  void anIncrementalSolverTakesCallbacks(@ForAll long seed, @ForAll boolean prices) {
    Instance data = new Instance(seed, 12);
    Partial partial = new Partial(data, 1, prices ? 2 : 12);
    Callbacks lazy = Callbacks.none().withLazyRows(partial::omittedRows);
    IncrementalSolver loop = new Solver(METHODS.get(0)).incremental(partial.model);

    for (int step = 0; step < 3; step++) {
      Result full = new Solver(METHODS.get(0)).solve(new Partial(data, 4, 12).model);
      Result result = loop.solve(prices ? lazy.withPricer(partial::price) : lazy);
      assertThat(result.objective()).isEqualTo(full.objective());
      // The last solution may now break a row that only the callback knows.
      data.limit[1 + step] *= 0.8;
    }
  }

  @Test
  void theTreesOwnCutsEndATreeThatBranchingAloneWouldNot() {
    Model model = new Model();
    List<Variable> x = IntStream.range(0, 41).mapToObj(k -> model.addBinary("x" + k)).toList();
    // Even terms cannot have an odd sum, but every node down to depth 20 has a fractional point.
    Constraint odd = Expression.sum(x, variable -> variable.times(2)).equalTo(41);
    Result result =
        new Solver(Options.defaults().nodeLimit(1000))
            .solve(model, Callbacks.none().withLazyRows(point -> List.of(odd)));

    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void cutsCloseTheGapWithoutBranching() {
    Model model = new Model().maximise();
    List<Variable> x =
        IntStream.range(0, 5)
            .mapToObj(k -> model.addBinary("x" + k).cost(Math.PI + k / 100.0))
            .toList();
    for (int k = 0; k < 5; k++) {
      model.addRow("edge" + k, Expression.sum(x.get(k), x.get((k + 1) % 5)).atMost(1));
    }
    Solver plain =
        new Solver(
            Options.defaults()
                .set("without", "cuts,probing,strong-branching,reduced-cost-fixing")
                .set("presolve", "off"));

    Result without = plain.solve(model, Callbacks.none().withCuts(point -> List.of()));
    Result with =
        plain.solve(
            model, Callbacks.none().withCuts(point -> List.of(Expression.sum(x).atMost(2))));

    assertThat(without.nodes()).isGreaterThan(1);
    assertThat(with.nodes()).isEqualTo(1);
    assertThat(with.objective())
        .isEqualTo(without.objective())
        .isCloseTo(2 * Math.PI + 0.06, within(1e-12));
    assertThat(model.rowCount()).isEqualTo(5);
  }

  @Test
  void aLinearProgramHasDualsForItsOwnRowsOnly() {
    Model model = new Model().maximise();
    Variable x = model.addContinuous("x", 0, INFINITY).cost(3);
    Variable y = model.addContinuous("y", 0, INFINITY).cost(2);
    model.addRow("total", Expression.sum(x, y).atMost(4));
    Result result =
        new Solver()
            .solve(model, Callbacks.none().withLazyRows(point -> List.of(x.times(1).atMost(1))));

    assertThat(result.objective()).isCloseTo(9, within(1e-9));
    assertThat(result.duals()).containsExactly(new double[] {2}, within(1e-9));
    assertThat(result.hasBasis()).isFalse();
  }

  @Test
  void aRefusedOptimumIsNoAnswerThoughASolutionTiesIt() {
    Model model = new Model();
    Variable x = model.addContinuous("x", 0, 9);
    Callbacks callbacks =
        Callbacks.none()
            .withLazyRows(
                point -> point.isCandidate() ? List.of(x.times(1).between(6, 7)) : List.of())
            .withHeuristic(point -> Optional.of(new double[] {6.5}));

    for (Options options : METHODS) {
      Result result = new Solver(options).solve(model, callbacks);
      assertThat(result.status()).isEqualTo(Status.OPTIMAL);
      assertThat(result.value(x)).isBetween(6.0, 7.0);
    }
  }

  @Test
  void aStartMustPassTheLazyRowsToo() {
    Model model = new Model().maximise();
    Variable x = model.addInteger("x", 0, 9).cost(1).start(9);
    Callbacks lazy = Callbacks.none().withLazyRows(point -> List.of(x.times(2).atMost(7)));
    Solver stopped = new Solver(Options.defaults().nodeLimit(0));

    assertThat(stopped.solve(model, lazy).hasSolution()).isFalse();
    x.start(2);
    Result result = stopped.solve(model, lazy);
    assertThat(result.status()).isEqualTo(Status.NODE_LIMIT);
    assertThat(result.objective()).isEqualTo(2);
    assertThat(new Solver().solve(model, lazy).objective()).isEqualTo(3);
    assertThat(new Solver(Options.defaults().set("relax", "on")).solve(model, lazy).objective())
        .isEqualTo(3.5);
    assertThat(new Solver(Options.defaults().set("cutoff", "3.5")).solve(model, lazy).status())
        .isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void aPartialStartIsCompleted() {
    Model model = new Model().maximise();
    Variable x = model.addInteger("x", 0, 9).cost(2).start(2);
    Variable y = model.addContinuous("y", 0, 9).cost(1);
    Callbacks lazy =
        Callbacks.none().withLazyRows(point -> List.of(x.times(3).plus(y.times(2)).atMost(10)));

    List<Double> found = new ArrayList<>();
    new Solver()
        .withIncumbentListener(solution -> found.add(solution.objective()))
        .solve(model, lazy);

    assertThat(found).startsWith(6.0).endsWith(6.5);
  }

  @Test
  void aCallbackCanCancel() {
    Model model = new Model().maximise();
    Variable x = model.addContinuous("x", 0, 9).cost(1);
    Cancellation cancellation = new Cancellation();
    Separator cancelling =
        point -> {
          cancellation.cancel();
          return List.of(x.times(1).atMost(1));
        };
    Result result =
        new Solver().solve(model, Callbacks.none().withLazyRows(cancelling), cancellation);

    assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
    assertThat(result.hasSolution()).isFalse();
    assertThat(result.bound()).isGreaterThanOrEqualTo(1);
  }

  @Test
  void misuseIsNamed() {
    Model model = new Model();
    Variable x = model.addBinary("x").cost(-1);
    Variable foreign = new Model().addBinary("z");
    Callbacks none = Callbacks.none();

    refused(model, none.withCuts(point -> List.of(foreign.times(1).atMost(0))), "another model");
    refused(model, none.withCuts(point -> List.of(x.times(1).atMost(Double.NaN))), "NaN");
    refused(model, none.withHeuristic(point -> Optional.of(new double[2])), "2 values for 1");
    refused(model, none.withCuts(point -> List.of()).withCentre(new double[3]), "3 values for 1");
    refused(model, none.withPricer(prices -> x.cost(5)), "nothing else");
    refused(model, none.withPricer(prices -> model.addRow("r")), "nothing else");
    refused(model, none.withPricer(prices -> model.addContinuous("y", 1, 2)), "'y'");
    refused(model, none.withPricer(prices -> model.addSemiContinuous("s", 0, 2)), "nothing else");
  }

  private static void refused(Model model, Callbacks callbacks, String complaint) {
    // Nothing but the tree may settle the model, or the callbacks might never be asked.
    Solver bare =
        new Solver(Options.defaults().set("presolve", "off").set("without", "feasibility-jump"));
    assertThatThrownBy(() -> bare.solve(model, callbacks))
        .isInstanceOfAny(IllegalArgumentException.class, IllegalStateException.class)
        .hasMessageContaining(complaint);
  }

  private static void agree(Partial partial, Options options, Callbacks callbacks) {
    Instance data = partial.data;
    Result full =
        new Solver(METHODS.get(0))
            .solve(new Partial(data, data.limit.length, data.cost.length).model);
    List<Progress> progress = new ArrayList<>();
    Result result =
        new Solver(options)
            .withIncumbentListener(partial::requireEveryRow)
            .withProgressListener(progress::add)
            .solve(partial.model, callbacks);

    assertThat(result.status()).isEqualTo(full.status());
    if (full.status() == Status.OPTIMAL) {
      double allowed = 1e-5 * (1 + Math.abs(full.objective()));
      assertThat(result.objective()).isCloseTo(full.objective(), within(allowed));
      assertThat(result.bound()).isCloseTo(full.objective(), within(allowed));
      partial.requireEveryRow(result.solutions().get(0));
      double sign = data.maximises ? -1 : 1;
      assertThat(progress)
          .allMatch(moment -> sign * (moment.bound() - full.objective()) <= allowed);
    }
  }
}
