package dev.midpath.bench.hunt;

import static dev.midpath.bench.hunt.Specimen.INF;
import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.Model;
import dev.midpath.Result;
import dev.midpath.Solver;
import dev.midpath.bench.hunt.Judge.Verdict;
import dev.midpath.bench.hunt.Specimen.Column;
import dev.midpath.bench.hunt.Specimen.Constraint;
import org.junit.jupiter.api.Test;

/** The oracle and the judge, on quadratic models whose answers follow from a line of algebra. */
class OracleTest {
  @Test
  void anOptimumMayLieInsideAFaceOrAtIntegers() {
    Specimen specimen = nearestToOrigin();
    assertThat(Oracle.answer(specimen)).isEqualTo(Answer.optimal(4.5));
    specimen.columns.get(0).integer = true;
    assertThat(Oracle.answer(specimen)).isEqualTo(Answer.optimal(5));
    specimen.columns.forEach(column -> column.upper = 1);
    assertThat(Oracle.answer(specimen)).isEqualTo(Answer.INFEASIBLE);
  }

  @Test
  void onlyAFlatDirectionIsARay() {
    Specimen specimen = free(new double[][] {{2, -2}, {-2, 2}}, -2, 2);
    assertThat(Oracle.answer(specimen)).isEqualTo(Answer.optimal(-1));
    specimen.columns.get(1).cost = 1;
    assertThat(Oracle.answer(specimen)).isEqualTo(Answer.UNBOUNDED);
  }

  @Test
  void aProductIsConvexOnlyWithAFixedOrBinaryFactor() {
    Specimen specimen = free(new double[][] {{0, -4}, {-4, 2}}, 1, 0);
    Column factor = specimen.columns.get(0);
    factor.lower = 0;
    factor.upper = 1;
    assertThat(Oracle.answer(specimen)).isEqualTo(Answer.NONCONVEX);
    factor.integer = true;
    assertThat(Oracle.answer(specimen)).isEqualTo(Answer.optimal(-3));
    factor.lower = 2;
    factor.upper = 2;
    assertThat(Oracle.answer(specimen)).isEqualTo(Answer.optimal(-14));
  }

  @Test
  void convexPairsDoNotMakeAConvexWhole() {
    double[][] hessian = {{4, -3, -3}, {-3, 4, -3}, {-3, -3, 4}};
    assertThat(Oracle.answer(free(hessian, 0, 0, 0))).isEqualTo(Answer.NONCONVEX);
  }

  @Test
  void aRefusalIsRightJustWhenTheModelIsNotConvex() {
    Specimen saddle = free(new double[][] {{0, 1}, {1, 0}}, 0, 0);
    assertThat(verdict(saddle, Answer.NONCONVEX)).isEqualTo(Verdict.AGREES);
    assertThat(verdict(saddle, Answer.UNBOUNDED)).isEqualTo(Verdict.WRONG);
    assertThat(verdict(nearestToOrigin(), Answer.NONCONVEX)).isEqualTo(Verdict.WRONG);
  }

  @Test
  void theAuditRejectsTheObjectiveAndTheDualsOfAnotherModel() {
    Specimen specimen = nearestToOrigin();
    Result result = new Solver().solve(specimen.toModel());
    assertThat(new QuadraticAudit(specimen, result).flaw()).isEmpty();
    specimen.rows.get(0).lower = 2;
    assertThat(new QuadraticAudit(specimen, result).flaw()).contains("gap");
    specimen.columns.get(0).cost = 2;
    assertThat(new QuadraticAudit(specimen, result).flaw()).contains("objective");
    specimen.constant = -3;
    assertThat(new QuadraticAudit(specimen, result).flaw()).contains("reduced cost of x0");
  }

  @Test
  void shrinkingKeepsQInStepWithTheColumns() {
    Specimen specimen = free(new double[][] {{2, 1, 0}, {1, -7, 1}, {0, 1, 2}}, 1, 2, 3);
    Specimen shrunk = Shrinker.shrink(specimen, trial -> !Oracle.answer(trial).isConvex());
    assertThat(shrunk.hessian).isDeepEqualTo(new double[][] {{-7}});
  }

  private static Verdict verdict(Specimen specimen, Answer answer) {
    Model model = specimen.toModel();
    return Judge.rule(specimen, model, answer, Judge.DEFAULTS).verdict();
  }

  /** Minimises x² + y² with x + y ≥ 3. */
  private static Specimen nearestToOrigin() {
    Specimen specimen = free(new double[][] {{2, 0}, {0, 2}}, 0, 0);
    Constraint row = new Constraint(new double[] {1, 1});
    row.lower = 3;
    specimen.rows.add(row);
    return specimen;
  }

  private static Specimen free(double[][] hessian, double... costs) {
    Specimen specimen = new Specimen();
    specimen.hessian = hessian;
    for (double cost : costs) {
      Column column = new Column();
      column.lower = -INF;
      column.cost = cost;
      specimen.columns.add(column);
    }
    return specimen;
  }
}
