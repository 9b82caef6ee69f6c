package dev.midpath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
    Instance(long seed) {
      Random random = new Random(seed);
      int columns = 16;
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
  void theBranchAndCutsTurnsRespectRowsAndColumnsThatItCannotSee(@ForAll long seed) {
    Instance data = new Instance(seed);
    Partial rows = new Partial(data, 1, data.cost.length);
    Separator lazy = point -> point.isCandidate() ? rows.omittedRows(point) : List.of();
    agree(rows, METHODS.get(0), Callbacks.none().withLazyRows(lazy));
    Partial both = new Partial(data, 1, 1);
    agree(
        both,
        METHODS.get(0),
        Callbacks.none().withLazyRows(both::omittedRows).withPricer(both::price));
  }

  @Test
  void theBranchAndCutEndsATreeThatBranchingAloneWouldNot() {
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
    Result without = new Solver().solve(model, Callbacks.none().withCuts(point -> List.of()));
    Result with =
        new Solver()
            .solve(model, Callbacks.none().withCuts(point -> List.of(Expression.sum(x).atMost(2))));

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

    assertThat(new Solver(Options.defaults().nodeLimit(1)).solve(model, lazy).objective())
        .isEqualTo(6);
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
    model.addSemiContinuous("s", 1, 2);
    refused(model, none.withCuts(point -> List.of()), "semi-continuous");
  }

  private static void refused(Model model, Callbacks callbacks, String complaint) {
    assertThatThrownBy(() -> new Solver().solve(model, callbacks))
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
