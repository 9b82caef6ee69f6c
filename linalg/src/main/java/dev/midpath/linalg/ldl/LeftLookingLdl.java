package dev.midpath.linalg.ldl;

import dev.midpath.linalg.dense.DenseKernels;
import dev.midpath.linalg.dense.Kernels;
import dev.midpath.linalg.sparse.SymmetricPattern;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * A left-looking factorisation over any {@link Layout}: the sparse columns, then the panels.
 *
 * <p>Each column or panel collects the updates of its finished descendants from a fixed list and is
 * then eliminated. Nothing is written outside it, and there is no stack of frontal matrices, so the
 * memory is little more than L itself and the result does not depend on the order in which disjoint
 * subtrees are taken.
 */
final class LeftLookingLdl implements Ldl {
  private final int[] permutation;
  private final PermutedTriangle matrix;
  private final Pivots pivots;
  private final SparseColumns columns;
  private final Panel[] panels;
  private final UpdateLists panelUpdates;
  private final StopPoll poll = new StopPoll();
  private final Source source = new Source();
  private final PanelBuilder builder;
  private final PanelSolver panelSolver;
  private final double[] permuted;

  LeftLookingLdl(SymmetricPattern pattern, Layout layout, Kernels kernels) {
    FactorTooLargeException.requireHeap(layout.leastBytes());
    permutation = layout.permutation();
    PermutedTriangle matrixRows = PermutedTriangle.byRows(pattern, permutation);
    matrix = matrixRows.byColumns();
    NodeRows rows = new NodeRows(layout, matrixRows);
    pivots = new Pivots(pattern.order);
    panels = Panel.cut(layout, rows);
    int[] targetOf = targets(layout, panels);
    columns = new SparseColumns(layout.sparseCount(), rows, targetOf, matrix, pivots);
    panelUpdates = updatesFrom(panels, rows, targetOf);
    DenseKernels dense = kernels.newDense();
    builder = new PanelBuilder(panels, rows.index, pivots, dense, Costs.multiplyAdd(kernels), poll);
    panelSolver = new PanelSolver(panels, rows.index, pivots, dense);
    permuted = new double[pattern.order];
  }

  /** Numbers the sparse columns and then the panels, and gives each column its number. */
  private static int[] targets(Layout layout, Panel[] panels) {
    int[] targetOf = new int[layout.order()];
    Arrays.setAll(targetOf, column -> column);
    for (int p = 0; p < panels.length; p++) {
      int first = panels[p].firstColumn;
      Arrays.fill(targetOf, first, first + panels[p].width, layout.sparseCount() + p);
    }
    return targetOf;
  }

  private static UpdateLists updatesFrom(Panel[] panels, NodeRows rows, int[] targetOf) {
    return new UpdateLists(
        panels.length,
        p -> panels[p].rowsFrom + panels[p].width,
        p -> panels[p].rowsEnd,
        rows.index,
        targetOf);
  }

  @Override
  public boolean factor(
      double[] values, double[] pivotFloor, double[] pivotReplacement, BooleanSupplier stop) {
    poll.reset(stop);
    pivots.reset(pivotFloor, pivotReplacement, permutation);
    columns.factor(values, poll);
    for (int p = 0; p < panels.length && !poll.stopped(); p++) {
      Panel panel = panels[p];
      builder.load(panel, matrix, values);
      subtractSparseColumns(panel, columns.count + p);
      subtractPanels(panel, columns.count + p);
      builder.factor(panel);
    }
    return !poll.stopped();
  }

  private void subtractSparseColumns(Panel panel, int target) {
    UpdateLists updates = columns.updates;
    int u = updates.start[target];
    while (u < updates.start[target + 1] && !poll.stopped()) {
      source.aimAt(columns, updates.source[u], updates.from[u]);
      builder.subtract(panel, source);
      // Twins have the same targets, so they are neighbours in every list.
      u += source.depth;
    }
  }

  private void subtractPanels(Panel panel, int target) {
    UpdateLists updates = panelUpdates;
    for (int u = updates.start[target]; u < updates.start[target + 1] && !poll.stopped(); u++) {
      source.aimAt(panels[updates.source[u]], updates.from[u]);
      builder.subtract(panel, source);
    }
  }

  @Override
  public int replacedPivots() {
    return pivots.replaced();
  }

  @Override
  public void solve(double[] rhs) {
    for (int k = 0; k < permuted.length; k++) {
      permuted[k] = rhs[permutation[k]];
    }
    columns.forward(permuted);
    panelSolver.forward(permuted);
    panelSolver.backward(permuted);
    columns.backward(permuted);
    for (int k = 0; k < permuted.length; k++) {
      rhs[permutation[k]] = permuted[k];
    }
  }
}
