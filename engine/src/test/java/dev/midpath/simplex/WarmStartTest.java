package dev.midpath.simplex;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.option.Settings;
import dev.midpath.oracle.BruteForce;
import dev.midpath.oracle.Certificates;
import dev.midpath.oracle.Problems;
import dev.midpath.oracle.Solves;
import java.lang.management.ManagementFactory;
import java.util.Objects;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class WarmStartTest {
  private static final Run RUN = Solves.run(Settings.defaults());

  @Property(tries = 500, seed = "1")
  void addingRowsOneByOneEndsWhereTheWholeProblemDoes(@ForAll long seed) {
    Problem whole = Problems.random(new Random(seed), 4, 0, 5).relaxed();
    SparseMatrix byRow = whole.matrix.transpose();
    Simplex simplex =
        new Simplex(Problems.of(whole.cost, whole.lower, whole.upper), 1e-7, RUN, 5, 20);
    Ending ending = simplex.solveDual(Problems.INF);
    for (int i = 0; i < whole.rows(); i++) {
      simplex.addRows(byRow, whole.rowLower, whole.rowUpper, i + 1);
      ending = simplex.solveDual(Problems.INF);
    }
    double optimum = BruteForce.optimum(whole);
    assertThat(ending).isEqualTo(Double.isFinite(optimum) ? Ending.OPTIMAL : Ending.INFEASIBLE);
    if (ending == Ending.OPTIMAL) {
      Certificates.assertProves(whole, Outcome.optimal(simplex.solution(), optimum));
    }
  }

  @Example
  void anOptimalBasisNeedsNoIteration() {
    Problem problem = Problems.knapsacks(new Random(2), 40, 10).relaxed();
    Simplex first = new Simplex(problem, 1e-7, RUN);
    assertThat(first.solvePrimal()).isEqualTo(Ending.OPTIMAL);
    Run run = Solves.run(Settings.defaults());
    Simplex second = new Simplex(problem, 1e-7, run);
    second.startFrom(Objects.requireNonNull(first.solution().basis));
    assertThat(second.solveDual(Problems.INF)).isEqualTo(Ending.OPTIMAL);
    assertThat(run.effort().simplexIterations).isZero();
  }

  @Example
  void newBoundsAllocateOnlyWhenABufferGrows() {
    Problem problem = Problems.knapsacks(new Random(3), 40, 10).relaxed();
    Run run = Solves.run(Settings.defaults());
    Simplex simplex = new Simplex(problem, 1e-7, run);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int allocatingRounds = 0;
    int solved = 0;
    for (int round = 0; round < 20; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int j = 0; j < 40; j++) {
        simplex.setBounds(j, 0, 0);
        solved += simplex.solveDual(Problems.INF) == Ending.OPTIMAL ? 1 : 0;
        simplex.setBounds(j, 0, 1);
      }
      allocatingRounds += threads.getCurrentThreadAllocatedBytes() > before ? 1 : 0;
    }
    assertThat(solved).isEqualTo(800);
    assertThat(run.effort().simplexIterations).isGreaterThan(800);
    // The factors outgrow their buffers now and then.
    assertThat(allocatingRounds).isLessThan(10);
  }
}
