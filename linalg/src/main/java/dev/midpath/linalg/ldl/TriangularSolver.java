package dev.midpath.linalg.ldl;

import dev.midpath.linalg.ldl.Borders.Segment;
import dev.midpath.linalg.ldl.Pieces.Piece;
import dev.midpath.linalg.parallel.Team;
import java.util.List;

/** Solves with L, D and Lᵀ by the tasks of a {@link SolveSchedule}. */
final class TriangularSolver {
  /**
   * What each thread keeps to itself.
   *
   * @param sum as long as the matrix, and all zeros between tasks
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Workspace(double[] sum, PanelSolver panels) {}

  private final Structure structure;
  private final SolveSchedule schedule;
  private final Borders borders;
  private final Workspace[] workspaces;
  private final Team.Job job = this::perform;

  /** The column of L for each index of the matrix. */
  private final int[] position;

  /** The unknowns, in the order of L. */
  private final double[] x;

  /** What each piece adds to the rows of its border, parallel to {@link Borders#row}. */
  private final double[] outgoing;

  private double[] rhs = new double[0];

  TriangularSolver(Structure structure, Workspace[] workspaces) {
    this.structure = structure;
    this.workspaces = workspaces;
    schedule = new SolveSchedule(structure, workspaces.length);
    borders = schedule.borders;
    position = PermutedTriangle.inverse(structure.permutation);
    x = new double[structure.order()];
    outgoing = new double[borders.row.length];
  }

  void solve(double[] given, Team team) {
    rhs = given;
    schedule.graph.run(team, job);
  }

  private void perform(int index, int member) {
    SolveSchedule.Task task = schedule.tasks.get(index);
    int q = task.piece();
    Piece piece = schedule.pieces.list.get(q);
    int p = piece.firstPanel();
    PanelSolver panels = workspaces[member].panels;
    switch (task.step()) {
      case FORWARD -> {
        double[] sum = workspaces[member].sum;
        load(piece, sum);
        collect(q, task.from(), task.to(), sum);
        forward(piece, sum, panels);
        fillBorder(q, sum);
      }
      case COLLECT -> {
        load(piece, x);
        collect(q, task.from(), task.to(), x);
      }
      case FORWARD_TRIANGLE -> {
        collect(q, task.from(), task.to(), x);
        panels.forwardTriangle(p, x);
      }
      case FORWARD_BAND ->
          panels.forwardBand(p, task.from(), task.to(), x, outgoing, borders.start[q]);
      case BACKWARD_STRIP -> panels.backwardStrip(p, task.from(), task.to(), x);
      case BACKWARD_TRIANGLE -> panels.backwardTriangle(p, x);
      case BACKWARD -> {
        panels.backward(p, piece.endPanel(), x);
        structure.columns.backward(piece.firstSparse(), piece.endSparse(), x);
      }
      case JOIN -> {}
      case DELIVER -> gather(x, position, task.from(), task.to(), rhs);
    }
  }

  private void load(Piece piece, double[] target) {
    int[] permutation = structure.permutation;
    gather(rhs, permutation, piece.firstSparse(), piece.endSparse(), target);
    int first = structure.firstColumn(piece.firstPanel());
    gather(rhs, permutation, first, structure.firstColumn(piece.endPanel()), target);
  }

  private static void gather(double[] source, int[] index, int from, int to, double[] target) {
    for (int k = from; k < to; k++) {
      target[k] = source[index[k]];
    }
  }

  private void collect(int q, int from, int to, double[] target) {
    List<Segment> segments = borders.incoming.get(q);
    int[] row = borders.row;
    for (int s = from; s < to; s++) {
      Segment segment = segments.get(s);
      for (int k = segment.from(), end = segment.to(); k < end; k++) {
        target[row[k]] += outgoing[k];
      }
    }
  }

  private void forward(Piece piece, double[] sum, PanelSolver panels) {
    structure.columns.forward(piece.firstSparse(), piece.endSparse(), sum);
    panels.forward(piece.firstPanel(), piece.endPanel(), sum);
    divide(piece.firstSparse(), piece.endSparse(), sum);
    divide(structure.firstColumn(piece.firstPanel()), structure.firstColumn(piece.endPanel()), sum);
  }

  /** Moves some entries to the unknowns, times D⁻¹. */
  private void divide(int from, int to, double[] sum) {
    double[] inverse = structure.pivots.inverse;
    for (int column = from; column < to; column++) {
      x[column] = sum[column] * inverse[column];
      sum[column] = 0;
    }
  }

  private void fillBorder(int q, double[] sum) {
    int[] row = borders.row;
    for (int k = borders.start[q], end = borders.start[q + 1]; k < end; k++) {
      outgoing[k] = sum[row[k]];
      sum[row[k]] = 0;
    }
  }
}
