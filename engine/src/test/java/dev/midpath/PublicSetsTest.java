package dev.midpath;

import static dev.midpath.oracle.Solves.assertSolves;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.midpath.PublicData.Known;
import dev.midpath.check.OptimalityCheck;
import dev.midpath.core.Effort;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Termination;
import dev.midpath.option.Settings;
import dev.midpath.oracle.Certificates;
import dev.midpath.oracle.Problems;
import dev.midpath.oracle.Solves;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Whole sets of public models, each answer held against the known one and the definitions. */
class PublicSetsTest {
  /** The suites that repeat netlib by other routes keep to models with fewer rows and entries. */
  private static final int QUICK_ROWS = 2500;

  private static final int QUICK_NONZEROS = 50_000;

  @TestFactory
  Stream<DynamicTest> netlibSolvesToACheckedBasis() {
    return each(
        PublicData.set("netlib"),
        known -> {
          Problem problem = known.problem();
          Outcome outcome = Solves.solve(problem, Settings.defaults());
          Certificates.assertProves(problem, outcome);
          assertThat(outcome.lp.basis).isNotNull();
          assertObjective(problem.objective(outcome.x), known, 1e-8);
        });
  }

  @TestFactory
  Stream<DynamicTest> netlibSolvesByEveryRoute() {
    return each(
        quickNetlib(),
        known -> {
          Problem problem = known.problem();
          for (String route :
              List.of(
                  "lp=concurrent",
                  "lp=ipm",
                  "lp=ipm crossover=off",
                  "lp=simplex",
                  "lp=simplex simplex-method=primal simplex-start=slack presolve=off")) {
            Effort effort = assertSolves(problem, Solves.settings(route), known.objective(), 1e-6);
            if (route.startsWith("lp=simplex")) {
              assertThat(effort.ipmIterations).as(route).isZero();
            } else if (route.endsWith("crossover=off")) {
              assertThat(effort.simplexIterations).as(route).isZero();
            }
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> netlibKeepsItsOptimumWhenShuffledAndRescaled() {
    return each(
        quickNetlib(),
        known -> {
          Problem problem = Problems.disguised(known.problem(), new Random(1));
          for (String route : List.of("lp=ipm", "lp=simplex")) {
            Outcome outcome = Solves.solve(problem, Solves.settings(route));
            assertThat(outcome.termination).as(route).isEqualTo(Termination.OPTIMAL);
            assertObjective(problem.objective(outcome.x), known, 1e-6);
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> quadraticProgramsSolveByTheInteriorPoint() {
    return each(
        PublicData.set("qp"),
        known -> {
          Problem problem = known.problem();
          Outcome outcome = Solves.solve(problem, Settings.defaults());
          assertThat(outcome.termination).isEqualTo(Termination.OPTIMAL);
          assertThat(new OptimalityCheck(problem, 1e-7).certify(outcome.lp, 1e-8)).isNotNull();
          if (!Double.isNaN(known.objective())) {
            assertObjective(problem.objective(outcome.x), known, 1e-6);
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> smallMiqpsSolveOnEitherRelaxation() {
    return each(
        Stream.of("alan", "fac3", "meanvarx", "nvs15", "slay05m", "squfl010-025", "st_testgr3")
            .map(name -> PublicData.named("miqp", name))
            .toList(),
        known -> {
          for (String route : List.of("node-lp=ipm", "node-lp=simplex")) {
            assertSolves(known.problem(), Solves.settings(route), known.objective(), 1.1e-4);
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> everyMinlpIsProvedConvexAndItsRelaxationSolved() {
    return each(
        PublicData.set("minlp"),
        known -> {
          Result result = new Solver(Options.defaults().set("relax", "on")).solve(known.model());
          assertThat(result.status()).isEqualTo(Status.OPTIMAL);
          assertThat(result.simplexIterations()).isZero();
        });
  }

  @TestFactory
  Stream<DynamicTest> smallMinlpsSolveByEitherSearch() {
    return each(
        Stream.of(
                "batch",
                "clay0203hfsg",
                "cvxnonsep_nsig20",
                "fac1",
                "flay03h",
                "portfol_card",
                "syn30hfsg")
            .map(name -> PublicData.named("minlp", name))
            .toList(),
        known -> {
          for (String search : List.of("auto", "borchers-mitchell")) {
            Result result =
                new Solver(Options.defaults().set("search", search)).solve(known.model());
            assertThat(result.status()).isEqualTo(Status.OPTIMAL);
            assertObjective(result.objective(), known, 3e-4);
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> infeasibleModelsGetARayByEveryMethod() {
    return each(
        PublicData.set("netlib-infeasible"),
        known -> {
          for (String route : List.of("lp=auto", "lp=concurrent", "lp=ipm", "lp=simplex")) {
            assertSolves(known.problem(), Solves.settings(route), Problems.INF, 0);
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> thePapersSearchSolvesSmallModelsOnEitherNodeSolver() {
    List<Known> models =
        new ArrayList<>(
            List.of(
                PublicData.named("facility", "cap41"), PublicData.named("facility", "r10x400-1")));
    for (String name : List.of("khb05250", "misc06", "p0033", "p0201", "flugpl", "rgn")) {
      models.add(PublicData.named("miplib3", name));
    }
    return each(
        models,
        known -> {
          for (String nodeLp : List.of("ipm", "simplex")) {
            Settings settings = Solves.settings("search=borchers-mitchell node-lp=" + nodeLp);
            assertSolves(known.problem(), settings, known.objective(), 1.1e-4);
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> thePenaltySearchesSolveSmallModels() {
    List<Known> models = new ArrayList<>(List.of(PublicData.named("miplib2", "air01")));
    for (String name : List.of("khb05250", "misc06", "p0033", "flugpl", "misc03")) {
      models.add(PublicData.named("miplib3", name));
    }
    return each(
        models,
        known -> {
          for (String search : List.of("search=dkw", "search=zabinyako")) {
            assertSolves(known.problem(), Solves.settings(search), known.objective(), 1.1e-4);
          }
        });
  }

  private static List<Known> quickNetlib() {
    return PublicData.set("netlib").stream().filter(known -> isQuick(known.problem())).toList();
  }

  private static boolean isQuick(Problem problem) {
    return problem.rows() < QUICK_ROWS && problem.matrix.nonzeros() < QUICK_NONZEROS;
  }

  private static Stream<DynamicTest> each(List<Known> models, Consumer<Known> test) {
    return models.stream().map(known -> dynamicTest(known.name(), () -> named(known, test)));
  }

  /** Surefire reports a dynamic test by its number alone. */
  private static void named(Known known, Consumer<Known> test) {
    try {
      test.accept(known);
    } catch (AssertionError failure) {
      throw new AssertionError(known + ": " + failure.getMessage(), failure);
    }
  }

  private static void assertObjective(double objective, Known known, double share) {
    double optimum = known.objective();
    assertThat(objective).isCloseTo(optimum, within(share * Math.max(1, Math.abs(optimum))));
  }
}
