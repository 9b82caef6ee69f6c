package dev.midpath.mip.separate;

import dev.midpath.core.Basis;
import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** A problem's rows followed by some cuts, with a basis for them all. It never changes. */
final class CutLp {
  final List<Cut> cuts;
  final Basis basis;

  private final Problem model;
  private final SparseMatrix modelByRow;

  CutLp(Problem model, Basis basis) {
    this(model, model.matrix.transpose(), List.of(), basis);
  }

  private CutLp(Problem model, SparseMatrix modelByRow, List<Cut> cuts, Basis basis) {
    this.model = model;
    this.modelByRow = modelByRow;
    this.cuts = cuts;
    this.basis = basis;
  }

  CutLp at(Basis otherBasis) {
    return new CutLp(model, modelByRow, cuts, otherBasis);
  }

  /** The new rows are basic, which keeps the basis dual feasible. */
  CutLp with(List<Cut> added) {
    List<Cut> all = new ArrayList<>(cuts);
    all.addAll(added);
    byte[] rows = Arrays.copyOf(basis.row, model.rows() + all.size());
    Arrays.fill(rows, basis.row.length, rows.length, Basis.BASIC);
    return new CutLp(model, modelByRow, all, new Basis(basis.column, rows));
  }

  /** Drops those slack cuts that pass a test. An optimal basis stays optimal. */
  CutLp withoutSlack(Predicate<Cut> test) {
    List<Cut> kept = new ArrayList<>();
    byte[] rows = basis.row.clone();
    for (int k = 0; k < cuts.size(); k++) {
      if (!isSlack(k) || !test.test(cuts.get(k))) {
        rows[model.rows() + kept.size()] = basis.row[model.rows() + k];
        kept.add(cuts.get(k));
      }
    }
    Basis smaller = new Basis(basis.column, Arrays.copyOf(rows, model.rows() + kept.size()));
    return new CutLp(model, modelByRow, kept, smaller);
  }

  boolean isSlack(int cut) {
    return basis.row[model.rows() + cut] == Basis.BASIC;
  }

  int cutEntries() {
    return cuts.stream().mapToInt(Cut::length).sum();
  }

  Problem toProblem(double[] lower, double[] upper) {
    int rows = model.rows() + cuts.size();
    int[] start = Arrays.copyOf(modelByRow.start, rows + 1);
    int[] index = Arrays.copyOf(modelByRow.index, modelByRow.nonzeros() + cutEntries());
    double[] value = Arrays.copyOf(modelByRow.value, index.length);
    double[] rowLower = Arrays.copyOf(model.rowLower, rows);
    double[] rowUpper = Arrays.copyOf(model.rowUpper, rows);
    int i = model.rows();
    for (Cut cut : cuts) {
      System.arraycopy(cut.index, 0, index, start[i], cut.length());
      System.arraycopy(cut.value, 0, value, start[i], cut.length());
      rowLower[i] = Double.NEGATIVE_INFINITY;
      rowUpper[i] = cut.limit;
      start[i + 1] = start[i] + cut.length();
      i++;
    }
    return new Problem(
        new SparseMatrix(model.columns(), rows, start, index, value).transpose(),
        model.cost,
        model.offset,
        lower.clone(),
        upper.clone(),
        rowLower,
        rowUpper,
        model.integer);
  }
}
