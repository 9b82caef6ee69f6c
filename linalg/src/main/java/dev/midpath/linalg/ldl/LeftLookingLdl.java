package dev.midpath.linalg.ldl;

import dev.midpath.linalg.dense.Kernels;
import dev.midpath.linalg.parallel.Team;
import dev.midpath.linalg.sparse.Pace;
import dev.midpath.linalg.sparse.SymmetricPattern;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/**
 * A left-looking factorisation over any {@link Layout}: the sparse columns, then the panels.
 *
 * <p>Each column or panel collects the updates of its finished descendants from a fixed list and is
 * then eliminated. Nothing is written outside it, and there is no stack of frontal matrices, so the
 * memory is little more than L itself and the result does not depend on which thread takes which
 * task of the {@link PanelSchedule}.
 */
final class LeftLookingLdl implements Ldl {

  private final int[] permutation;
  private final PermutedTriangle matrix;
  private final Pivots pivots;
  private final SparseColumns columns;
  private final Panel[] panels;
  private final UpdateLists panelUpdates;
  private final Subtrees columnRuns;
  private final PanelSchedule schedule;
  private final Team team;
  private final Member[] members;
  private final AtomicBoolean stopped = new AtomicBoolean();
  private final Team.Job columnJob = this::factorColumns;
  private final Team.Job panelJob = this::factorPanels;
  private final PanelSolver panelSolver;
  private final double[] permuted;

  /** The matrix being factored. */
  private double[] values = new double[0];

  private int allocatedPanels;

  /** What each thread keeps to itself. */
  private final class Member {
    final StopPoll poll = new StopPoll(stopped);
    final Source source = new Source(panels);
    final double[] sum = new double[permutation.length];
    final PanelBuilder builder;

    Member(int[] rows, Kernels kernels) {
      builder = new PanelBuilder(panels, rows, pivots, kernels, poll);
    }
  }

  LeftLookingLdl(SymmetricPattern pattern, Layout layout, Kernels kernels, Team team, Pace pace) {
    FactorTooLargeException.requireHeap(layout.leastBytes());
    permutation = layout.permutation();
    PermutedTriangle matrixRows = PermutedTriangle.byRows(pattern, permutation, pace);
    matrix = matrixRows.byColumns(pace);
    NodeRows rows = new NodeRows(layout, matrixRows, pace);
    pivots = new Pivots(pattern.order);
    panels = Panel.cut(layout, rows);
    int[] targetOf = targets(layout, panels);
    columns = new SparseColumns(layout.sparseCount(), rows, targetOf, matrix, pivots);
    panelUpdates = updatesFrom(panels, rows, targetOf);
    columnRuns = columns.subtrees();
    schedule = schedule(rows.index, targetOf);
    this.team = team;
    members = new Member[team.enlist(team.size())];
    for (int m = 0; m < members.length; m++) {
      members[m] = new Member(rows.index, kernels);
    }
    panelSolver = new PanelSolver(panels, rows.index, pivots, kernels.newDense());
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

  private PanelSchedule schedule(int[] rows, int[] targetOf) {
    int[] parent = new int[panels.length];
    double[] work = new double[panels.length];
    for (int p = 0; p < panels.length; p++) {
      Panel panel = panels[p];
      parent[p] = parentOf(p, rows, targetOf);
      work[p] = Costs.PANEL + Costs.update(panel.height, panel.width, panel.width / 2.0);
      int target = columns.count + p;
      for (int u = columns.updates.start[target]; u < columns.updates.start[target + 1]; u++) {
        int end = columns.start[columns.updates.source[u] + 1];
        work[p] += updateWork(panel, rows, columns.updates.from[u], end, 1);
      }
      for (int u = panelUpdates.start[target]; u < panelUpdates.start[target + 1]; u++) {
        Panel source = panels[panelUpdates.source[u]];
        work[p] += updateWork(panel, rows, panelUpdates.from[u], source.rowsEnd, source.width);
      }
    }
    return new PanelSchedule(panels, parent, work);
  }

  /** A supernode hangs from its parent's first panel, which keeps the panels in postorder. */
  private int parentOf(int p, int[] rows, int[] targetOf) {
    Panel panel = panels[p];
    if (panel.height == panel.width) {
      return -1;
    }
    int parent = targetOf[rows[panel.rowsFrom + panel.width]] - columns.count;
    while (parent > p + 1 && panels[parent - 1].rowsEnd == panels[parent].rowsEnd) {
      parent--;
    }
    return parent;
  }

  private static double updateWork(Panel target, int[] rows, int from, int end, int depth) {
    int inside = from + 1;
    while (inside < end && rows[inside] < target.firstColumn + target.width) {
      inside++;
    }
    return Costs.update(end - from, inside - from, depth);
  }

  @Override
  public boolean factor(
      double[] given, double[] pivotFloor, double[] pivotReplacement, BooleanSupplier stop) {
    // Touching fresh memory is slow, so the storage is made here, where the caller can stop it.
    for (; allocatedPanels < panels.length; allocatedPanels++) {
      if (stop.getAsBoolean()) {
        return false;
      }
      panels[allocatedPanels].allocate();
    }
    values = given;
    stopped.set(false);
    for (Member member : members) {
      member.poll.reset(stop);
    }
    pivots.reset(pivotFloor, pivotReplacement, permutation);
    team.run(columnRuns.from.length, columnJob);
    for (int column : columnRuns.top) {
      columns.factor(column, column + 1, values, members[0].sum, members[0].poll);
    }
    schedule.reset();
    team.run(schedule.tasks.length, panelJob);
    return !stopped.get();
  }

  private void factorColumns(int run, int member) {
    Member own = members[member];
    columns.factor(columnRuns.from[run], columnRuns.to[run], values, own.sum, own.poll);
  }

  private void factorPanels(int index, int member) {
    PanelSchedule.Task task = schedule.tasks[index];
    try {
      for (int p = task.firstPanel(); p < task.endPanel() && !stopped.get(); p++) {
        factorBand(p, task.rowFrom(), task.rowTo(), members[member]);
      }
    } catch (RuntimeException | Error failure) {
      // Other threads may be waiting for this task.
      stopped.set(true);
      throw failure;
    }
  }

  private void factorBand(int p, int rowFrom, int rowTo, Member own) {
    Panel panel = panels[p];
    own.builder.load(panel, rowFrom, rowTo, matrix, values);
    subtractSparseColumns(panel, columns.count + p, own);
    subtractPanels(panel, columns.count + p, own);
    own.builder.finishUpdates(panel);
    if (rowFrom > 0) {
      schedule.awaitPivots(p, own.poll);
    }
    own.builder.eliminate(panel);
    schedule.finishBand(p, rowFrom == 0);
  }

  private void subtractSparseColumns(Panel panel, int target, Member own) {
    UpdateLists updates = columns.updates;
    int u = updates.start[target];
    while (u < updates.start[target + 1] && !stopped.get()) {
      own.source.aimAt(columns, updates.source[u], updates.from[u]);
      own.builder.subtract(panel, own.source);
      // Twins have the same targets, so they are neighbours in every list.
      u += own.source.depth;
    }
  }

  private void subtractPanels(Panel panel, int target, Member own) {
    UpdateLists updates = panelUpdates;
    int end = updates.start[target + 1];
    int u = updates.start[target];
    while (u < end && !stopped.get()) {
      // The panels of another supernode share their rows, so one scatter serves them all. Those of
      // the target's own need none, and taken singly the earlier need not wait for the later.
      int count = 1;
      while (u + count < end
          && updates.from[u + count] == updates.from[u]
          && updates.from[u] != panel.rowsFrom) {
        count++;
      }
      schedule.awaitPanel(updates.source[u + count - 1], own.poll);
      own.source.aimAtPanels(updates.source[u], count, updates.from[u]);
      own.builder.subtract(panel, own.source);
      u += count;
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
