package dev.midpath.bench.jmh;

import dev.midpath.bench.model.Models;
import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.core.Run;
import dev.midpath.linalg.lu.BasisFactor;
import dev.midpath.linalg.sparse.ExtensibleMatrix;
import dev.midpath.linalg.sparse.SparseVector;
import dev.midpath.option.OptionTable;
import dev.midpath.simplex.Simplex;
import dev.midpath.simplex.Tableau;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The LU factors of an LP's optimal basis. Successive solves take successive columns or rows. */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the setup.
public class BasisBenchmark extends Defaults {
  /** A dual simplex iteration solves for a row, a column and the steepest-edge weights. */
  private static final int SOLVES_PER_UPDATE = 3;

  @Param({"facility-20x400", "flow-16x4", "cover-300x1200"})
  public String model;

  private ExtensibleMatrix matrix;
  private BasisFactor lu;
  private int[] optimal;
  private int[] basis;
  private int[] nonbasic;
  private SparseVector column;
  private SparseVector row;
  private int turn;

  @Setup
  public void setUp() throws IOException {
    Run run = new MidpathOptions().with("threads", 1).newRun();
    Simplex simplex =
        new Simplex(Models.lp(model, run), OptionTable.LP_FEASIBILITY.defaultValue(), run);
    simplex.solveDual(Double.POSITIVE_INFINITY);
    Tableau tableau = simplex.tableau();
    matrix = tableau.form.matrix;
    optimal = Arrays.copyOf(tableau.basic, matrix.rows);
    nonbasic =
        IntStream.range(0, matrix.columns + matrix.rows)
            .filter(j -> tableau.state[j] != Tableau.BASIC)
            .toArray();
    basis = new int[matrix.rows];
    column = new SparseVector(matrix.rows);
    row = new SparseVector(matrix.rows);
    lu = new BasisFactor(matrix, matrix.rows);
    factor();
  }

  @Benchmark
  public int factor() {
    System.arraycopy(optimal, 0, basis, 0, basis.length);
    return lu.factor(basis, () -> false);
  }

  @Benchmark
  public SparseVector solveColumn() {
    loadNextColumn();
    lu.solve(column);
    return column;
  }

  @Benchmark
  public SparseVector solveRow() {
    turn = (turn + 1) % basis.length;
    lu.solveLeaving(turn, row);
    return row;
  }

  /**
   * Both solves and the update of one exchange, with its share of the factorisations. Each of those
   * returns to the optimal basis, and one precedes each round, so no column enters twice.
   */
  @Benchmark
  public void exchange() {
    loadNextColumn();
    if (turn == 0 || lu.worn(0, SOLVES_PER_UPDATE)) {
      factor();
    }
    lu.solveEntering(column);
    if (column.count > 0) {
      int position = largestEntry(column);
      lu.solveLeaving(position, row);
      lu.update(position, column.value[position]);
    }
  }

  private void loadNextColumn() {
    turn = (turn + 1) % nonbasic.length;
    column.clear();
    matrix.addColumn(nonbasic[turn], 1, column);
  }

  private static int largestEntry(SparseVector vector) {
    int largest = vector.index[0];
    for (int k = 1; k < vector.count; k++) {
      if (Math.abs(vector.value[vector.index[k]]) > Math.abs(vector.value[largest])) {
        largest = vector.index[k];
      }
    }
    return largest;
  }
}
