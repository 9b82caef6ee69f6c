package dev.midpath.bench.hunt;

import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Simplifies a specimen one step at a time, for as long as it shows the same fault. */
final class Shrinker {
  private final Predicate<Specimen> isFaulty;
  private Specimen current;
  private int steps;

  private Shrinker(Specimen specimen, Predicate<Specimen> isFaulty) {
    this.current = specimen;
    this.isFaulty = isFaulty;
  }

  static Specimen shrink(Specimen specimen, Predicate<Specimen> isFaulty) {
    Shrinker shrinker = new Shrinker(specimen, isFaulty);
    for (int before = -1; before < shrinker.steps; ) {
      before = shrinker.steps;
      shrinker.sweep();
    }
    return shrinker.current;
  }

  private void sweep() {
    attempt(current.maximising, trial -> trial.maximising = false);
    attempt(current.constant != 0, trial -> trial.constant = 0);
    attempt(current.setType > 0, trial -> trial.setType = trial.setSize = 0);
    for (int i = current.rows.size() - 1; i >= 0; i--) {
      int row = i;
      attempt(true, trial -> trial.rows.remove(row));
    }
    for (int j = current.columns.size() - 1; j >= 0; j--) {
      int column = j;
      attempt(!isIndicator(column), trial -> removeColumn(trial, column));
    }
    for (int j = 0; j < current.columns.size(); j++) {
      simplifyColumn(j);
    }
    for (int j = 0; j < current.hessian.length; j++) {
      simplifyProducts(j);
    }
    for (int i = 0; i < current.rows.size(); i++) {
      simplifyRow(i);
    }
  }

  private void simplifyColumn(int j) {
    Specimen.Column column = current.columns.get(j);
    attempt(column.cost != 0, trial -> trial.columns.get(j).cost = 0);
    attempt(column.scale != 1, trial -> trial.columns.get(j).scale = 1);
    attempt(column.integer && !isIndicator(j), trial -> trial.columns.get(j).integer = false);
    attempt(column.semiContinuous, trial -> trial.columns.get(j).semiContinuous = false);
  }

  /** The whole column goes first, since a single entry often cannot without losing convexity. */
  private void simplifyProducts(int j) {
    int order = current.hessian.length;
    attempt(
        IntStream.range(0, order).anyMatch(i -> current.hessian[i][j] != 0),
        trial -> IntStream.range(0, order).forEach(i -> trial.setHessian(i, j, 0)));
    for (int i = 0; i <= j; i++) {
      int other = i;
      attempt(current.hessian[i][j] != 0, trial -> trial.setHessian(other, j, 0));
    }
  }

  private void simplifyRow(int i) {
    Specimen.Constraint row = current.rows.get(i);
    attempt(row.scale != 1, trial -> trial.rows.get(i).scale = 1);
    attempt(row.indicator != Specimen.NONE, trial -> trial.rows.get(i).indicator = Specimen.NONE);
    for (int j = 0; j < row.coefficient.length; j++) {
      int column = j;
      attempt(row.coefficient[j] != 0, trial -> trial.rows.get(i).coefficient[column] = 0);
    }
  }

  private boolean isIndicator(int column) {
    return current.rows.stream().anyMatch(row -> row.indicator == column);
  }

  /** A row's array keeps its length, with a zero at the end. */
  private static void removeColumn(Specimen trial, int column) {
    trial.columns.remove(column);
    double[][] hessian = trial.hessian;
    int[] kept = IntStream.range(0, hessian.length).filter(j -> j != column).toArray();
    trial.hessian =
        IntStream.of(kept)
            .mapToObj(i -> IntStream.of(kept).mapToDouble(j -> hessian[i][j]).toArray())
            .toArray(double[][]::new);
    trial.setSize -= column < trial.setSize ? 1 : 0;
    for (Specimen.Constraint row : trial.rows) {
      double[] values = row.coefficient;
      System.arraycopy(values, column + 1, values, column, values.length - column - 1);
      values[values.length - 1] = 0;
      row.indicator -= row.indicator > column ? 1 : 0;
    }
  }

  private void attempt(boolean simplifies, Consumer<Specimen> change) {
    if (simplifies) {
      Specimen trial = current.copy();
      change.accept(trial);
      if (isFaulty.test(trial)) {
        current = trial;
        steps++;
      }
    }
  }
}
