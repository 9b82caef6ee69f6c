package dev.midpath.bench.race;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import dev.midpath.core.Hessian;
import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.model.QuadraticTerms;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** HiGHS as a second opinion on what a model file says. */
public final class HighsReader {
  private static final int BY_COLUMN = 1;
  private static final int TRIANGULAR = 1;
  private static final int INTEGER = 1;

  /** The further functions that take a model out of HiGHS. */
  interface Api extends Highs.Api {
    int Highs_getNumCol(Pointer highs);

    int Highs_getNumRow(Pointer highs);

    int Highs_getNumNz(Pointer highs);

    int Highs_getHessianNumNz(Pointer highs);

    int Highs_getModel(
        Pointer highs,
        int layout,
        int hessianLayout,
        int[] columns,
        int[] rows,
        int[] nonzeros,
        int[] hessianNonzeros,
        int[] sense,
        double[] offset,
        double[] cost,
        double[] lower,
        double[] upper,
        double[] rowLower,
        double[] rowUpper,
        int[] start,
        int[] index,
        double[] value,
        int[] hessianStart,
        int[] hessianIndex,
        double[] hessianValue,
        int[] kind);
  }

  private final Api api;

  private HighsReader(Path library) {
    api = Native.load(library.toString(), Api.class);
  }

  public static HighsReader load() throws IOException, InterruptedException {
    return new HighsReader(HighsDownload.library());
  }

  /** The model in minimising form, or null if HiGHS refuses the file. */
  public @Nullable Problem read(Path file) {
    Pointer highs = api.Highs_create();
    try {
      api.Highs_setStringOptionValue(highs, "output_flag", "false");
      return api.Highs_readModel(highs, file.toString()) < 0 ? null : problem(highs);
    } finally {
      api.Highs_destroy(highs);
    }
  }

  private Problem problem(Pointer highs) {
    int n = api.Highs_getNumCol(highs);
    int m = api.Highs_getNumRow(highs);
    SparseMatrix matrix = withRoom(m, n, api.Highs_getNumNz(highs));
    SparseMatrix triangle = withRoom(n, n, api.Highs_getHessianNumNz(highs));
    double[] cost = new double[n];
    double[][] bounds = new double[2][n];
    double[][] limits = new double[2][m];
    double[] offset = {0};
    int[] sense = {1};
    int[] kind = new int[n];
    api.Highs_getModel(
        highs,
        BY_COLUMN,
        TRIANGULAR,
        new int[1],
        new int[1],
        new int[1],
        new int[1],
        sense,
        offset,
        cost,
        bounds[0],
        bounds[1],
        limits[0],
        limits[1],
        matrix.start,
        matrix.index,
        matrix.value,
        triangle.start,
        triangle.index,
        triangle.value,
        kind);
    Arrays.setAll(cost, j -> sense[0] * cost[j]);
    boolean[] integer = new boolean[n];
    for (int j = 0; j < n; j++) {
      integer[j] = kind[j] == INTEGER;
    }
    return new Problem(
            matrix, cost, sense[0] * offset[0], bounds[0], bounds[1], limits[0], limits[1], integer)
        .withHessian(hessian(triangle, sense[0] < 0));
  }

  /** HiGHS fills in all but the end of the last column. */
  private static SparseMatrix withRoom(int rows, int columns, int nonzeros) {
    int[] start = new int[columns + 1];
    start[columns] = nonzeros;
    return new SparseMatrix(rows, columns, start, new int[nonzeros], new double[nonzeros]);
  }

  private static Hessian hessian(SparseMatrix triangle, boolean negated) {
    QuadraticTerms terms = new QuadraticTerms();
    for (int j = 0; j < triangle.columns; j++) {
      for (int k = triangle.start[j]; k < triangle.start[j + 1]; k++) {
        terms.add(triangle.index[k], j, triangle.value[k]);
      }
    }
    return terms.toHessian(negated);
  }
}
