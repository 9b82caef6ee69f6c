/**
 * A sparse Cholesky factorisation for use on its own: {@link dev.midpath.linalg.SparseAnalysis
 * analyse} a pattern once, then {@link dev.midpath.linalg.SparseFactor factor and solve} many
 * times. The packages below this one are internal.
 */
@NullMarked
package dev.midpath.linalg;

import org.jspecify.annotations.NullMarked;
