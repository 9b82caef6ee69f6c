package dev.midpath.combinatorial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.Callbacks;
import dev.midpath.Cancellation;
import dev.midpath.Model;
import dev.midpath.Result;
import dev.midpath.Solver;
import dev.midpath.Status;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Stops come at counted points: at the n-th cost that is asked for, or the n-th event. */
class StoppingTest {
  private static final Solver SOLVER = new Solver(Methods.EXACT);
  private static final int STOPS = 30;

  /** Cancels, or runs out of memory, once. */
  private static final class Tripwire {
    final Cancellation cancellation = new Cancellation();
    final Status kind;
    final long at;
    long count;

    Tripwire(Status kind, long at) {
      this.kind = kind;
      this.at = at;
    }

    void step() {
      if (++count == at) {
        if (kind == Status.MEMORY_LIMIT) {
          throw new OutOfMemoryError("injected");
        }
        cancellation.cancel();
      }
    }

    Costs before(Costs costs) {
      return (one, other) -> {
        step();
        return costs.between(one, other);
      };
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"INTERRUPTED", "MEMORY_LIMIT"})
  void aMatchingAndItsBoundOutliveAStopAnywhere(Status kind) {
    PointSet set = Layouts.CLUSTERED.of(160, Metric.EXACT, new Random(1));
    Tripwire never = new Tripwire(kind, 0);
    double least =
        new PerfectMatching(160, never.before(set))
            .solve(SOLVER, never.cancellation)
            .result()
            .objective();
    double bound = Double.NEGATIVE_INFINITY;
    for (long at = 1; at < never.count - 2L * Watch.WORK_BETWEEN_LOOKS; at += never.count / STOPS) {
      Tripwire wire = new Tripwire(kind, at);
      PerfectMatching.Answer answer =
          new PerfectMatching(160, wire.before(set)).solve(SOLVER, wire.cancellation);

      assertThat(answer.result().status()).isEqualTo(kind);
      assertThat(wire.count - at).isLessThan(2L * Watch.WORK_BETWEEN_LOOKS);
      assertIsMatching(answer, set);
      assertThat(answer.result().bound()).isBetween(bound, least + 1e-6);
      bound = answer.result().bound();
    }
    assertThat(bound).isGreaterThan(0.9 * least);
  }

  @ParameterizedTest
  @EnumSource(names = {"INTERRUPTED", "MEMORY_LIMIT"})
  void aPlanAndItsBoundOutliveAStopAnywhere(Status kind) {
    PointSet set = Layouts.SCATTERED.of(240, Metric.EXACT, new Random(2));
    Costs costs =
        (i, j) -> (i + 2 * j) % 31 == 0 ? Double.POSITIVE_INFINITY : set.between(i, 120 + j);
    double[] supplies = new Random(3).doubles(120, 4, 8).toArray();
    double[] demands = new Random(4).doubles(120, 3, 8).toArray();
    Tripwire never = new Tripwire(kind, 0);
    double least =
        new Transportation(supplies, demands, never.before(costs)).solve().result().objective();
    double bound = Double.NEGATIVE_INFINITY;
    for (long at = 1; at < never.count - 2L * Watch.WORK_BETWEEN_LOOKS; at += never.count / STOPS) {
      Tripwire wire = new Tripwire(kind, at);
      Transportation.Answer answer =
          new Transportation(supplies, demands, wire.before(costs))
              .solve(SOLVER, wire.cancellation);

      assertThat(answer.result().status()).isEqualTo(kind);
      assertThat(wire.count - at).isLessThan(2L * Watch.WORK_BETWEEN_LOOKS);
      assertIsPlan(answer, supplies, demands, costs);
      assertThat(answer.result().bound()).isBetween(bound, least + 1e-6);
      bound = answer.result().bound();
    }
    assertThat(bound).isGreaterThan(0.9 * least);
  }

  @ParameterizedTest
  @EnumSource(names = {"INTERRUPTED", "MEMORY_LIMIT"})
  void anOrderAndItsBoundOutliveAStopAnywhere(Status kind) {
    double[][] weights = weights(24);
    LinearOrdering problem = new LinearOrdering(weights);
    AtomicInteger events = new AtomicInteger();
    double best =
        problem
            .solve(SOLVER.withProgressListener(p -> events.incrementAndGet()), new Cancellation())
            .result()
            .objective();
    for (int at = 1; at < events.get(); at += 1 + events.get() / STOPS) {
      Tripwire wire = new Tripwire(kind, at);
      double[] heard = {Double.POSITIVE_INFINITY};
      Solver solver =
          SOLVER.withProgressListener(
              progress -> {
                heard[0] = Math.min(heard[0], progress.bound());
                wire.step();
              });
      LinearOrdering.Answer answer = problem.solve(solver, wire.cancellation);

      assertThat(answer.result().status()).isIn(kind, Status.OPTIMAL);
      assertIsOrder(answer, weights);
      assertThat(answer.result().bound()).isFinite().isBetween(best - 1e-6, heard[0] + 1e-6);
    }
  }

  @Test
  void aCancelledTransportationOfGreatSizeAsksForFewCosts() {
    double[] ones = new double[12_000];
    Arrays.fill(ones, 1);
    Costs costs = (i, j) -> (31 * i + 17 * j) % 1000;
    Tripwire wire = new Tripwire(Status.INTERRUPTED, 100_000);
    Transportation.Answer answer =
        new Transportation(ones, ones, wire.before(costs)).solve(SOLVER, wire.cancellation);

    assertThat(answer.result().status()).isEqualTo(Status.INTERRUPTED);
    assertThat(wire.count - wire.at).isLessThan(4L * ones.length);
    assertIsPlan(answer, ones, ones, costs);
  }

  @ParameterizedTest
  @EnumSource
  void manyPointsAreMatchedWithNoTime(Layouts layout) {
    PointSet set = layout.of(50_000, Metric.EXACT, new Random(1));
    PerfectMatching.Answer answer =
        new PerfectMatching(set.size(), set)
            .solve(new Solver(Methods.EXACT.timeLimit(Duration.ZERO)), new Cancellation());

    assertThat(answer.result().status()).isEqualTo(Status.TIME_LIMIT);
    assertIsMatching(answer, set);
    // Pairs at random would be hundreds apart.
    assertThat(answer.result().objective() / (double) answer.pairs().size()).isLessThan(10);
    assertThat(answer.result().bound()).isBetween(0.0, answer.result().objective());
  }

  @Test
  void manyItemsAreOrderedByAnInterruptedThread() {
    double[][] weights = weights(600);
    Thread.currentThread().interrupt();
    LinearOrdering.Answer answer = new LinearOrdering(weights).solve();

    assertThat(Thread.interrupted()).isTrue();
    assertThat(answer.result().status()).isEqualTo(Status.INTERRUPTED);
    assertIsOrder(answer, weights);
    assertThat(answer.result().bound()).isFinite().isGreaterThan(answer.result().objective());
  }

  /** Every triple is tried only while there is time, and a candidate must be refused without it. */
  @Test
  void aStoppedSeparatorStillRefusesACycle() {
    int items = 60;
    Precedences pairs = new Precedences(items);
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      double[] x = pairs.of(IntStream.range(0, items).toArray());
      int i = random.nextInt(items - 2);
      x[pairs.row(i) + random.nextInt(i + 2, items)] = 0;
      Model model = new Model();
      for (double value : x) {
        model.addBinary("x" + model.variableCount()).start(value);
      }
      Triangles triangles = new Triangles(pairs, model, new Watch(() -> true));

      Result result =
          new Solver(Methods.EXACT.nodeLimit(0))
              .solve(model, Callbacks.none().withLazyRows(triangles));

      assertThat(result.hasSolution()).isFalse();
    }
  }

  private static double[][] weights(int items) {
    Random random = new Random(1);
    double[][] weights = new double[items][];
    Arrays.setAll(weights, i -> random.ints(items, 0, 100).asDoubleStream().toArray());
    return weights;
  }

  private static void assertIsMatching(PerfectMatching.Answer answer, PointSet set) {
    List<PerfectMatching.Pair> pairs = answer.pairs();
    assertThat(
            pairs.stream()
                .flatMapToInt(pair -> IntStream.of(pair.first(), pair.second()))
                .sorted()
                .toArray())
        .isEqualTo(IntStream.range(0, set.size()).toArray());
    assertThat(pairs.stream().mapToDouble(pair -> set.between(pair.first(), pair.second())).sum())
        .isCloseTo(answer.result().objective(), within(1e-6));
  }

  private static void assertIsPlan(
      Transportation.Answer answer, double[] supplies, double[] demands, Costs costs) {
    double[] left = supplies.clone();
    double[] received = new double[demands.length];
    double cost = 0;
    for (Transportation.Shipment shipment : answer.shipments()) {
      left[shipment.source()] -= shipment.amount();
      received[shipment.sink()] += shipment.amount();
      cost += shipment.amount() * costs.between(shipment.source(), shipment.sink());
    }
    assertThat(Arrays.stream(left).min().orElseThrow()).isGreaterThan(-1e-9);
    assertThat(received).containsExactly(demands, within(1e-8));
    assertThat(cost).isCloseTo(answer.result().objective(), within(1e-6));
  }

  private static void assertIsOrder(LinearOrdering.Answer answer, double[][] weights) {
    assertThat(LinearOrderingTest.worth(answer.order(), weights))
        .isEqualTo(answer.result().objective());
  }
}
