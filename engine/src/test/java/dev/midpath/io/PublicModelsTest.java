package dev.midpath.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.PublicData;
import dev.midpath.PublicData.Known;
import dev.midpath.core.Problem;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublicModelsTest {
  /** The sums are those of the same files as HiGHS 1.12 reads them. */
  @ParameterizedTest
  @CsvSource({
    "netlib, 97198, 244077, 1388548, 0",
    "netlib-infeasible, 23796, 39848, 281452, 0",
    "lp-large, 628502, 1822609, 8928546, 0",
    "miplib2, 1041, 16744, 140734, 16744",
    "miplib3, 45341, 266486, 1661898, 232170",
    "miplib2017, 184756, 302831, 2043238, 244437",
    "facility, 17679, 264679, 529129, 229",
  })
  void everyModelIsReadAtItsFullSize(
      String set, long rows, long columns, long nonzeros, long integers) {
    long[] sums = new long[4];
    for (Known known : PublicData.set(set)) {
      Problem problem = known.problem();
      sums[0] += problem.rows();
      sums[1] += problem.columns();
      sums[2] += problem.matrix.nonzeros();
      sums[3] += problem.integerCount();
    }
    assertThat(sums).containsExactly(rows, columns, nonzeros, integers);
  }
}
