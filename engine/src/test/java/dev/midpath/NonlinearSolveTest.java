package dev.midpath;

import static dev.midpath.Formula.exp;
import static dev.midpath.Formula.log;
import static dev.midpath.Formula.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Convex functions through the public API, against closed forms. */
class NonlinearSolveTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  private final Model model = new Model();
  private final Variable x = model.addContinuous("x", -INF, INF);
  private final Variable y = model.addContinuous("y", -INF, INF);

  @Test
  void aConcaveMaximumHasTheDualsOfItsRows() {
    Row budget = model.addRow("budget").term(1, x).term(2, y).atMost(12);

    Result result = solveByInteriorPoint(model.maximise(log(x).plus(log(y).times(2))));

    assertThat(result.value(x)).isCloseTo(4, within(1e-4));
    assertThat(result.dual(budget)).isCloseTo(0.25, within(1e-6));
  }

  /** The optimum is 5 √limit, so its slope by the limit is 1 / 2. */
  @Test
  void aDiscHasItsDualInEitherForm() {
    model.maximise(x.times(3).plus(y.times(4)));
    Row squares = model.addRow("squares", x.squared().plus(y.squared()).atMost(25));
    Result first = solveByInteriorPoint(model);
    squares.atMost(INF);
    Row norm = model.addRow("norm", sqrt(x.squared().plus(y.squared())).atMost(5));
    Result second = solveByInteriorPoint(model);

    assertThat(first.dual(squares)).isCloseTo(0.5, within(1e-5));
    assertThat(second.dual(norm)).isCloseTo(5, within(1e-4));
    assertThat(second.activity(norm)).isCloseTo(5, within(1e-6));
    assertThat(second.reducedCost(x)).isCloseTo(0, within(1e-3));
  }

  @Test
  void conesAreRecognisedAmongQuadraticRows() {
    Variable z = model.addContinuous("z", 0, INF).cost(1);
    Variable w = model.addContinuous("w", 0, INF).cost(4);
    x.bounds(3, 9);
    y.bounds(4, 9);
    model.addRow("cone", x.squared().plus(y.squared()).minus(z.squared()).atMost(0));
    model.addRow("rotated", x.squared().minus(z.times(w)).atMost(0));

    // z + 4 · 9 / z is least at 6, which the first cone allows.
    assertThat(solveByInteriorPoint(model).objective()).isCloseTo(12, within(1e-6));
  }

  @Test
  void aConeOverABinaryMayCloseAtItsApex() {
    Variable open = model.addBinary("open").cost(5);
    Variable square = model.addContinuous("square", 0, INF).cost(1);
    model.addRow("cone", x.squared().minus(square.times(open)).atMost(0));
    y.bounds(0, 0);

    x.cost(-4);
    assertThat(new Solver().solve(model).objective()).isCloseTo(0, within(5e-3));
    x.cost(-6);
    assertThat(new Solver().solve(model).objective()).isCloseTo(-4, within(1e-5));
  }

  /** A point that outweighs all others is where their distances add up to the least. */
  @Test
  void anOptimumAtTheApexOfANormIsFound() {
    Random random = new Random(5);
    Formula distances = sqrt(x.squared().plus(y.squared())).times(100);
    double expected = 0;
    for (int k = 0; k < 50; k++) {
      double across = random.nextDouble(-500, 500);
      double up = random.nextDouble(-500, 500);
      distances =
          distances.plus(
              sqrt(x.times(1).minus(across).squared().plus(y.times(1).minus(up).squared())));
      expected += Math.hypot(across, up);
    }

    Result result = new Solver().solve(model.minimise(distances));

    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective()).isCloseTo(expected, within(1e-2));
  }

  @Test
  void anEquationThatDefinesTheObjectiveHoldsAtTheSolution() {
    x.integer(true).bounds(-5, 5);
    y.cost(1);
    Row definition = model.addRow("definition", exp(x).minus(x.times(3)).minus(y).equalTo(0));

    Result result = new Solver().solve(model);

    assertThat(result.objective()).isCloseTo(Math.E - 3, within(1e-9));
    assertThat(result.activity(definition)).isCloseTo(0, within(1e-12));
  }

  @Test
  void anEquationWhoseColumnMeetsABoundIsRefused() {
    x.bounds(-5, 5).cost(0.1);
    y.bounds(4, INF).cost(1);
    model.addRow("definition", x.squared().minus(y).equalTo(0));

    assertThatThrownBy(() -> new Solver().solve(model))
        .hasMessage("row 'definition' is not convex");
  }

  @Test
  void whatIsNotProvedNeedsTheUsersWord() {
    x.bounds(0, 10);
    y.bounds(0, 0);
    model.addRow("growth", exp(x).times(x).atMost(3 * Math.exp(3)));
    model.maximise(x.times(1));
    List<String> log = new ArrayList<>();

    assertThatThrownBy(() -> new Solver().solve(model))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("row 'growth' is not provably convex");
    Result result =
        new Solver(Options.defaults().set("assume-convex", "on"), log::add).solve(model);
    assertThat(result.objective()).isCloseTo(3, within(1e-6));
    assertThat(log).anyMatch(line -> line.startsWith("Assuming"));
  }

  @Test
  void boundsThatRowsImplyCountInAProof() {
    model.addRow("positive").term(1, x).term(-1, y).atLeast(1);
    y.bounds(0, 1);

    Result result = new Solver().solve(model.minimise(Formula.of(x).pow(3).minus(x.times(12))));

    assertThat(result.objective()).isCloseTo(-16, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void modelsWithoutAnOptimumSaySo(boolean integer) {
    x.integer(integer);
    model.addRow("curve", exp(x).plus(exp(x.times(-1))).atMost(4));
    y.cost(-1);
    assertThat(new Solver().solve(model).status()).isEqualTo(Status.UNBOUNDED);

    model.addRow("beyond").term(1, x).atLeast(2);
    assertThat(new Solver().solve(model).status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void freeIntegersAreBoundedByTheirFunctionsAlone() {
    x.integer(true);
    y.integer(true);
    model.minimise(
        exp(x.times(1).minus(y)).plus(y.times(1).minus(7.4).squared()).minus(x.times(2)));

    Result result = new Solver().solve(model);

    assertThat(result.objective()).isCloseTo(Math.E + 0.36 - 18, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void lazyRowsJoinTheFunctions(boolean integer) {
    x.integer(integer);
    model.addRow("disc", x.squared().plus(y.squared()).atMost(25));
    model.maximise(x.times(3).plus(y.times(4)));
    Separator lazy = point -> List.of(x.times(1).atMost(0));

    Result result = new Solver().solve(model, Callbacks.none().withLazyRows(lazy));

    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective()).isCloseTo(20, within(1e-4));
  }

  @Test
  void aQuadraticObjectiveAndAStartGoWithFunctions() {
    x.integer(true).bounds(0, 10).start(9);
    model.addRow("curve", log(y).minus(x.times(0.5)).atLeast(0));
    model.minimise(x.times(1).minus(4).squared().plus(y.times(0.5)));

    assertThat(new Solver().solve(model).objective())
        .isCloseTo(1 + Math.exp(1.5) / 2, within(1e-6));
  }

  @Test
  void aConeWhoseBinaryIsAlsoSquaredKeepsItsApex() {
    Variable open = model.addBinary("open");
    x.bounds(0, 4).cost(-1);
    y.bounds(0, INF).cost(3);
    model.addRow("hull", x.squared().plus(open.squared().times(3)).minus(y.times(open)).atMost(0));

    assertOptimum(0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void entropyIsZeroAtZero(boolean integer) {
    x.integer(integer).bounds(0, 5);
    y.integer(true).bounds(0, 1);
    model.addRow("gate", x.minus(y.times(5)).atMost(0));
    model.minimise(log(x.times(0.5)).times(x).plus(y.times(2)));

    assertOptimum(0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aConcaveMonomialMayEndWithABaseAtZero(boolean integer) {
    Variable open = model.addBinary("open");
    x.integer(integer).bounds(0, 8);
    y.bounds(1, 2);
    model.addRow("gate", x.minus(open.times(integer ? 0 : 8)).atMost(integer ? 8 : 0));
    Formula yield = Formula.of(x).pow(0.3).times(Formula.sqrt(y));
    model.maximise(yield.minus(integer ? x.times(2) : open.times(5)));

    assertOptimum(0);
  }

  @Test
  void theLogarithmOfASumOfExponentialsNeedsNoBounds() {
    model.addRow("sum", x.plus(y).equalTo(0));
    model.minimise(log(exp(x).plus(exp(y.plus(10)))));

    assertThat(solveByInteriorPoint(model).objective()).isCloseTo(5 + Math.log(2), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 0.5})
  void aPowerOfANormOfIntegersIsLeastAtTheNearestPoint(double exponent) {
    x.integer(true);
    y.integer(true);
    Formula powers = Formula.of(x.minus(3.3)).pow(4).plus(Formula.of(y.plus(6.8)).pow(4).times(2));
    model.minimise(powers.plus(1).pow(exponent));

    assertOptimum(Math.pow(1 + Math.pow(0.3, 4) + 2 * Math.pow(0.2, 4), exponent));
  }

  @Test
  void aSumOfSquaresOverOneColumnIsProvedTermByTerm() {
    Variable z = model.addContinuous("z", 0, INF);
    x.bounds(3, INF);
    y.bounds(4, INF);
    model.minimise(Formula.of(x).pow(2).plus(Formula.of(y).pow(2)).dividedBy(z).plus(z));

    assertOptimum(10);
  }

  private void assertOptimum(double objective) {
    Result result = new Solver(Options.defaults().gap(1e-7)).solve(model);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective()).isCloseTo(objective, within(1e-5));
  }

  private static Result solveByInteriorPoint(Model model) {
    Result result = new Solver().solve(model);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.simplexIterations()).isZero();
    return result;
  }
}
