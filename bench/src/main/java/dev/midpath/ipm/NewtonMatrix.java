package dev.midpath.ipm;

import dev.midpath.core.Deadline;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.linalg.ldl.Analysis;
import dev.midpath.linalg.sparse.SymmetricPattern;
import java.util.Random;

/** The matrix that the interior point would factor for an LP, opened up for the benchmarks. */
public final class NewtonMatrix {
  private final KktPlan plan;
  private final KktAssembly assembly;

  public NewtonMatrix(Problem lp, Run run) {
    InteriorPlan analysed = new InteriorPlan(lp, run);
    plan = analysed.kkt;
    double[] theta = new Random(1).doubles(analysed.form.columns, 0.5, 2).toArray();
    assembly = new KktAssembly(plan.matrix(), theta, run.team());
  }

  public SymmetricPattern pattern() {
    return plan.matrix().pattern;
  }

  /** The analysis in the order that the interior point chose. */
  public Analysis analysis() {
    return plan.analysis();
  }

  /** The entries for a Θ with no zeros, in an array that the next call overwrites. */
  public double[] assemble() {
    assembly.assemble(Deadline.NEVER_CANCELLED);
    return assembly.values;
  }
}
