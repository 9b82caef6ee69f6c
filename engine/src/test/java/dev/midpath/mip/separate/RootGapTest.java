package dev.midpath.mip.separate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.midpath.PublicData;
import dev.midpath.PublicData.Known;
import dev.midpath.presolve.Limits;
import dev.midpath.presolve.MipPresolve;
import dev.midpath.presolve.ReducedMip;
import java.util.DoubleSummaryStatistics;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Holds the bound after cuts against the known optimum, and prints the share of the gap closed. */
class RootGapTest {
  /** Larger facility models have the same structure, and take longer than all the others. */
  private static final int FACILITY_NONZEROS = 100_000;

  /** The mean share of the gap that the cuts must close. Their work is counted, so it repeats. */
  private static final double LEAST_MEAN_SHARE = 0.6;

  private static final int ROUNDS = 30;
  private static final double WORK = 1e8;

  @TestFactory
  Stream<DynamicTest> cutsCloseMuchOfTheGapAndNeverPassTheOptimum() {
    Stream<Known> facility =
        PublicData.set("facility").stream()
            .filter(known -> known.problem().matrix.nonzeros() < FACILITY_NONZEROS);
    DoubleSummaryStatistics shares = new DoubleSummaryStatistics();
    return Stream.concat(
        Stream.concat(PublicData.set("miplib3").stream(), facility)
            .map(known -> dynamicTest(known.name(), () -> measure(known, shares))),
        Stream.of(
            dynamicTest(
                "the mean",
                () -> assertThat(shares.getAverage()).isGreaterThan(LEAST_MEAN_SHARE))));
  }

  private static void measure(Known known, DoubleSummaryStatistics shares) {
    ReducedMip reduced = MipPresolve.reduce(known.problem(), 1e-6, () -> false, Limits.NONE, null);
    CutRounds rounds =
        new CutRounds(reduced.problem(), reduced.implications(), null, Structures.RUN);
    double root = rounds.lp.estimate();
    double limit = Structures.RUN.meter().total() + WORK;
    for (int k = 0; k < ROUNDS && Structures.RUN.meter().total() < limit && rounds.round(); k++) {
      rounds.lp.dropCuts(0);
    }
    assertThat(rounds.solve()).isTrue();
    double bound = rounds.lp.estimate();
    double noise = 1e-7 * Math.max(1, Math.abs(known.objective()));
    assertThat(bound).isBetween(root - noise, known.objective() + noise);
    double gap = known.objective() - root;
    double share = gap > noise ? (bound - root) / gap : Double.NaN;
    if (!Double.isNaN(share)) {
      shares.accept(share);
    }
    System.out.printf("%-11s %5.1f%%%n", known.name(), 100 * share);
  }
}
