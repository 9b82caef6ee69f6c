package dev.midpath.linalg.ldl;

/** How a factor is stored and computed. All give the same L and D, up to rounding. */
public enum Backend {
  /** The whole lower triangle, zeros included, on the dense kernels. */
  DENSE,
  /** Sparse columns at the bottom of the elimination tree, and dense panels above them. */
  SUPERNODAL,
  /** Sparse columns only, in plain loops. */
  SIMPLICIAL
}
