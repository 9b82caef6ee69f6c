package dev.midpath;

import static dev.midpath.Expression.constant;
import static dev.midpath.Expression.sum;
import static dev.midpath.oracle.Problems.INF;
import static dev.midpath.oracle.Problems.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class DefinitionTest {
  private static final int REACH = 3;

  private final Model model = new Model();
  private final Solver solver = new Solver(Options.defaults().gap(0).threads(1));

  /** A part of a model, with its value at a point of three integers. */
  private record Part(Linear linear, ToDoubleFunction<int[]> value) {}

  @Test
  void variablesAddAndCompareLikeExpressions() {
    Variable x = model.addContinuous("x", 0, 9);
    Variable y = model.addContinuous("y", 0, 9);
    List<Constraint> stated =
        List.of(
            x.plus(y).atMost(4),
            x.minus(y.times(2)).atLeast(y),
            x.atMost(y),
            x.atLeast(y.plus(1)),
            x.equalTo(y.minus(2)),
            x.between(1, 2),
            y.not().equalTo(3));
    assertThat(stated.stream().map(row -> model.addRow("r" + model.rowCount(), row).algebra()))
        .containsExactly(
            "r0: x + y <= 4",
            "r1: x - 3 y >= 0",
            "r2: x - y <= 0",
            "r3: x - y >= 1",
            "r4: x - y = -2",
            "r5: 1 <= x <= 2",
            "r6: -y = 2");
    assertThat(x.upper()).isEqualTo(9);
  }

  /** Costs of either sign push nested functions both ways. Bounds come after the definitions. */
  @Property(tries = 150)
  void nestedFunctionsMatchEnumeration(@ForAll long seed) {
    Random random = new Random(seed);
    Model nested = new Model();
    List<Part> parts = new ArrayList<>();
    for (int j = 0; j < 3; j++) {
      int place = j;
      parts.add(new Part(nested.addInteger("x" + j, 0, 0), point -> point[place]));
    }
    for (int k = 0; k < 4; k++) {
      parts.add(define(nested, "f" + k, parts, random));
    }
    nested.variables().subList(0, 3).forEach(x -> x.bounds(-REACH, REACH));
    Part objective = mix(parts, random, parts.size());
    double best = INF;
    int side = 2 * REACH + 1;
    for (int code = 0; code < side * side * side; code++) {
      int[] point = {code % side - REACH, code / side % side - REACH, code / side / side - REACH};
      best = Math.min(best, objective.value.applyAsDouble(point));
    }

    Result result =
        new Solver(Options.defaults().gap(0).threads(1)).solve(nested.minimise(objective.linear));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective()).isCloseTo(best, within(1e-4));
    int[] point = Arrays.stream(result.values(), 0, 3).mapToInt(value -> (int) value).toArray();
    for (Part part : parts) {
      assertThat(result.value(part.linear.times(1)))
          .isCloseTo(part.value.applyAsDouble(point), within(1e-4));
    }
  }

  @Test
  void argumentsNeedNoBounds() {
    Variable x = model.addContinuous("x", -INF, INF);
    Variable y = model.addContinuous("y", -INF, INF);
    Variable distance = model.addAbs("distance", x.minus(y));
    Variable top = model.addMax("top", List.of(x, y, constant(-4)));
    assertThat(solver.solve(model.maximise(distance)).status()).isEqualTo(Status.UNBOUNDED);
    model.addRow("far", distance.atLeast(3e7));
    model.addRow("centred", x.plus(y).equalTo(10));
    assertThat(solver.solve(model.minimise(top)).objective()).isCloseTo(1.5e7 + 5, within(1e-6));
    model.addRow("low", top.atMost(2e7));
    assertThat(solver.solve(model.maximise(distance)).objective())
        .isCloseTo(4e7 - 10, within(1e-6));
  }

  /** Without bounds from the cases, the relaxation is unbounded and the tree has 2⁶⁰ leaves. */
  @Test
  void theRelaxationOfAMaximumIsBoundedByItsArguments() {
    List<Variable> peaks = new ArrayList<>();
    for (int k = 0; k < 30; k++) {
      Variable size = model.addAbs("size" + k, model.addContinuous("x" + k, -k, 10));
      peaks.add(model.addMax("peak" + k, List.of(size, size.times(-1), constant(12))));
    }
    Result relaxed =
        new Solver(Options.defaults().set("relax", "on")).solve(model.maximise(sum(peaks)));
    double best = 12 * 12 + (12 + 29) * 18 / 2.0;
    assertThat(relaxed.objective()).isCloseTo(best, within(0.1));
    assertThat(solver.solve(model).objective()).isCloseTo(best, within(1e-4));
  }

  /** The sum of the distances to some points is least at their median. */
  @Test
  void aFitOfFreeVariablesNeedsNoTree() {
    Variable centre = model.addContinuous("centre", -INF, INF);
    double[] points = new Random(1).doubles(201).toArray();
    List<Variable> costs = new ArrayList<>();
    for (int k = 0; k < points.length; k++) {
      Expression miss = centre.minus(points[k]);
      costs.add(
          k % 2 == 0
              ? model.addAbs("miss" + k, miss)
              : model.addMax("miss" + k, List.of(miss, miss.times(-1), constant(-1))));
    }
    Result result = new Solver(Options.defaults().nodeLimit(20)).solve(model.minimise(sum(costs)));
    Arrays.sort(points);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.value(centre)).isCloseTo(points[100], within(0.02));
  }

  @Test
  void andAndOrFollowTheirTruthTables() {
    List<Variable> bits = List.of(model.addBinary("a"), model.addBinary("b"), model.addBinary("c"));
    List<Linear> literals = List.of(bits.get(0), bits.get(1).not(), bits.get(2));
    Variable all = model.addAnd("all", literals);
    Variable any = model.addOr("any", literals);
    Variable allOfNone = model.addAnd("all of none", List.of());
    Variable anyOfNone = model.addOr("any of none", List.of());
    for (int code = 0; code < 16; code++) {
      for (int k = 0; k < 3; k++) {
        bits.get(k).bounds((code >> k) & 1, (code >> k) & 1);
      }
      Expression push = sum(all, any, allOfNone, anyOfNone).times(code < 8 ? 1 : -1);
      Result result = solver.solve(model.minimise(push));
      assertThat(result.value(all)).isEqualTo(code % 8 == 0b101 ? 1 : 0);
      assertThat(result.value(any)).isEqualTo(code % 8 == 0b010 ? 0 : 1);
      assertThat(result.value(allOfNone)).isEqualTo(1);
      assertThat(result.value(anyOfNone)).isZero();
    }
  }

  @Test
  void aJumpTakesOneOfItsEndsAndTheArgumentStaysWithinThePoints() {
    Variable x = model.addContinuous("x", -INF, INF);
    Variable fee = model.addPiecewiseLinear("fee", x, values(0, 0, 10, 20), values(0, 50, 80, 90));
    assertThat(solver.solve(model.maximise(x)).value(fee)).isCloseTo(90, within(1e-9));
    x.bounds(0, 0);
    assertThat(solver.solve(model.minimise(fee)).objective()).isCloseTo(0, within(1e-9));
    model.addRow("some", fee.atLeast(1));
    assertThat(solver.solve(model).objective()).isCloseTo(50, within(1e-9));
    x.bounds(21, 30);
    assertThat(solver.solve(model).status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void aRefusalChangesNothing() {
    Variable x = model.addContinuous("x", 0, 1);
    model.addRow("taken.4");
    assertRefused(() -> model.addAbs("taken", x), "already has a row 'taken.4'");
    assertRefused(() -> model.addAbs("x", x), "already has a variable 'x'");
    assertRefused(() -> model.addMax("f", List.of()), "no arguments");
    assertRefused(() -> model.addMin("f", List.of(x, new Model().addBinary("b"))), "another model");
    assertRefused(() -> model.addAnd("f", List.of(x)), "argument 0 is neither a binary");
    assertRefused(() -> model.addPiecewiseLinear("f", x, values(0), values(0)), "two or more");
    assertRefused(() -> model.addPiecewiseLinear("f", x, values(0, 1), values(0)), "two or more");
    assertRefused(() -> model.addPiecewiseLinear("f", x, values(1, 0), values(0, 0)), "x falls");
    assertRefused(() -> model.addPiecewiseLinear("f", x, values(0, 1), values(0, INF)), "point 1");
    assertThat(model.variableCount() + model.rowCount()).isEqualTo(2);
  }

  private static Part define(Model model, String name, List<Part> parts, Random random) {
    int kind = random.nextInt(4);
    if (kind == 0) {
      Part inner = mix(parts, random, 2);
      return new Part(
          model.addAbs(name, inner.linear), p -> Math.abs(inner.value.applyAsDouble(p)));
    }
    if (kind == 1) {
      Part inner = parts.get(random.nextInt(3));
      double[] x = {-REACH, -1, 1, REACH};
      double[] y = random.ints(x.length, -5, 6).asDoubleStream().toArray();
      return new Part(
          model.addPiecewiseLinear(name, inner.linear, x, y),
          point -> {
            int steps = (int) inner.value.applyAsDouble(point) + REACH;
            return (y[steps / 2] + y[(steps + 1) / 2]) / 2;
          });
    }
    List<Part> inner =
        Stream.generate(() -> mix(parts, random, 2)).limit(1 + random.nextInt(4)).toList();
    List<Linear> arguments = inner.stream().map(Part::linear).toList();
    int sign = kind == 2 ? 1 : -1;
    return new Part(
        kind == 2 ? model.addMax(name, arguments) : model.addMin(name, arguments),
        p ->
            sign
                * inner.stream()
                    .mapToDouble(part -> sign * part.value.applyAsDouble(p))
                    .max()
                    .orElseThrow());
  }

  private static Part mix(List<Part> parts, Random random, int count) {
    int offset = random.nextInt(5) - 2;
    Part mix = new Part(constant(offset), point -> offset);
    for (int k = 0; k < count; k++) {
      Part rest = mix;
      Part term = parts.get(random.nextInt(parts.size()));
      int factor = random.nextInt(5) - 2;
      mix =
          new Part(
              rest.linear.plus(term.linear.times(factor)),
              point -> rest.value.applyAsDouble(point) + factor * term.value.applyAsDouble(point));
    }
    return mix;
  }

  private static void assertRefused(ThrowingCallable call, String message) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
  }
}
