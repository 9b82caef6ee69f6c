package dev.midpath;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.model.ModelData;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ReadBackTest {
  private final Model model = new Model();
  private final Variable x = model.addContinuous("x", 0, 4);
  private final Variable y = model.addSemiContinuous("y", 2, 9);
  private final Variable on = model.addBinary("on");

  @Test
  void everyPartComesBack() {
    Row gate = model.addRow("gate", y.times(2).plus(x).plus(x).atMost(7)).onlyIf(on, 0);
    Row disc = model.addRow("disc", x.squared().plus(y).atMost(20));
    model.addSos2(y, x, on).maximise(x.times(y).minus(x.squared().times(3)).plus(on).plus(5));

    assertThat(model.variables()).containsExactly(x, y, on);
    assertThat(model.rows()).containsExactly(gate, disc);
    assertThat(gate.terms()).containsExactly(entry(x, 2.0), entry(y, 2.0));
    assertThat(y.terms()).containsExactly(entry(gate, 2.0), entry(disc, 1.0));
    assertThat(gate.coefficient(on)).isZero();
    assertThat(gate.indicator()).contains(new Row.Indicator(on, 0));
    assertThat(gate.function()).isEmpty();
    assertThat(disc.indicator()).isEmpty();
    assertThat(disc.function().orElseThrow()).hasToString("x^2");
    assertThat(model.variables()).filteredOn(Variable::isSemiContinuous).containsExactly(y);
    assertThat(model.orderedSets()).containsExactly(new Model.OrderedSet(2, List.of(y, x, on)));
    assertThat(model.isMaximising()).isTrue();
    assertThat(model.linearObjective().terms()).containsExactly(entry(on, 1.0));
    assertThat(model.linearObjective().constantTerm()).isEqualTo(5);
    assertThat(model.quadraticTerms())
        .containsExactly(new Model.QuadraticTerm(x, x, -3), new Model.QuadraticTerm(x, y, 1));
    assertThat(model.objectiveFunction()).isEmpty();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> gate.coefficient(new Model().addBinary("foreign")));
  }

  /** Reads come between writes, solves' folds, copies and removals, in any order. */
  @Property(tries = 100)
  void termsAreWhatWasWritten(@ForAll long seed) {
    Random random = new Random(seed);
    Model mixed = new Model();
    Map<List<Handle>, Double> written = new HashMap<>();
    for (int step = 0; step < 300; step++) {
      if (mixed.rowCount() < 2 || mixed.variableCount() < 2 || random.nextInt(30) == 0) {
        mixed.addRow("r" + step);
        mixed.addBinary("x" + step);
      }
      Row row = mixed.row(random.nextInt(mixed.rowCount()));
      Variable variable = mixed.variable(random.nextInt(mixed.variableCount()));
      double value = random.nextInt(5) - 2;
      int action = random.nextInt(60);
      if (action < 40) {
        written.merge(List.of(row.term(value, variable), variable), value, Double::sum);
      } else if (action < 57) {
        written.put(List.of(row.setTerm(value, variable), variable), value);
      } else if (action == 57) {
        ModelData.behind(mixed).toMatrix();
      } else if (action == 58) {
        mixed.copy().row(row.index()).between(0, 1);
      } else {
        mixed.removeRows(List.of(row)).removeVariables(List.of(variable));
        continue;
      }
      assertThat(row.coefficient(variable))
          .isEqualTo(written.getOrDefault(List.of(row, variable), 0.0));
      assertThat(row.terms().entrySet())
          .containsExactlyElementsOf(
              nonzeros(mixed.variables(), v -> written.get(List.of(row, v))));
      assertThat(variable.terms().entrySet())
          .containsExactlyElementsOf(
              nonzeros(mixed.rows(), r -> written.get(List.of(r, variable))));
    }
  }

  @Test
  void aFunctionComesBackWithTheSameValuesAndCanBeStatedAgain() {
    Formula shared = Formula.exp(x.minus(y.times(0.5)));
    Formula stated =
        shared
            .times(shared)
            .minus(Formula.log(shared.plus(1)).times(3))
            .plus(Formula.sqrt(x).times(y).dividedBy(x.plus(2)))
            .plus(Formula.of(y).pow(-2));
    double[] point = {1.5, 2.5, 0};
    Formula read = model.addRow("r", stated.atMost(1)).function().orElseThrow();
    Formula again = model.minimise(read).objectiveFunction().orElseThrow();
    double exponential = Math.exp(0.25);
    double expected =
        exponential * exponential
            - 3 * Math.log(exponential + 1)
            + Math.sqrt(1.5) * 2.5 / 3.5
            + 0.16;
    for (Formula formula : List.of(stated, read, again)) {
      assertThat(formula.accept(new Evaluation(point))).isCloseTo(expected, within(1e-14));
    }
  }

  @Test
  void aVisitorMeetsASharedPartOnceAtAnyDepth() {
    Formula doubled = Formula.of(x);
    for (int k = 0; k < 1000; k++) {
      doubled = doubled.plus(doubled);
    }
    for (int k = 0; k < 100_000; k++) {
      doubled = doubled.plus(on);
    }
    assertThat(doubled.accept(new Evaluation(new double[] {1, 0, 0}))).isEqualTo(0x1p1000);
  }

  @Test
  void aRowPrintsAsAlgebra() {
    model.addRow("a", x.times(-1).plus(y.times(2.5)).minus(on.times(80)).atMost(0));
    model.addRow("b", x.minus(y).between(-1, 1e9)).onlyIf(on, 1);
    model.addRow("c", x.plus(3).equalTo(y));
    model.addRow("d");
    model.addRow("e", Formula.of(x).minus(y.minus(1).squared().times(2)).atLeast(1));
    model.addRow("f", Formula.exp(x.times(-1)).plus(x.times(y).times(4)).atMost(9));
    assertThat(model.rows().stream().map(Row::algebra))
        .containsExactly(
            "a: -x + 2.5 y - 80 on <= 0",
            "b: on = 1 -> -1 <= x - y <= 1000000000",
            "c: x - y = -3",
            "d: -inf <= 0 <= inf",
            "e: x - 2 * (y - 1)^2 >= 1",
            "f: exp(-x) + 4 * x * y <= 9");
    assertThat(model.row("a")).hasToString("a");
  }

  @Test
  void aCopyHoldsEverythingAndGoesItsOwnWay() {
    Variable gone = model.addBinary("gone");
    Variable last = model.addInteger("last", -3, 3).priority(7).start(2);
    model.addRow("gate", x.plus(last).atLeast(1)).onlyIf(on, 1);
    model.addRow("disc", Formula.exp(x).atMost(last.plus(20)));
    model.addSos1(x, y).name("plan").objectiveName("gain");
    model.maximise(Formula.log(x.plus(1)).plus(last).plus(2));
    model.addQuadraticTerms(new int[] {4}, new int[] {4}, new double[] {-1});
    model.addObjective("first", 2, last.plus(gone)).maximise().weight(3).tolerance(1, 0.5);
    model.removeVariables(List.of(gone));
    List<String> before = description(model);

    Model copy = model.copy();
    assertThat(description(copy)).isEqualTo(before);
    assertThat(copy.variable("last").priority()).isEqualTo(7);
    assertThat(copy.variable("last")).isNotEqualTo(last);
    copy.row("gate").term(5, copy.addBinary("new")).atMost(8);
    copy.variable("last").bounds(0, 1).cost(9).priority(0).clearStart();
    copy.addQuadraticTerms(new int[] {0}, new int[] {3}, new double[] {1});
    copy.objectives().get(0).rank(1);
    copy.removeRows(List.of(copy.row("disc"))).name("other");
    assertThat(description(model)).isEqualTo(before);
  }

  @Test
  void aStartCanBeCleared() {
    List<Double> heard = new ArrayList<>();
    Solver solver = new Solver().withIncumbentListener(found -> heard.add(found.objective()));
    Model pick = new Model().maximise();
    Variable count = pick.addInteger("count", 0, POSITIVE_INFINITY).cost(1).start(3);
    Row cap = pick.addRow("cap", count.atMost(8.5));
    assertThat(count.start()).hasValue(3);
    solver.solve(pick);
    assertThat(heard).containsExactly(3.0, 8.0);
    assertThat(count.clearStart().start()).isEmpty();
    heard.clear();
    solver.solve(pick);
    assertThat(heard).doesNotContain(3.0);

    cap.startStatus(BasisStatus.AT_UPPER);
    count.start(1).startStatus(BasisStatus.BASIC);
    assertThat(ModelData.behind(pick.clearStart()).hasStartBasis()).isFalse();
    assertThat(count.start()).isEmpty();
  }

  private static List<String> description(Model model) {
    List<String> lines = new ArrayList<>(model.rows().stream().map(Row::algebra).toList());
    for (Variable v : model.variables()) {
      lines.add(
          List.of(
                  v,
                  v.lower(),
                  v.upper(),
                  v.isInteger(),
                  v.isSemiContinuous(),
                  v.priority(),
                  v.start())
              .toString());
    }
    for (Objective o : model.objectives()) {
      lines.add(
          List.of(
                  o,
                  o.expression(),
                  o.rank(),
                  o.weight(),
                  o.isMaximising(),
                  o.absoluteTolerance(),
                  o.relativeTolerance())
              .toString());
    }
    lines.add(model.name() + model.objectiveName() + model.isMaximising() + model.orderedSets());
    lines.add(model.linearObjective() + " " + model.quadraticTerms() + model.objectiveFunction());
    return lines;
  }

  private static <H> List<Map.Entry<H, Double>> nonzeros(
      List<H> handles, Function<H, Double> value) {
    return handles.stream()
        .filter(handle -> value.apply(handle) != null && value.apply(handle) != 0)
        .map(handle -> Map.entry(handle, value.apply(handle)))
        .toList();
  }

  private static final class Evaluation implements Formula.Visitor<Double> {
    private final double[] point;

    Evaluation(double[] point) {
      this.point = point;
    }

    @Override
    public Double linear(Expression expression) {
      return expression.constantTerm()
          + expression.terms().entrySet().stream()
              .mapToDouble(term -> term.getValue() * point[term.getKey().index()])
              .sum();
    }

    @Override
    public Double sum(Double left, double factor, Double right) {
      return left + factor * right;
    }

    @Override
    public Double product(Double left, Double right) {
      return left * right;
    }

    @Override
    public Double quotient(Double dividend, Double divisor) {
      return dividend / divisor;
    }

    @Override
    public Double power(Double base, double exponent) {
      return Math.pow(base, exponent);
    }

    @Override
    public Double exp(Double argument) {
      return Math.exp(argument);
    }

    @Override
    public Double log(Double argument) {
      return Math.log(argument);
    }
  }
}
