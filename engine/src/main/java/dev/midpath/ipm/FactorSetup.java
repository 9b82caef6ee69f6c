package dev.midpath.ipm;

import dev.midpath.core.KernelSelection;
import dev.midpath.core.Run;
import dev.midpath.linalg.dense.ArrayKernels;
import dev.midpath.linalg.ldl.Ldl;
import dev.midpath.linalg.sparse.Pace;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The choices that follow from the symbolic analysis: system, backend, kernels and correctors. */
final class FactorSetup {
  private static final int MOST_CORRECTORS = 5;

  /** What a solve is charged for each entry, in flops. Fitted, so that the correctors just pay. */
  private static final double SOLVE_COST_PER_ENTRY = 13;

  /** Stands in for the factor once the deadline has come, and stops every factorisation. */
  private static final class Abandoned implements Ldl {
    @Override
    public boolean factor(
        double[] values, double[] floor, double[] replacement, BooleanSupplier stop) {
      return false;
    }

    @Override
    public int replacedPivots() {
      return 0;
    }

    @Override
    public int firstReplaced() {
      return -1;
    }

    @Override
    public void solve(double[] rhs) {
      throw new IllegalStateException("there is no factor");
    }
  }

  private final Run run;
  private final StandardForm form;
  private final KktPlan plan;
  private final KernelSelection selection;
  private final @Nullable SymbolicCache symbolic;

  private final boolean byQr;

  FactorSetup(InteriorPlan analysed, boolean wantsQr, Run run) {
    this.run = run;
    form = analysed.form;
    byQr = wantsQr && QrSolver.fits(form);
    if (wantsQr && !byQr) {
      run.log()
          .line(
              "A dense QR would have over %d entries; the sparse factor gives the directions.",
              QrSolver.MOST_ENTRIES);
    }
    plan = analysed.kkt;
    boolean inTree = analysed.problem.integerCount() > 0;
    symbolic = analysed.symbolic;
    selection =
        symbolic != null && symbolic.storage != null
            ? symbolic.storage.selection()
            : KernelSelection.of(plan.analysis(), inTree, run);
    report();
  }

  ArrayKernels arrays() {
    return selection.kernels().arrays();
  }

  KktSystem newSolver(Sweeps sweeps) {
    return byQr
        ? new QrSolver(form, sweeps)
        : new KktSolver(plan.matrix(), factor(), sweeps, run.team());
  }

  private Ldl factor() {
    if (symbolic != null && symbolic.storage != null) {
      return symbolic.storage.factor();
    }
    if (run.deadline().reached()) {
      return new Abandoned();
    }
    Pace pace = new Pace(run.deadline());
    try {
      Ldl factor =
          plan.analysis().newFactor(selection.backend(), selection.kernels(), run.team(), pace);
      if (symbolic != null) {
        symbolic.storage = new SymbolicCache.Storage(selection, factor);
      }
      return factor;
    } catch (Pace.Stopped stopped) {
      return new Abandoned();
    }
  }

  /** One more corrector for each doubling of a factorisation's cost over a solve's (Gondzio). */
  int correctors() {
    double entries = plan.analysis().factorNonzeros() + form.matrix.nonzeros() + form.columns;
    int doublings = Math.getExponent(1 + plan.cost() / (SOLVE_COST_PER_ENTRY * (1 + entries)));
    return Math.min(MOST_CORRECTORS, 1 + doublings);
  }

  private void report() {
    if (byQr) {
      run.effort().noteFactor("qr", selection.kernels().name());
      run.log().line("Factor: dense QR of %d by %d", form.columns + form.rows, form.rows);
      return;
    }
    String backendName = selection.backend().name().toLowerCase(Locale.ROOT);
    run.effort().noteFactor(backendName, selection.kernels().name());
    int kept = plan.matrix().kept.length;
    run.log()
        .line(
            "Factor: %s of order %d, %d nonzeros, %.2g flops by %s; %s, %s kernels",
            kept == 0 ? "normal equations" : "augmented system",
            plan.matrix().pattern.order,
            plan.analysis().factorNonzeros(),
            plan.analysis().flops(),
            plan.ordering(),
            backendName,
            selection.kernels().name());
  }
}
