package dev.midpath.bench;

import dev.midpath.linalg.dense.BlasLoader;
import dev.midpath.linalg.dense.Kernels;
import dev.midpath.linalg.profile.ProfileSearch;

/** One side of a race on square matrices of a fixed order, stored by columns. */
interface Contender {
  /** C -= A Bᵀ. */
  void gemm(double[] a, double[] b, double[] c);

  /** Factors the lower triangle of a positive definite matrix in place. */
  void cholesky(double[] a);

  /** Fails rather than let one implementation run under another's name. */
  static Contender named(String name, int order) {
    return switch (name) {
      case "vector" -> new MidpathContender(new ProfileSearch().find().kernels(), order);
      case "scalar" -> new MidpathContender(Kernels.scalar(), order);
      case "netlib", "jblas" ->
          new MidpathContender(Kernels.vector().withLibrary(BlasLoader.loadNamed(name)), order);
      case "openblas" -> new OpenBlasContender(order, 1);
      default ->
          throw new IllegalArgumentException(
              "kernels must be vector, scalar, netlib, jblas or openblas, not " + name);
    };
  }
}
