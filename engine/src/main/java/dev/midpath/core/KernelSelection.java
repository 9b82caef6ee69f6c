package dev.midpath.core;

import dev.midpath.linalg.dense.Kernels;
import dev.midpath.linalg.ldl.Analysis;
import dev.midpath.linalg.ldl.Backend;
import dev.midpath.option.OptionTable;

/**
 * The dense kernels and the backend for one factorisation. They follow from the options and the
 * size of the job, never from the clock, so that results repeat.
 */
public record KernelSelection(Kernels kernels, Backend backend) {
  /**
   * Vector kernels are slow until the JIT has compiled them, which a job with fewer flops than this
   * in each factorisation never earns back.
   */
  private static final double VECTOR_FROM_FLOPS = 3e7;

  /** A tree factors so often that a far smaller matrix earns it back. */
  private static final double VECTOR_FROM_FLOPS_IN_TREE = 1e6;

  /** Chooses for the matrix analysed, and logs why if a fallback was taken. */
  public static KernelSelection of(Analysis analysis, boolean inTree, Run run) {
    boolean vector =
        switch (run.settings().get(OptionTable.KERNELS)) {
          case AUTO -> analysis.flops() >= (inTree ? VECTOR_FROM_FLOPS_IN_TREE : VECTOR_FROM_FLOPS);
          case VECTOR -> true;
          case SCALAR -> false;
        };
    Kernels kernels = vector ? Kernels.vector() : Kernels.scalar();
    String fallback = kernels.fallbackReason();
    if (fallback != null) {
      run.log().line("%s", fallback);
    }
    Backend backend =
        switch (run.settings().get(OptionTable.FACTOR)) {
          case AUTO -> analysis.cheapestBackend();
          case DENSE -> Backend.DENSE;
          case SUPERNODAL -> Backend.SUPERNODAL;
          case SIMPLICIAL -> Backend.SIMPLICIAL;
        };
    return new KernelSelection(kernels, backend);
  }
}
