package dev.midpath.ipm;

import dev.midpath.linalg.dense.ArrayKernels;
import dev.midpath.linalg.parallel.Team;

/**
 * What an iteration's passes are made of: chunks of A's columns and of its rows, the products with
 * A, and the array loops. Both products gather, so that a chunk writes only its own entries.
 */
final class Sweeps {
  final Chunks columns;
  final Chunks rows;
  final ArrayKernels arrays;
  final SlicedMatrix byColumn;
  final SlicedMatrix byRow;

  Sweeps(StandardForm form, ArrayKernels arrays, Team team) {
    this.arrays = arrays;
    byColumn = new SlicedMatrix(form.matrix, team);
    byRow = new SlicedMatrix(form.byRow, team);
    columns = byColumn.chunks;
    rows = byRow.chunks;
  }

  /** Writes A x for one chunk of rows. */
  void multiply(int chunk, double[] x, double[] product) {
    byRow.dots(chunk, x, product);
  }

  /** Writes Aᵀ y for one chunk of columns. */
  void multiplyTransposed(int chunk, double[] y, double[] product) {
    byColumn.dots(chunk, y, product);
  }
}
