package dev.midpath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Quadratic objectives together with the rest of the public API. */
class QuadraticModelTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  private final Model model = new Model();
  private final Variable x = model.addContinuous("x", -INF, INF);
  private final Variable y = model.addContinuous("y", -INF, INF);

  /** The squared distance from (3, 4), under a shear that couples the two. */
  private Formula distance() {
    return x.times(1).minus(3).squared().plus(Expression.sum(x, y).minus(7).squared());
  }

  @Test
  void dualsAreTheSlopesOfTheOptimumInEitherSense() {
    Row cap = model.addRow("cap").term(1, x).term(1, y).atMost(5);
    x.bounds(0, 2);

    Result least = new Solver().solve(model.minimise(distance()));
    Result most = new Solver().solve(model.maximise(distance().times(-1)));

    assertThat(least.objective()).isCloseTo(5, within(1e-12));
    assertThat(least.dual(cap)).isCloseTo(-4, within(1e-9));
    assertThat(least.reducedCost(x)).isCloseTo(-2, within(1e-9));
    assertThat(most.dual(cap)).isCloseTo(4, within(1e-9));
    assertThat(most.reducedCost(x)).isCloseTo(2, within(1e-9));
  }

  @Test
  void aSaddleIsRefusedByNameUnlessAFactorIsFixed() {
    model.minimise(x.times(y).plus(y.squared()));

    assertThatThrownBy(() -> new Solver().solve(model))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("not convex")
        .hasMessageContaining("'x'");
    x.bounds(2, 2);
    assertThat(new Solver().solve(model).objective()).isCloseTo(-1, within(1e-12));
  }

  @Test
  void aResolveOnTheSameActiveSetTakesNoIteration() {
    Row cap = model.addRow("cap").term(1, x).term(1, y).atMost(5);
    IncrementalSolver loop = new Solver().incremental(model.minimise(distance()));
    loop.solve();

    cap.atMost(6);
    Result moved = loop.solve();
    Variable z = model.addContinuous("z", 0, INF).cost(1);
    cap.term(-1, z);
    Result grown = loop.solve();

    assertThat(moved.objective()).isCloseTo(1, within(1e-9));
    assertThat(moved.ipmIterations()).isZero();
    assertThat(grown.value(z)).isCloseTo(0.5, within(1e-7));
  }

  @Test
  void lazyRowsBindAQpAndLeaveItItsDuals() {
    Row cap = model.addRow("cap").term(1, x).atMost(2);
    Separator lazy = point -> List.of(Expression.sum(x, y).atMost(5));

    Result result =
        new Solver().solve(model.minimise(distance()), Callbacks.none().withLazyRows(lazy));

    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective()).isCloseTo(5, within(1e-6));
    assertThat(result.dual(cap)).isCloseTo(-2, within(1e-5));
    assertThat(result.reducedCost(y)).isCloseTo(0, within(1e-5));
  }

  @Test
  void lazyRowsAndAStartServeAnMiqp() {
    x.integer(true).start(0);
    Separator lazy = point -> List.of(x.times(2).atMost(3), Expression.sum(x, y).atMost(5.5));

    Result result =
        new Solver().solve(model.minimise(distance()), Callbacks.none().withLazyRows(lazy));

    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective()).isCloseTo(4 + 2.25, within(1e-3));
  }

  @Test
  void aPricerAddsLinearColumnsToAQp() {
    Row cap = model.addRow("cap").term(1, x).term(1, y).atMost(5);
    Pricer relief =
        prices -> {
          if (model.variableCount() == 2 && prices.dual(cap) < -1) {
            cap.term(-1, model.addContinuous("z", 0, INF).cost(1));
          }
        };

    Result result =
        new Solver().solve(model.minimise(distance()), Callbacks.none().withPricer(relief));

    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective()).isCloseTo(0.25 + 1.5, within(1e-6));
    assertThat(result.dual(cap)).isCloseTo(-1, within(1e-5));
  }

  @Test
  void aSemiContinuousColumnIsOffOrWithinItsBounds() {
    Variable lot = model.addSemiContinuous("lot", 5, INF);

    assertThat(new Solver().solve(model.minimise(lot.times(1).minus(2).squared())).value(lot))
        .isZero();
    assertThat(new Solver().solve(model.minimise(lot.times(1).minus(3).squared())).value(lot))
        .isCloseTo(5, within(1e-9));
  }

  /** The squares are zero along a ray, which the rounded factors of Q would tilt. */
  @Test
  void aLevelRayOfALeastSquaresFitIsNotCalledUnbounded() {
    Model fit = new Model();
    double far = Double.POSITIVE_INFINITY;
    Variable a = fit.addContinuous("a", -2, far);
    Variable b = fit.addContinuous("b", 30_000_007_580.0, far);
    Variable c = fit.addInteger("c", 30_000_006_303.0, far);
    fit.minimise(
        a.squared()
            .times(13)
            .plus(b.squared().times(5))
            .plus(c.squared().times(9))
            .plus(a.times(b).times(-14))
            .plus(a.times(c).times(12))
            .plus(b.times(c).times(-12))
            .plus(a.times(72))
            .plus(b.times(-24)));

    Result result =
        new Solver(Options.defaults().set("presolve", "off").nodeLimit(1000)).solve(fit);

    assertThat(result.status()).isNotIn(Status.UNBOUNDED, Status.INFEASIBLE);
    assertThat(result.bound()).isLessThanOrEqualTo(-144);
  }

  @Test
  void aStoppedSearchAllowsForTheRoundingOfFarValues() {
    Model fit = new Model();
    double far = Double.POSITIVE_INFINITY;
    Variable a = fit.addInteger("a", 1_000_000_005_826.0, 1_000_000_005_827.0);
    Variable b = fit.addInteger("b", 0, far);
    Variable c = fit.addInteger("c", 1, far);
    Variable d = fit.addContinuous("d", -1, 2_000_000_003_349.0);
    Variable e = fit.addInteger("e", -2, 3);
    Variable f = fit.addInteger("f", -far, 1_000_000_004_687.0);
    fit.addRow("row")
        .term(26, b)
        .term(-28, c)
        .term(-37, d)
        .term(-26, e)
        .term(1, f)
        .atMost(-154_000_000_271_653.0);
    fit.minimise(a.minus(c.times(3)).plus(d).minus(f.times(2)).plus(3).squared());
    Options stopped = Options.defaults().set("search", "borchers-mitchell").gap(0).nodeLimit(2000);

    assertThat(new Solver(stopped.threads(1)).solve(fit).bound()).isLessThanOrEqualTo(1e-6);
  }
}
