package dev.midpath.linalg.ldl;

import dev.midpath.linalg.ldl.Pieces.Piece;
import dev.midpath.linalg.parallel.TaskGraph;
import java.util.ArrayList;
import java.util.List;

/**
 * The tasks of a factorisation, and which must wait for which.
 *
 * <p>A piece is one task, unless it is a shared panel. That is cut into bands of rows, which are
 * updated independently, and its list of updates into stretches, so that the early ones can be
 * applied while the sources of the later ones are still being factored. The first band holds the
 * diagonal block, and the others need its pivots before they are eliminated. None of this depends
 * on the number of threads, so neither does any rounding.
 */
final class FactorSchedule {
  sealed interface Task {}

  /** Factors all of a piece. */
  record Whole(Piece piece) implements Task {}

  /**
   * Applies a stretch of a panel's updates to a band. The updates are numbered from zero, with
   * those of sparse columns first. The stretch that begins at zero also loads the band.
   */
  record Update(int panel, int rowFrom, int rowTo, int from, int to) implements Task {}

  record Eliminate(int panel, int rowFrom, int rowTo) implements Task {}

  /** Does nothing, but stands for all the bands of a panel. */
  record Join() implements Task {}

  /** Each band locates every update and packs its columns again, which costs about a twentieth. */
  private static final int LEAST_BAND_ROWS = 192;

  /** A lighter band or stretch is not worth a task, in {@link Costs}' nanoseconds. */
  private static final double LEAST_WORK = 100_000;

  /** The stretches are long enough to give about this many tasks. */
  private static final int WANTED_STRETCHES = 512;

  /** Bands end on multiples of this, so that the kernels' register tiles come out whole. */
  private static final int ROW_MULTIPLE = 24;

  final List<Task> tasks = new ArrayList<>();
  final TaskGraph graph;

  private final Structure structure;
  private final FactorWork work;
  private final Pieces pieces;
  private final TaskGraph.Builder builder = new TaskGraph.Builder();

  /** The task that completes each piece. */
  private final int[] done;

  private final double stretchWork;

  /** The updates up to {@code end}, from the end of the stretch before. */
  private record Stretch(int end, double work) {}

  FactorSchedule(Structure structure, double multiplyAddCost) {
    this.structure = structure;
    work = new FactorWork(structure, multiplyAddCost);
    pieces = new Pieces(structure, work.ofBlocks(), LEAST_WORK / 2);
    double total = 0;
    for (double part : pieces.work) {
      total += part;
    }
    stretchWork = Math.max(LEAST_WORK, total / WANTED_STRETCHES);
    done = new int[pieces.list.size()];
    for (int q = 0; q < done.length; q++) {
      Piece piece = pieces.list.get(q);
      done[q] =
          piece.kind() == Pieces.Kind.SHARED_PANEL
              ? addShared(piece.firstPanel(), pieces.work[q])
              : addWhole(piece, pieces.work[q]);
    }
    graph = builder.build();
  }

  private int add(Task task, double nanos) {
    tasks.add(task);
    return builder.add(nanos);
  }

  private int addWhole(Piece piece, double nanos) {
    int task = add(new Whole(piece), nanos);
    if (piece.kind() == Pieces.Kind.CHAIN) {
      for (int column = piece.firstSparse(); column < piece.endSparse(); column++) {
        requireSources(column, 0, structure.updateCount(column));
      }
      for (int p = piece.firstPanel(); p < piece.endPanel(); p++) {
        int block = structure.columns.count + p;
        requireSources(block, 0, structure.updateCount(block));
      }
    }
    return task;
  }

  private void requireSources(int block, int from, int to) {
    for (int u = from; u < to; u++) {
      int piece = pieces.pieceOf[structure.sourceOf(block, u)];
      if (piece != pieces.pieceOf[block]) {
        builder.require(done[piece]);
      }
    }
  }

  private int addShared(int p, double nanos) {
    Panel panel = structure.panels[p];
    int bandRows = bandRows(panel, nanos);
    int[] eliminations = new int[(panel.height + bandRows - 1) / bandRows];
    List<Stretch> stretches = stretches(p, stretchWork * eliminations.length);
    int[] sourcesDone = addJoins(structure.columns.count + p, stretches);
    for (int band = 0; band < eliminations.length; band++) {
      int rowFrom = band * bandRows;
      int rowTo = Math.min(panel.height, rowFrom + bandRows);
      double entries =
          Costs.trapezoid(rowTo, panel.width)
              - (band == 0 ? 0 : Costs.trapezoid(rowFrom, panel.width));
      double share = entries / Costs.trapezoid(panel.height, panel.width);
      int task = -1;
      int from = 0;
      for (int s = 0; s < sourcesDone.length; s++) {
        Stretch stretch = stretches.get(s);
        task = add(new Update(p, rowFrom, rowTo, from, stretch.end), share * stretch.work);
        builder.require(sourcesDone[s]);
        if (s > 0) {
          builder.require(task - 1);
        }
        from = stretch.end;
      }
      eliminations[band] =
          add(new Eliminate(p, rowFrom, rowTo), work.ofElimination(panel, rowFrom, rowTo));
      builder.require(task);
      if (band > 0) {
        builder.require(eliminations[0]);
      }
    }
    int join = add(new Join(), 0);
    for (int elimination : eliminations) {
      builder.require(elimination);
    }
    return join;
  }

  /** For each stretch, a task that stands for all its sources. */
  private int[] addJoins(int block, List<Stretch> stretches) {
    int[] joins = new int[stretches.size()];
    for (int s = 0; s < joins.length; s++) {
      joins[s] = add(new Join(), 0);
      requireSources(block, s == 0 ? 0 : stretches.get(s - 1).end, stretches.get(s).end);
    }
    return joins;
  }

  private static int bandRows(Panel panel, double nanos) {
    int leastRows = Math.max(LEAST_BAND_ROWS, 3 * panel.width / 2);
    int wanted = (int) Math.min((double) panel.height / leastRows, nanos / LEAST_WORK);
    int rows = panel.height / Math.max(1, wanted);
    return rows + ROW_MULTIPLE - rows % ROW_MULTIPLE;
  }

  /** The last source is finished last, so its update is a stretch by itself. */
  private List<Stretch> stretches(int p, double enough) {
    int block = structure.columns.count + p;
    int count = structure.updateCount(block);
    List<Stretch> stretches = new ArrayList<>();
    double gathered = work.ofLoading(structure.panels[p]);
    int u = 0;
    while (u < count) {
      int size = structure.groupSize(block, u);
      double nanos = work.ofUpdate(block, u, size);
      boolean isLast = u + size == count && gathered >= LEAST_WORK / 4;
      if (u > 0 && (isLast || gathered + nanos / 2 > enough)) {
        stretches.add(new Stretch(u, gathered));
        gathered = 0;
      }
      gathered += nanos;
      u += size;
    }
    stretches.add(new Stretch(count, gathered));
    return stretches;
  }
}
