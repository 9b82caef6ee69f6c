package dev.midpath;

import static dev.midpath.Expression.dot;
import static dev.midpath.Expression.sum;
import static dev.midpath.oracle.Problems.INF;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.core.Problem;
import dev.midpath.io.ModelFormat;
import dev.midpath.io.ModelWriter;
import dev.midpath.model.ModelData;
import dev.midpath.oracle.BruteForce;
import dev.midpath.oracle.Models;
import dev.midpath.oracle.Problems;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RankedObjectivesTest {
  private static final Options EXACT = Options.defaults().gap(0).threads(1);

  private final Model model = new Model();
  private final Variable x = model.addContinuous("x", 0, 10);
  private final Variable y = model.addContinuous("y", 0, 10);
  private final Row share = model.addRow("share", x.plus(y).atMost(12));
  private final Solver solver = new Solver(EXACT);

  @Property(tries = 300)
  void eachStageMatchesEnumeration(@ForAll long seed) {
    Random random = new Random(seed);
    Problem problem = Problems.random(random, random.nextInt(5), random.nextInt(3), 3);
    Model ranked = Models.of(problem);
    Model held = ranked.copy();
    List<Double> optima = new ArrayList<>();
    for (int rank = 1; rank <= 2; rank++) {
      double[] costs = random.ints(problem.columns(), -2, 3).asDoubleStream().toArray();
      int sign = random.nextBoolean() ? 1 : -1;
      double slack = random.nextInt(3);
      Objective objective =
          ranked.addObjective("o" + rank, rank, dot(costs, ranked.variables()).plus(7));
      (sign > 0 ? objective : objective.maximise()).tolerance(slack, 0);
      Expression minimised = dot(costs, held.variables()).plus(7).times(sign);
      double optimum = optimum(held.copy(), costs, sign);
      if (!Double.isFinite(optimum)) {
        Status status = optimum > 0 ? Status.INFEASIBLE : Status.UNBOUNDED;
        assertThat(new Solver(EXACT).solve(ranked).status()).isEqualTo(status);
        return;
      }
      optima.add(sign * optimum + 7);
      held.addRow("held" + rank, minimised.atMost(optimum + sign * 7 + slack));
    }
    double last = BruteForce.optimum(ModelData.behind(held).toProblem());

    Result result = new Solver(EXACT).solve(ranked);
    assertThat(result.status().name()).isEqualTo(BruteForce.termination(last).name());
    for (int k = 0; k < optima.size(); k++) {
      assertThat(result.stages().get(k).objective()).isCloseTo(optima.get(k), within(1e-5));
    }
    if (result.hasSolution() && result.stages().size() > optima.size()) {
      assertThat(result.objective()).isCloseTo(last, within(1e-4));
      for (Objective objective : ranked.objectives()) {
        assertThat(result.value(objective))
            .isCloseTo(
                optima.get(objective.rank() - 1), within(objective.absoluteTolerance() + 1e-5));
      }
    }
  }

  @Test
  void theWiderToleranceCountsAndTheModelStaysAsItWas() {
    Objective second = model.addObjective("second", 9, y).maximise();
    Objective first = model.addObjective("first", 3, x.plus(10)).maximise().tolerance(1, 0.1);
    Result result = solver.solve(model);
    assertThat(result.value(first)).isEqualTo(18);
    assertThat(result.value(second)).isEqualTo(4);
    assertThat(result.objective()).isEqualTo(4);
    assertThat(result.bound()).isEqualTo(4);
    assertThat(result.values()).containsExactly(8, 4);
    assertThat(result.activity(share)).isEqualTo(12);
    assertThat(result.stages().stream().map(Result::objective)).containsExactly(20.0, 4.0);
    assertThat(result.stages().get(1).duals()).containsExactly(1);
    assertThat(result.work()).isEqualTo(result.stages().stream().mapToDouble(Result::work).sum());
    assertThatIllegalStateException().isThrownBy(result::duals).withMessageContaining("stages()");
    assertThat(model.rows()).containsExactly(share);
    assertThat(model.linearObjective().terms()).isEmpty();
    first.tolerance(3, 0.1);
    assertThat(solver.solve(model).values()).containsExactly(7, 5);
  }

  @Test
  void objectivesOfOneRankAreWeighed() {
    model.addObjective("gain", 1, x.plus(y.times(2))).maximise();
    Objective wear = model.addObjective("wear", 1, y).weight(0.5);
    assertThat(solver.solve(model).values()).containsExactly(2, 10);
    wear.weight(1.5);
    Result result = solver.solve(model);
    assertThat(result.values()).containsExactly(10, 2);
    assertThat(result.objective()).isEqualTo(3 - 14);
  }

  @Test
  void theModelsOwnObjectiveComesLastAndMayBeCurved() {
    model.addObjective("total", 1, x.plus(y)).maximise();
    model.minimise(x.squared().plus(y.squared().times(2)).plus(1));
    assertThat(solver.solve(model).objective()).isCloseTo(97, within(1e-5));
    model.maximise(Formula.log(x).plus(Formula.log(y).times(2)));
    assertThat(solver.solve(model).value(y)).isCloseTo(8, within(1e-3));
  }

  @Test
  void aLaterStageStartsFromTheBasisOfTheLast() {
    Model covering = Models.of(Problems.covering(new Random(1), 150, 0));
    covering.addObjective("same", 1, covering.linearObjective());
    List<Result> stages = solver.solve(covering).stages();
    assertThat(stages.get(1).objective()).isCloseTo(stages.get(0).objective(), within(1e-6));
    assertThat(stages.get(1).simplexIterations())
        .isLessThan(stages.get(0).simplexIterations() / 10);
  }

  @Test
  void aStopKeepsTheSolutionAndSpeaksOfTheLastObjective() {
    model.addObjective("first", 1, x).maximise();
    model.addObjective("second", 2, y).maximise();
    model.maximise(x.times(3));
    Cancellation handle = new Cancellation();
    List<Solution> heard = new ArrayList<>();
    Solver listening =
        solver.withIncumbentListener(
            found -> {
              heard.add(found);
              handle.cancel();
            });
    Result result = listening.solve(model, handle);
    assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
    assertThat(heard.get(0).value(x)).isEqualTo(10);
    assertThat(result.objective()).isEqualTo(30);
    assertThat(result.bound()).isEqualTo(INF);
    assertThat(new Solver(EXACT.timeLimit(Duration.ZERO)).solve(model).status())
        .isEqualTo(Status.TIME_LIMIT);
  }

  @Test
  void aNodeLimitEndsOnlyItsOwnStage() {
    Model packing = Models.of(Problems.knapsacks(new Random(3), 60, 8));
    Variable free = packing.addInteger("free", 0, 5);
    Objective worth = packing.addObjective("worth", 1, packing.linearObjective());
    Result result = new Solver(EXACT.nodeLimit(2)).solve(packing.maximise(free));
    assertThat(result.status()).isEqualTo(Status.NODE_LIMIT);
    assertThat(result.value(worth)).isLessThanOrEqualTo(result.stages().get(0).objective() + 1e-6);
    assertThat(result.objective()).isEqualTo(5);
  }

  @Test
  void theStagesShareOneLimitOnWorkAndHaveNoTarget() {
    Model packing = Models.of(Problems.knapsacks(new Random(3), 25, 4));
    Objective worth =
        packing.addObjective("worth", 1, packing.linearObjective()).tolerance(0, 0.05);
    packing.maximise(dot(new Random(4).doubles(25).toArray(), packing.variables()));
    Result whole = new Solver(EXACT.workLimit(1e12).target(-1e9)).solve(packing);
    double first = whole.stages().get(0).work();
    double second = whole.stages().get(1).work();
    Result cut = new Solver(EXACT.workLimit(first + second / 10)).solve(packing);
    assertThat(whole.status()).isEqualTo(Status.OPTIMAL);
    assertThat(cut.status()).isEqualTo(Status.WORK_LIMIT);
    assertThat(cut.work()).isLessThan(first + second / 2);
    assertThat(cut.value(worth)).isLessThanOrEqualTo(0.95 * whole.stages().get(0).objective());
  }

  @Test
  void lazyRowsHoldInEveryStageAndAPricerIsRefused() {
    x.integer(true);
    model.addObjective("first", 1, x).maximise();
    model.maximise(y);
    Callbacks lazy =
        Callbacks.none().withLazyRows(point -> List.of(x.atMost(7.5), y.atMost(x.minus(4))));
    assertThat(solver.solve(model, lazy).values()).containsExactly(7, 3);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solver.solve(model, lazy.withPricer(prices -> {})))
        .withMessageContaining("pricer");
  }

  @Test
  void anIncrementalSolverFollowsChanges() {
    Variable extra = model.addInteger("extra", 0, 1);
    y.integer(true);
    Objective first = model.addObjective("first", 1, x.plus(extra)).maximise();
    IncrementalSolver loop = new Solver(EXACT.set("cutoff", "99")).incremental(model.maximise(y));
    Result before = loop.solve();
    model.removeVariables(List.of(extra));
    x.bounds(0, 6.5);
    Result after = loop.solve();
    assertThat(before.value(first)).isEqualTo(11);
    assertThat(after.value(first)).isEqualTo(6.5);
    assertThat(after.objective()).isEqualTo(5);
    model.removeObjectives(List.of(first));
    assertThat(solver.solve(model).objective()).isEqualTo(10);
  }

  @Test
  void anInfeasibleModelKeepsItsRay() {
    model.addObjective("first", 1, x);
    Row much = model.addRow("much", sum(x, y).atLeast(13));
    Result result = solver.solve(model.maximise(y));
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.farkasRay(much)).isPositive().isEqualTo(-result.farkasRay(share));
  }

  @Test
  void badValuesAreRefusedAndSoIsAFile() {
    Objective first = model.addObjective("first", 1, x);
    assertThatIllegalArgumentException().isThrownBy(() -> model.addObjective("first", 2, y));
    assertThatIllegalArgumentException().isThrownBy(() -> model.addObjective("zero", 0, y));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.addObjective("foreign", 1, new Model().addBinary("b")));
    assertThatIllegalArgumentException().isThrownBy(() -> first.weight(-1));
    assertThatIllegalArgumentException().isThrownBy(() -> first.tolerance(1, Double.NaN));
    assertThat(first.absoluteTolerance()).isZero();
    assertThat(model.objectives()).containsExactly(first);
    assertThatIOException()
        .isThrownBy(
            () ->
                ModelWriter.write(
                    model, ModelFormat.LP, OutputStream.nullOutputStream(), line -> {}))
        .withMessageContaining("ranked objective 'first'");
  }

  private static double optimum(Model scratch, double[] costs, int sign) {
    scratch.minimise(dot(costs, scratch.variables()).times(sign));
    return BruteForce.optimum(ModelData.behind(scratch).toProblem());
  }
}
