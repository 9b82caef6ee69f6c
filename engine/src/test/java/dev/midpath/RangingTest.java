package dev.midpath;

import static dev.midpath.oracle.Problems.INF;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.Ranging.Range;
import dev.midpath.oracle.Models;
import dev.midpath.oracle.Problems;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The oracle is a solve from scratch of the changed model. */
class RangingTest {
  /** Public models are ranged up to this many rows, each at this many of its numbers. */
  private static final int MOST_ROWS = Integer.getInteger("midpath.rows", 200);

  private static final int MOST_NUMBERS = Integer.getInteger("midpath.numbers", 12);

  private static final Solver SOLVER = new Solver(Options.defaults().threads(1));

  /** One number of a model, with the rate at which the objective should follow it. */
  private record Datum(
      String name, double value, double rate, Supplier<Range> range, DoubleConsumer set) {}

  @Property(tries = 300, seed = "21")
  void holdsAtBothEndsOnDegenerateModels(@ForAll long seed) {
    Random random = new Random(seed);
    Model model = Models.of(Problems.random(random, 0, random.nextInt(1, 7), random.nextInt(6)));
    Result result = SOLVER.solve(random.nextBoolean() ? model.maximise() : model);
    if (result.status() == Status.OPTIMAL) {
      data(model, result).forEach(datum -> assertHoldsAtTheEnds(model, result, datum));
    }
  }

  /** With real-valued data no optimum is degenerate, so past each end the line must break. */
  @Property(tries = 40, seed = "22")
  void endsWhereTheObjectiveLeavesItsLine(@ForAll long seed) {
    Model model = generic(new Random(seed));
    Result result = SOLVER.solve(model);
    for (Datum datum : data(model, result)) {
      assertHoldsAtTheEnds(model, result, datum);
      Range range = datum.range.get();
      for (double beyond : new double[] {range.from(), range.to()}) {
        if (Math.abs(beyond) < 1e4) {
          double value = beyond + Math.signum(beyond - datum.value) * 1e-2;
          assertThat(error(model, result, datum, value)).as(datum.name).isGreaterThan(1e-10);
        }
      }
    }
  }

  static List<PublicData.Known> netlib() {
    return PublicData.set("netlib").stream()
        .filter(known -> known.file().toFile().length() < 100L * MOST_ROWS)
        .filter(known -> known.model().rowCount() <= MOST_ROWS)
        .toList();
  }

  @ParameterizedTest
  @MethodSource("netlib")
  void holdsAtBothEndsOnNetlib(PublicData.Known known) {
    Model model = known.model();
    Result result = SOLVER.solve(model);
    List<Datum> data = data(model, result);
    Collections.shuffle(data, new Random(1));
    data.stream().limit(MOST_NUMBERS).forEach(datum -> assertHoldsAtTheEnds(model, result, datum));
  }

  /** Hillier and Lieberman's Wyndor Glass, whose ranges follow from a drawing. */
  @Test
  void aTextbookModel() {
    Model model = new Model().maximise();
    Variable doors = model.addContinuous("doors", 0, INF).cost(3);
    Variable windows = model.addContinuous("windows", 0, INF).cost(5);
    Row one = model.addRow("one").term(1, doors).atMost(4);
    Row two = model.addRow("two").term(2, windows).atMost(12);
    Row three = model.addRow("three").term(3, doors).term(2, windows).atMost(18);
    Ranging ranging = Ranging.of(model, SOLVER.solve(model));
    model.removeRows(List.of(one));
    doors.cost(100);
    assertRange(ranging.cost(doors), 0, 7.5);
    assertRange(ranging.cost(windows), 2, INF);
    assertRange(ranging.upperLimit(one), 2, INF);
    assertRange(ranging.upperLimit(two), 6, 18);
    assertRange(ranging.upperLimit(three), 12, 24);
    assertRange(ranging.lowerLimit(three), -INF, 18);
    assertRange(ranging.lowerBound(windows), -INF, 6);
    assertThatThrownBy(() -> ranging.cost(model.addBinary("late")))
        .hasMessageContaining("'late' was not in the model");
  }

  @Test
  void aResultThatDoesNotFitIsRefused() {
    Model model = Samples.packing(5, 8, 1);
    Result result = SOLVER.solve(model);
    assertThatThrownBy(() -> Ranging.of(Samples.packing(5, 8, 1), result))
        .isInstanceOf(IllegalArgumentException.class);
    Samples.variables(model).forEach(variable -> variable.cost(-1));
    assertThatThrownBy(() -> Ranging.of(model, result)).hasMessageContaining("as it stands");

    Model integer = Samples.knapsacks(2, 6, 1);
    assertThatThrownBy(() -> Ranging.of(integer, SOLVER.solve(integer)))
        .isInstanceOf(IllegalStateException.class);
  }

  private static void assertRange(Range range, double from, double to) {
    assertThat(range.from()).isCloseTo(from, within(1e-12));
    assertThat(range.to()).isCloseTo(to, within(1e-12));
  }

  private static void assertHoldsAtTheEnds(Model model, Result result, Datum datum) {
    Range range = datum.range.get();
    assertThat(datum.value).as(datum.name).isBetween(range.from(), range.to());
    double far = 100 * (1 + Math.abs(datum.value));
    for (double end : new double[] {range.from(), range.to()}) {
      // A hair inside, since the end itself is known only to rounding.
      double step = Math.max(-far, Math.min(far, end - datum.value)) * (1 - 1e-6);
      if (step != 0) {
        assertThat(error(model, result, datum, datum.value + step))
            .as("%s from %s, in %s", datum.name, datum.value, range)
            .isLessThan(1e-7);
      }
    }
  }

  /** How far the optimum at another value lies from the one predicted, as a share. */
  private static double error(Model model, Result result, Datum datum, double value) {
    datum.set.accept(value);
    Result again = SOLVER.solve(model);
    datum.set.accept(datum.value);
    double change = datum.rate * (value - datum.value);
    double size = 1 + Math.abs(result.objective()) + Math.abs(change);
    return again.hasSolution()
        ? Math.abs(again.objective() - result.objective() - change) / size
        : INF;
  }

  private static List<Datum> data(Model model, Result result) {
    Ranging ranging = Ranging.of(model, result);
    List<Datum> data = new ArrayList<>();
    for (Variable x : Samples.variables(model)) {
      data.add(
          new Datum("cost of " + x, x.cost(), result.value(x), () -> ranging.cost(x), x::cost));
      Limits bounds =
          new Limits(x.lower(), x.upper(), result.basisStatus(x), result.reducedCost(x), x::bounds);
      bounds.addTo(data, "variable " + x, () -> ranging.lowerBound(x), () -> ranging.upperBound(x));
    }
    for (int i = 0; i < model.rowCount(); i++) {
      Row row = model.row(i);
      Limits limits =
          new Limits(
              row.lower(), row.upper(), result.basisStatus(row), result.dual(row), row::between);
      limits.addTo(
          data, "row " + row, () -> ranging.lowerLimit(row), () -> ranging.upperLimit(row));
    }
    return data;
  }

  private interface Setter {
    void set(double lower, double upper);
  }

  private record Limits(
      double lower, double upper, BasisStatus status, double price, Setter setter) {
    void addTo(List<Datum> data, String name, Supplier<Range> below, Supplier<Range> above) {
      if (lower == upper) {
        assertThat(below.get()).isEqualTo(above.get());
        data.add(new Datum(name + " =", lower, price, below, value -> setter.set(value, value)));
        return;
      }
      if (lower > -INF) {
        double rate = status == BasisStatus.AT_LOWER ? price : 0;
        data.add(new Datum(name + " >=", lower, rate, below, value -> setter.set(value, upper)));
      }
      if (upper < INF) {
        double rate = status == BasisStatus.AT_UPPER ? price : 0;
        data.add(new Datum(name + " <=", upper, rate, above, value -> setter.set(lower, value)));
      }
    }
  }

  /** Dense, with rows of every kind around the origin, which lies inside the variables' box. */
  private static Model generic(Random random) {
    Model model = random.nextBoolean() ? new Model() : new Model().maximise();
    for (int j = 0; j < 7; j++) {
      model
          .addContinuous("x" + j, -random.nextDouble(1, 3), random.nextDouble(1, 3))
          .cost(random.nextGaussian());
    }
    for (int i = 0; i < 4; i++) {
      double scale = Math.pow(3, i);
      Row row = model.addRow("r" + i);
      Samples.variables(model).forEach(x -> row.term(scale * random.nextGaussian(), x));
      double slack = i == 0 ? 0 : scale * random.nextDouble();
      row.between(i == 1 ? -INF : -slack, i == 2 ? INF : slack);
    }
    return model;
  }
}
