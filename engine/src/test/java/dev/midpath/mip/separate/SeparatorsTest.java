package dev.midpath.mip.separate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.core.Basis;
import dev.midpath.core.Implications;
import dev.midpath.core.Problem;
import dev.midpath.oracle.BruteForce;
import dev.midpath.oracle.Problems;
import dev.midpath.simplex.Ending;
import dev.midpath.simplex.Simplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

class SeparatorsTest {
  private static final int OBJECTIVES = 4;
  private static final int ROUNDS = 3;

  @Property(tries = 400, seed = "1")
  @StatisticsReport(onFailureOnly = true)
  void everySeparatorFiresAndNoneRemovesASolution(@ForAll long seed) {
    for (Cut cut : checkedCuts(seed)) {
      Statistics.collect(cut.kind);
    }
    Statistics.coverage(
        coverage -> {
          for (CutKind kind : CutKind.values()) {
            coverage.check(kind).count(count -> count >= 100);
          }
        });
  }

  /** All that is offered for one model, chosen or not, each held against all its solutions. */
  static List<Cut> checkedCuts(long seed) {
    Random random = new Random(seed);
    Problem model = Structures.any(random);
    List<double[]> corners = BruteForce.corners(model);
    Implications implications =
        random.nextBoolean() ? Implications.NONE : Structures.probed(model, corners);
    Problem scaled = Structures.withScaledRows(model, random);
    List<Cut> cuts = new ArrayList<>();
    for (int k = 0; k < OBJECTIVES; k++) {
      Problem form = k == 0 ? scaled : model;
      cuts.addAll(offered(Structures.withRandomCosts(form, random), implications));
    }
    for (Cut cut : cuts) {
      assertThat(corners.stream().filter(x -> removes(cut, x)).findFirst())
          .as(() -> cut.kind + Arrays.toString(cut.index) + Arrays.toString(cut.value) + cut.limit)
          .isEmpty();
    }
    return cuts;
  }

  private static boolean removes(Cut cut, double[] x) {
    double size = Arrays.stream(cut.index).mapToDouble(j -> Math.abs(x[j])).sum();
    return cut.efficacy(x) > 1e-9 * (1 + size);
  }

  private static List<Cut> offered(Problem problem, Implications implications) {
    List<Cut> cuts = new ArrayList<>();
    Basis basis = Structures.rootBasis(problem);
    Separation separation = new Separation(problem, implications);
    for (int round = 0; round < ROUNDS && basis != null; round++) {
      CutLp lp = new CutLp(problem, basis).with(cuts);
      Problem rows = lp.toProblem(problem.lower, problem.upper);
      Simplex simplex = new Simplex(rows, 1e-7, Structures.RUN);
      simplex.startFrom(lp.basis);
      if (simplex.solveDual(Problems.INF) == Ending.OPTIMAL) {
        Vertex vertex = separation.vertex(rows, simplex);
        separation.separate(vertex, Structures.RUN.deadline(), cuts::add);
      }
    }
    return cuts;
  }
}
