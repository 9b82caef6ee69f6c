package dev.midpath.ipm;

import dev.midpath.core.Deadline;
import dev.midpath.core.Hessian;
import dev.midpath.linalg.ldl.Ldl;
import dev.midpath.linalg.parallel.Team;
import java.util.Arrays;

/**
 * Solves the system by a regularised sparse factorisation, and refinement.
 *
 * <p>Near the optimum, and with dependent rows, the matrix is singular to working precision. Each
 * row's diagonal is therefore raised a little, and a pivot that still drowns in rounding is
 * replaced. That changes the matrix in few directions, which plain iterative refinement corrects
 * slowly and a Krylov method in about as many steps, so refinement is by {@link
 * ConjugateResiduals}, with the factor as preconditioner.
 */
final class KktSolver extends KktSystem {
  /** Raises each row's diagonal by this share, a little above the rounding of its pivot. */
  private static final double RELATIVE_SHIFT = 1e-15;

  /**
   * A row's diagonal is also raised by this share of what its kept columns would add if they were
   * eliminated. Otherwise a row with no other column has a tiny pivot, and the rounding of its
   * inverse drowns their Θ⁻¹.
   */
  private static final double KEPT_SHIFT = 1e-13;

  /**
   * One huge Θ would then blur every row of its column, so that rise has a limit. Lost pivots can
   * set off a chain that overflows, so they have the matrix factored again under a higher one.
   */
  private static final double FIRST_KEPT_LIMIT = 1e-8, KEPT_LIMIT_GROWTH = 1e3;

  private static final int MOST_REFACTORINGS = 2;

  /** A lost pivot becomes this share of its diagonal, which damps the step in that row. */
  private static final double REPLACEMENT = 1e-10;

  /** A kept column's lost pivot becomes its diagonal less this, as if its Θ were capped. */
  private static final double KEPT_REPLACEMENT = 1e-4;

  /**
   * Where Q couples columns they must be kept, short ones too, and many rows have no others. What
   * such a row's inverse pivot adds to their block must leave Q some of its digits.
   */
  private static final double COUPLED_SHIFT = 1e-11;

  /** Q may be singular, so its diagonal is raised by this share, and more if pivots are lost. */
  private static final double CURVATURE_SHIFT = 1e-13;

  private static final int MOST_COUPLED_REFACTORINGS = 3;

  /** Refinement has failed if it ends this many times above its target. */
  private static final double FAR_SHORT = 10;

  final KktAssembly assembly;

  /** The solves with the factor so far, by which their work is counted. */
  long solves;

  private final KktMatrix kkt;
  private final int[] kept;

  /** How many kept columns come before each chunk, and then their number. */
  private final int[] firstKept;

  private final Ldl ldl;
  private final Sweeps sweeps;
  private final int rows;
  private final double[] pivotFloor;
  private final double[] pivotReplacement;
  private final ConjugateResiduals refinement;
  private final ConjugateResiduals.Operator preconditioned = this::precondition;

  /** The unknowns of the factored matrix: dy, and then the kept columns' dx. */
  private final double[] reduced;

  /** A product with Aᵀ, or what A is about to multiply. */
  private final double[] ofColumns;

  private final Hessian hessian;

  /** C times the kept columns' values, and room to spread those out. Empty if C is zero. */
  private final double[] coupling, spread;

  private final Chunks.Pass regularisePass = this::regularise;
  private final Chunks.Pass weighPass = this::weigh;
  private final Chunks.Pass reducePass = this::reduce;
  private final Chunks.Pass expandPass = this::expand;
  private final Chunks.Pass errorPass = this::measureError;
  private final Chunks.Pass keptErrorPass = this::measureKeptError;
  private final Chunks.Pass searchPass = this::weighSearch;
  private final Chunks.Pass imagePass = this::findImage;

  // The arguments of the passes, which cannot capture them without allocating.
  private Chunks.Pass before = Chunks.NOTHING;
  private Chunks.Pass after = Chunks.NOTHING;
  private double[] r;
  private double[] dx;
  private double[] search;
  private double[] image;
  private double[] dy;

  private double keptLimit;
  private double curvatureShift;
  private int refactorings;
  private double keptWeight;
  private boolean fellShort;

  KktSolver(KktMatrix kkt, Ldl ldl, Sweeps sweeps, Team team) {
    super(sweeps.byColumn.matrix.columns);
    this.kkt = kkt;
    this.ldl = ldl;
    this.sweeps = sweeps;
    kept = kkt.kept;
    firstKept = Arrays.stream(sweeps.columns.first).map(j -> countBelow(kkt.kept, j)).toArray();
    rows = kkt.rows();
    int order = kkt.pattern.order;
    ofColumns = new double[theta.length];
    hessian = kkt.hessian;
    coupling = new double[hessian.isDiagonal() ? 0 : hessian.order()];
    spread = new double[coupling.length];
    assembly = new KktAssembly(kkt, theta, team);
    pivotFloor = new double[order];
    pivotReplacement = new double[order];
    reduced = new double[order];
    refinement = new ConjugateResiduals(order, sweeps.rows, sweeps.arrays);
    r = reduced;
    dx = ofColumns;
    dy = reduced;
    search = reduced;
    image = reduced;
    reset();
  }

  private static int countBelow(int[] sorted, int limit) {
    int place = Arrays.binarySearch(sorted, limit);
    return place >= 0 ? place : -place - 1;
  }

  @Override
  void reset() {
    super.reset();
    keptLimit = FIRST_KEPT_LIMIT;
    curvatureShift = CURVATURE_SHIFT;
    refactorings = 0;
  }

  @Override
  boolean factor(Deadline deadline) {
    int most = hessian.isDiagonal() ? MOST_REFACTORINGS : MOST_COUPLED_REFACTORINGS;
    while (factorOnce(deadline)) {
      if (kept.length == 0 || ldl.replacedPivots() == 0 || refactorings == most) {
        return true;
      }
      keptLimit *= KEPT_LIMIT_GROWTH;
      curvatureShift *= KEPT_LIMIT_GROWTH;
      refactorings++;
    }
    return false;
  }

  private boolean factorOnce(Deadline deadline) {
    if (!assembly.assemble(deadline)) {
      return false;
    }
    sweeps.rows.run(regularisePass);
    for (int k = rows; k < reduced.length; k++) {
      double diagonal = assembly.values[kkt.pattern.start[k]];
      int j = kept[k - rows];
      double curvature = j < coupling.length && theta[j] > 0 ? hessian.diagonal[j] : 0;
      // Elimination may cancel all that Q gives to the diagonal, but nothing else.
      assembly.values[kkt.pattern.start[k]] -= curvatureShift * curvature;
      pivotFloor[k] = (Math.max(0, -diagonal - curvature) + curvatureShift * curvature) / 2;
      pivotReplacement[k] = diagonal - KEPT_REPLACEMENT;
    }
    return ldl.factor(assembly.values, pivotFloor, pivotReplacement, deadline);
  }

  private void regularise(int chunk, int from, int to) {
    double[] values = assembly.values;
    int[] start = kkt.pattern.start;
    double keptShare = hessian.isDiagonal() ? KEPT_SHIFT : COUPLED_SHIFT;
    for (int i = from; i < to; i++) {
      double diagonal = values[start[i]];
      double keptShift = Math.min(keptLimit, keptShare * assembly.keptDiagonal[i]);
      double shift = RELATIVE_SHIFT * diagonal + dualProximal + keptShift;
      values[start[i]] = diagonal + shift;
      pivotFloor[i] = shift / 2;
      pivotReplacement[i] = REPLACEMENT * diagonal + dualProximal;
    }
  }

  @Override
  void solve(
      Chunks.Pass before, double[] rowRhs, double[] primal, double[] dual, Chunks.Pass after) {
    this.before = before;
    this.after = after;
    r = rowRhs;
    dx = primal;
    dy = dual;
    sweeps.columns.run(weighPass);
    sweeps.rows.run(reducePass);
    solveFactor(reduced);
    System.arraycopy(reduced, 0, dy, 0, rows);
    sweeps.columns.run(expandPass);
  }

  private void solveFactor(double[] vector) {
    solves++;
    ldl.solve(vector);
  }

  /** Starts dx at the value that it would have with dy = 0. */
  private void weigh(int chunk, int from, int to) {
    before.run(chunk, from, to);
    for (int j = from; j < to; j++) {
      dx[j] = -theta[j] * f[j];
    }
    for (int k = firstKept[chunk]; k < firstKept[chunk + 1]; k++) {
      dx[kept[k]] = 0;
      reduced[rows + k] = theta[kept[k]] == 0 ? 0 : f[kept[k]];
    }
  }

  private void reduce(int chunk, int from, int to) {
    sweeps.multiply(chunk, dx, reduced);
    for (int i = from; i < to; i++) {
      reduced[i] = r[i] - reduced[i];
    }
  }

  /** Adds to dx the step that {@link #reduced} stands for. */
  private void expand(int chunk, int from, int to) {
    sweeps.multiplyTransposed(chunk, reduced, ofColumns);
    for (int k = firstKept[chunk]; k < firstKept[chunk + 1]; k++) {
      ofColumns[kept[k]] = 0;
      dx[kept[k]] += reduced[rows + k];
    }
    for (int j = from; j < to; j++) {
      dx[j] += theta[j] * ofColumns[j];
    }
    after.run(chunk, from, to);
  }

  /** The eliminated columns' equations hold by construction, so only the kept ones are measured. */
  @Override
  void refine(
      Chunks.Pass before,
      double[] rowRhs,
      double[] primal,
      double[] dual,
      Chunks.Pass after,
      double primalError,
      double dualError) {
    this.before = before;
    this.after = after;
    r = rowRhs;
    dx = primal;
    dy = dual;
    keptWeight = primalError / dualError;
    sweeps.rows.run(errorPass);
    if (kept.length > 0) {
      couple(dx);
      sweeps.columns.run(keptErrorPass);
    }
    fellShort = false;
    if (refinement.largestError() > primalError) {
      Arrays.fill(reduced, 0);
      fellShort = refinement.reduce(preconditioned, primalError, reduced) > FAR_SHORT * primalError;
      sweeps.arrays.axpy(0, rows, 1, reduced, dy);
      sweeps.columns.run(expandPass);
    }
  }

  @Override
  boolean refinementFellShort() {
    return fellShort;
  }

  private void measureKeptError(int chunk, int from, int to) {
    if (firstKept[chunk] == firstKept[chunk + 1]) {
      return;
    }
    before.run(chunk, from, to);
    sweeps.multiplyTransposed(chunk, dy, ofColumns);
    for (int k = firstKept[chunk]; k < firstKept[chunk + 1]; k++) {
      int j = kept[k];
      refinement.error[rows + k] =
          theta[j] == 0 ? 0 : keptWeight * (f[j] - ofColumns[j] + dx[j] / theta[j] + coupled(j));
    }
  }

  private void couple(double[] values) {
    Arrays.fill(coupling, 0);
    hessian.addCoupling(values, coupling);
  }

  private double coupled(int column) {
    return column < coupling.length ? coupling[column] : 0;
  }

  private void measureError(int chunk, int from, int to) {
    double[] error = refinement.error;
    sweeps.multiply(chunk, dx, error);
    for (int i = from; i < to; i++) {
      error[i] = r[i] - error[i] - dualProximal * dy[i];
    }
  }

  /** The image is taken through A itself, which is more accurate than the assembled entries. */
  private void precondition(double[] vector, double[] product) {
    search = vector;
    image = product;
    for (int k = rows; k < search.length; k++) {
      search[k] /= keptWeight;
    }
    solveFactor(search);
    for (int k = 0; k < kept.length && kept[k] < spread.length; k++) {
      spread[kept[k]] = theta[kept[k]] == 0 ? 0 : search[rows + k];
    }
    couple(spread);
    sweeps.columns.run(searchPass);
    sweeps.rows.run(imagePass);
  }

  private void weighSearch(int chunk, int from, int to) {
    sweeps.multiplyTransposed(chunk, search, ofColumns);
    sweeps.arrays.multiply(from, to, theta, ofColumns, ofColumns);
    for (int k = firstKept[chunk]; k < firstKept[chunk + 1]; k++) {
      int j = kept[k];
      double value = theta[j] == 0 ? 0 : search[rows + k];
      image[rows + k] =
          theta[j] == 0
              ? 0
              : keptWeight * (ofColumns[j] - value) / theta[j] - keptWeight * coupled(j);
      ofColumns[j] = value;
    }
  }

  private void findImage(int chunk, int from, int to) {
    sweeps.multiply(chunk, ofColumns, image);
    sweeps.arrays.axpy(from, to, dualProximal, search, image);
  }
}
