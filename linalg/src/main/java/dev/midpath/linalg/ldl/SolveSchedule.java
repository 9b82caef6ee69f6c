package dev.midpath.linalg.ldl;

import dev.midpath.linalg.ldl.Borders.Segment;
import dev.midpath.linalg.parallel.TaskGraph;
import java.util.ArrayList;
import java.util.List;

/**
 * The tasks of a solve with L, D and Lᵀ, and which must wait for which.
 *
 * <p>A piece is one task on the way up the forest and one on the way down, unless it is a shared
 * panel. Then only its triangle is solved by one thread. The rectangle below is cut into bands of
 * rows on the way up, and into strips of columns on the way down. Those cuts split no sum, so they
 * may suit the number of threads, and a thread that is alone streams through the panel whole.
 */
final class SolveSchedule {
  enum Step {
    /** Takes the right-hand side and all incoming segments, solves, and fills the border. */
    FORWARD,
    /** Takes a shared panel's right-hand side and its incoming segments up to {@code to}. */
    COLLECT,
    /** Takes its segments from {@code from} on, and solves with its triangle. */
    FORWARD_TRIANGLE,
    /** Fills its border from row {@code from} up to {@code to}. */
    FORWARD_BAND,
    /** Applies D⁻¹ and its rectangle to its columns from {@code from} up to {@code to}. */
    BACKWARD_STRIP,
    BACKWARD_TRIANGLE,
    BACKWARD,
    /** Does nothing, but stands for the whole backward solve. */
    JOIN,
    /** Copies out the caller's entries from {@code from} up to {@code to}. */
    DELIVER
  }

  record Task(Step step, int piece, int from, int to) {}

  /** A lighter band or strip is not worth a task, in {@link Costs}' nanoseconds. */
  private static final double LEAST_WORK = 5_000;

  /** The kernels take columns four at a time, and rows by vectors of up to eight. */
  private static final int CUT_MULTIPLE = 8;

  final Pieces pieces;
  final Borders borders;
  final List<Task> tasks = new ArrayList<>();
  final TaskGraph graph;

  private final Structure structure;
  private final int threads;
  private final TaskGraph.Builder builder = new TaskGraph.Builder();

  /** For each piece, the task that solves for its columns: forward at first, then backward. */
  private final int[] solved;

  /** For each shared panel, the rows in a band. Its bands follow its triangle. */
  private final int[] bandRows;

  SolveSchedule(Structure structure, int threads) {
    this.structure = structure;
    this.threads = threads;
    pieces = new Pieces(structure, blockWork(structure), 2 * LEAST_WORK);
    borders = new Borders(structure, pieces);
    int count = pieces.list.size();
    solved = new int[count];
    bandRows = new int[count];
    for (int q = 0; q < count; q++) {
      solved[q] = isShared(q) ? addSharedForward(q) : addForward(q);
    }
    for (int q = count - 1; q >= 0; q--) {
      solved[q] = isShared(q) ? addSharedBackward(q) : addBackward(q);
    }
    addDelivery();
    graph = builder.build();
  }

  /** The work of each block in one direction. */
  private static double[] blockWork(Structure structure) {
    double[] work = new double[structure.blocks()];
    int sparseCount = structure.columns.count;
    for (int column = 0; column < sparseCount; column++) {
      work[column] = structure.columns.solveWork(column);
    }
    for (int p = 0; p < structure.panels.length; p++) {
      Panel panel = structure.panels[p];
      work[sparseCount + p] =
          triangleWork(panel)
              + (panel.height - panel.width) * (Costs.SCATTER + panel.width * Costs.STREAM);
    }
    return work;
  }

  private static double triangleWork(Panel panel) {
    return panel.width * Costs.COLUMN + Costs.trapezoid(panel.width, panel.width) * Costs.STREAM;
  }

  private boolean isShared(int q) {
    return pieces.list.get(q).kind() == Pieces.Kind.SHARED_PANEL;
  }

  private Panel panel(int q) {
    return structure.panels[pieces.list.get(q).firstPanel()];
  }

  private int add(Step step, int q, int from, int to, double nanos) {
    tasks.add(new Task(step, q, from, to));
    return builder.add(nanos);
  }

  private int addForward(int q) {
    double nanos = pieces.work[q] + borders.size(q) * Costs.PACK;
    return addCollecting(Step.FORWARD, q, 0, borders.incoming.get(q).size(), nanos);
  }

  /** The last segment comes last, so the others are collected while its source is at work. */
  private int addSharedForward(int q) {
    Panel panel = panel(q);
    int segments = borders.incoming.get(q).size();
    int early = Math.max(0, segments - 1);
    int collected = addCollecting(Step.COLLECT, q, 0, early, panel.width * Costs.SCATTER);
    int triangle = addCollecting(Step.FORWARD_TRIANGLE, q, early, segments, triangleWork(panel));
    builder.require(collected);
    int rows = borders.size(q);
    bandRows[q] = share(rows, panel.width * Costs.STREAM);
    for (int from = 0; from < rows; from += bandRows[q]) {
      int to = Math.min(rows, from + bandRows[q]);
      add(Step.FORWARD_BAND, q, from, to, Costs.STREAM * panel.width * (to - from));
      builder.require(triangle);
    }
    return triangle;
  }

  private int addCollecting(Step step, int q, int from, int to, double nanos) {
    List<Segment> segments = borders.incoming.get(q).subList(from, to);
    double entries = 0;
    for (Segment segment : segments) {
      entries += segment.to() - segment.from();
    }
    int task = add(step, q, from, to, nanos + entries * Costs.SCATTER);
    for (Segment segment : segments) {
      requireFilled(segment);
    }
    return task;
  }

  private void requireFilled(Segment segment) {
    int source = segment.source();
    if (!isShared(source)) {
      builder.require(solved[source]);
      return;
    }
    int firstBand = (segment.from() - borders.start[source]) / bandRows[source];
    int lastBand = (segment.to() - 1 - borders.start[source]) / bandRows[source];
    for (int band = firstBand; band <= lastBand; band++) {
      builder.require(solved[source] + 1 + band);
    }
  }

  private int addBackward(int q) {
    int task = add(Step.BACKWARD, q, 0, 0, pieces.work[q]);
    requireParents(q);
    return task;
  }

  private int addSharedBackward(int q) {
    int width = panel(q).width;
    int rows = borders.size(q);
    int stripColumns = share(width, rows * Costs.STREAM);
    int firstStrip = tasks.size();
    for (int from = 0; from < width; from += stripColumns) {
      int to = Math.min(width, from + stripColumns);
      add(Step.BACKWARD_STRIP, q, from, to, rows * (Costs.SCATTER + Costs.STREAM * (to - from)));
      requireParents(q);
    }
    int triangle = add(Step.BACKWARD_TRIANGLE, q, 0, 0, triangleWork(panel(q)));
    for (int strip = firstStrip; strip < triangle; strip++) {
      builder.require(strip);
    }
    return triangle;
  }

  /** By then every piece above has taken its segments, so this piece's bands are done too. */
  private void requireParents(int q) {
    builder.require(solved[q]);
    for (int parent : borders.parents.get(q)) {
      builder.require(solved[parent]);
    }
  }

  /** Each thread writes a range of the caller's vector, so they share no cache lines. */
  private void addDelivery() {
    int join = add(Step.JOIN, 0, 0, 0, 0);
    for (int task : solved) {
      builder.require(task);
    }
    int order = structure.order();
    int step = share(order, Costs.SCATTER);
    for (int from = 0; from < order; from += step) {
      int to = Math.min(order, from + step);
      add(Step.DELIVER, 0, from, to, (to - from) * Costs.SCATTER);
      builder.require(join);
    }
  }

  /** How many of these items one task takes. */
  private int share(int items, double workEach) {
    int parts = (int) Math.max(1, Math.min(threads, items * workEach / LEAST_WORK));
    return (items / parts / CUT_MULTIPLE + 1) * CUT_MULTIPLE;
  }
}
