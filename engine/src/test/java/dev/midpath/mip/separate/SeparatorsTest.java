package dev.midpath.mip.separate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.core.Implications;
import dev.midpath.core.Problem;
import dev.midpath.mip.relax.CutKind;
import dev.midpath.mip.relax.CutPool;
import dev.midpath.oracle.BruteForce;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

class SeparatorsTest {
  private static final int OBJECTIVES = 4;
  private static final int ROUNDS = 2;
  private static final int DEPTHS = 3;

  @Property(tries = 400, seed = "1")
  @StatisticsReport(onFailureOnly = true)
  void everySeparatorFiresAndNoneRemovesASolution(@ForAll long seed) {
    checkedCuts(seed).forEach(Statistics::collect);
    Statistics.coverage(
        coverage -> {
          for (CutKind kind : EnumSet.complementOf(EnumSet.of(CutKind.CALLBACK, CutKind.TANGENT))) {
            coverage.check(kind).count(count -> count >= 100);
          }
        });
  }

  /** The kinds of all the cuts for one model, each held against all its solutions. */
  private static List<CutKind> checkedCuts(long seed) {
    Random random = new Random(seed);
    Problem model = Structures.any(random);
    List<double[]> corners = BruteForce.corners(model);
    Implications implications =
        random.nextBoolean() ? Implications.NONE : Structures.probed(model, corners);
    Problem scaled = Structures.withScaledRows(model, random);
    List<CutKind> kinds = new ArrayList<>();
    for (int k = 0; k < OBJECTIVES; k++) {
      Problem problem = Structures.withRandomCosts(k == 0 ? scaled : model, random);
      CutRounds rounds = new CutRounds(problem, implications, null, Structures.RUN);
      cutDownABranch(rounds, random);
      CutPool pool = rounds.lp.pool();
      for (int slot : rounds.found()) {
        kinds.add(pool.kind(slot));
        assertThat(corners).as(pool.kind(slot).label).noneMatch(x -> removes(pool, slot, x));
      }
    }
    return kinds;
  }

  /** Cuts that are found below the root must hold outside their node too. */
  private static void cutDownABranch(CutRounds rounds, Random random) {
    int[] integers = rounds.lp.stated().integerColumns();
    for (int depth = 0; depth < DEPTHS; depth++) {
      for (int round = 0; round < ROUNDS; round++) {
        rounds.round();
      }
      int j = integers[random.nextInt(integers.length)];
      rounds.domain.descend();
      rounds.domain.fix(j, rounds.domain.clamp(j, random.nextInt(2)));
      assertThat(rounds.domain.propagate()).isTrue();
    }
  }

  private static boolean removes(CutPool pool, int slot, double[] x) {
    return pool.efficacy(slot, x) > 1e-9 * (1 + Arrays.stream(x).map(Math::abs).sum());
  }
}
