package dev.midpath.mip.separate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.midpath.PublicData;
import dev.midpath.PublicData.Known;
import dev.midpath.core.Basis;
import dev.midpath.core.Problem;
import dev.midpath.presolve.Limits;
import dev.midpath.presolve.MipPresolve;
import dev.midpath.presolve.ReducedMip;
import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Holds the bound after cuts against the known optimum, and prints the share of the gap closed. */
class RootGapTest {
  /** Larger facility models have the same structure, and take longer than all the others. */
  private static final int FACILITY_NONZEROS = 100_000;

  /** The mean share of the gap that the cuts must close. Their budget is counted, so it repeats. */
  private static final double LEAST_MEAN_SHARE = 0.6;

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
    Problem problem = reduced.problem();
    Basis basis = Objects.requireNonNull(Structures.rootBasis(problem));
    long began = System.nanoTime();
    CutLoop loop = new CutLoop(problem, reduced.implications(), basis, Structures.RUN, null);
    double root = loop.objective();
    boolean more = true;
    while (more) {
      more = loop.round();
    }
    double noise = 1e-7 * Math.max(1, Math.abs(known.objective()));
    assertThat(loop.objective()).isBetween(root - noise, known.objective() + noise);
    double gap = known.objective() - root;
    double share = gap > noise ? (loop.objective() - root) / gap : Double.NaN;
    if (!Double.isNaN(share)) {
      shares.accept(share);
    }
    System.out.printf(
        "%-11s %5.1f%% %6.2fs  %s%n",
        known.name(), 100 * share, (System.nanoTime() - began) * 1e-9, loop.summary());
  }
}
