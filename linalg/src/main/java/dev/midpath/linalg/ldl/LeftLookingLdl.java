package dev.midpath.linalg.ldl;

import dev.midpath.linalg.dense.DenseKernels;
import dev.midpath.linalg.dense.Kernels;
import dev.midpath.linalg.ldl.Pieces.Piece;
import dev.midpath.linalg.parallel.Team;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/**
 * A left-looking factorisation of any {@link Structure}.
 *
 * <p>Each column or panel collects the updates of its finished descendants from a fixed list and is
 * then eliminated. Nothing is written outside it, and there is no stack of frontal matrices, so the
 * memory is little more than L itself and the result does not depend on which thread takes which
 * task of the {@link FactorSchedule}.
 */
final class LeftLookingLdl implements Ldl {
  private final Structure structure;
  private final Panel[] panels;
  private final FactorSchedule schedule;
  private final TriangularSolver solver;
  private final Team team;
  private final Team alone = new Team(1);
  private final Member[] members;
  private final AtomicBoolean stopped = new AtomicBoolean();
  private final Team.Job job = this::perform;

  /** The matrix being factored. */
  private double[] values = new double[0];

  private int allocatedPanels;

  /** What each thread keeps to itself. */
  private final class Member {
    final StopPoll poll = new StopPoll(stopped);
    final Source source = new Source(structure);
    final double[] sum = new double[structure.order()];
    final PanelBuilder builder;
    final PanelSolver solver;

    Member(Kernels kernels) {
      DenseKernels dense = kernels.newDense();
      builder = new PanelBuilder(structure, dense, Costs.multiplyAdd(kernels), poll);
      solver = new PanelSolver(structure, dense);
    }
  }

  LeftLookingLdl(Structure structure, Kernels kernels, Team team) {
    this.structure = structure;
    this.team = team;
    panels = structure.panels;
    schedule = new FactorSchedule(structure, Costs.multiplyAdd(kernels));
    members = new Member[team.enlist(team.size())];
    TriangularSolver.Workspace[] workspaces = new TriangularSolver.Workspace[members.length];
    for (int m = 0; m < members.length; m++) {
      members[m] = new Member(kernels);
      workspaces[m] = new TriangularSolver.Workspace(members[m].sum, members[m].solver);
    }
    solver = new TriangularSolver(structure, workspaces);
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
    structure.pivots.reset(pivotFloor, pivotReplacement);
    schedule.graph.run(team, job);
    return !stopped.get();
  }

  private void perform(int index, int member) {
    if (stopped.get()) {
      return;
    }
    Member own = members[member];
    FactorSchedule.Task task = schedule.tasks.get(index);
    if (task instanceof FactorSchedule.Whole whole) {
      factorPiece(whole.piece(), own);
    } else if (task instanceof FactorSchedule.Update band) {
      update(band.panel(), band.rowFrom(), band.rowTo(), band.from(), band.to(), own);
    } else if (task instanceof FactorSchedule.Eliminate band) {
      own.builder.eliminate(panels[band.panel()], band.rowFrom(), band.rowTo());
    }
  }

  private void factorPiece(Piece piece, Member own) {
    structure.columns.factor(piece.firstSparse(), piece.endSparse(), values, own.sum, own.poll);
    for (int p = piece.firstPanel(); p < piece.endPanel() && !stopped.get(); p++) {
      update(p, 0, panels[p].height, 0, structure.updateCount(structure.columns.count + p), own);
      own.builder.eliminate(panels[p], 0, panels[p].height);
    }
  }

  private void update(int p, int rowFrom, int rowTo, int from, int to, Member own) {
    Panel panel = panels[p];
    int block = structure.columns.count + p;
    own.builder.enter(panel, rowFrom, rowTo);
    if (from == 0) {
      own.builder.load(panel, structure.matrix, values);
    }
    int u = from;
    while (u < to && !stopped.get()) {
      int size = structure.groupSize(block, u);
      own.source.aimAt(block, u, size);
      own.builder.subtract(panel, own.source);
      u += size;
    }
    own.builder.finishUpdates(panel);
  }

  @Override
  public int replacedPivots() {
    return structure.pivots.replaced();
  }

  @Override
  public int firstReplaced() {
    return structure.pivots.firstReplaced();
  }

  @Override
  public void solve(double[] rhs) {
    solver.solve(rhs, team);
  }

  @Override
  public void solveAlone(double[] rhs) {
    solver.solve(rhs, alone);
  }
}
