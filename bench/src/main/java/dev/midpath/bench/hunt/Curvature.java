package dev.midpath.bench.hunt;

import dev.midpath.bench.hunt.Specimen.Column;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Gives a specimen its Q. The entries are small whole numbers, so a Q that is not convex fails by
 * far more than any tolerance.
 */
final class Curvature {
  enum Shape {
    DIAGONAL,
    FULL_RANK,
    LOW_RANK,
    SOME_COLUMNS,
    LEAST_SQUARES,
    SWITCHED_SQUARES,
    BINARY_PRODUCTS,
    INDEFINITE
  }

  /** The oracle may have to try every value of the binaries in products. */
  private static final int USUAL_BINARIES = 4;

  private final Specimen specimen;
  private final SplittableRandom random;
  private final int order;
  private final int[] all;

  Curvature(Specimen specimen, SplittableRandom random) {
    this.specimen = specimen;
    this.random = random;
    order = specimen.columns.size();
    all = IntStream.range(0, order).toArray();
  }

  void add(Shape shape) {
    do {
      specimen.hessian = new double[order][order];
      draw(shape);
    } while (!specimen.isQuadratic());
  }

  /** Scales Q against the costs by a power of ten, in a way that leaves short decimals. */
  void reweigh() {
    double power = Math.pow(10, between(1, 4));
    boolean up = random.nextBoolean();
    for (double[] row : specimen.hessian) {
      Arrays.setAll(row, j -> up ? row[j] * power : row[j] / power);
    }
  }

  private void draw(Shape shape) {
    switch (shape) {
      case DIAGONAL -> addDiagonal(some(random.nextBoolean() ? 1 : 0.6));
      case FULL_RANK -> {
        addSquares(all, between(1, order));
        addDiagonal(all);
      }
      case LOW_RANK -> addSquares(all, between(1, order - 1));
      case SOME_COLUMNS -> addSquares(some(0.5), between(1, order));
      case LEAST_SQUARES -> fit();
      case SWITCHED_SQUARES -> {
        int[] switched = IntStream.of(all).filter(j -> j % 2 == 0).toArray();
        addDiagonal(switched);
        addSquares(switched, Math.max(0, between(-2, 2)));
      }
      case BINARY_PRODUCTS -> {
        addSquares(some(0.4), between(0, 2));
        addBinaryProducts();
      }
      case INDEFINITE -> spoil();
    }
  }

  private void addDiagonal(int[] columns) {
    for (int j : columns) {
      specimen.hessian[j][j] += between(1, 8);
    }
  }

  /** Adds BᵀB. Some rows of B are the model's own, so that Q is flat along their faces. */
  private void addSquares(int[] columns, int count) {
    for (int k = 0; k < count; k++) {
      double[] row = specimen.rows.get(random.nextInt(specimen.rows.size())).coefficient;
      boolean copies = random.nextInt(6) == 0 && Arrays.stream(row).allMatch(a -> Math.abs(a) < 10);
      double[] form = new double[order];
      for (int j : columns) {
        form[j] = copies ? row[j] : factorEntry();
      }
      addOuterProduct(form, 1);
    }
  }

  /** Makes the objective ‖Bx − b‖². Where the fit is perfect, its terms cancel entirely. */
  private void fit() {
    double[] point = specimen.columns.stream().mapToDouble(this::smallValueOf).toArray();
    int noise = random.nextBoolean() ? 0 : 5;
    specimen.constant = 0;
    specimen.columns.forEach(column -> column.cost = 0);
    for (int count = between(1, order + 2); count > 0; count--) {
      double[] form = IntStream.of(all).mapToDouble(unused -> factorEntry()).toArray();
      double target =
          IntStream.of(all).mapToDouble(j -> form[j] * point[j]).sum() + between(-noise, noise);
      addOuterProduct(form, 2);
      for (int j : all) {
        specimen.columns.get(j).cost -= 2 * target * form[j];
      }
      specimen.constant += target * target;
    }
  }

  private double smallValueOf(Column column) {
    double value = Math.max(column.lower, Math.min(column.upper, between(-4, 4)));
    return Math.abs(value) < 100 ? value : 0;
  }

  /** Rarely all the binaries take part, in products that penalise, for which rows are weak. */
  private void addBinaryProducts() {
    boolean many = random.nextInt(16) == 0;
    boolean mixed = !many && random.nextBoolean();
    int[] binaries =
        IntStream.of(all)
            .filter(j -> specimen.columns.get(j).isBinary())
            .limit(many ? order : USUAL_BINARIES)
            .toArray();
    for (int binary : binaries) {
      for (int j : mixed ? all : binaries) {
        if (many || random.nextBoolean()) {
          specimen.setHessian(binary, j, between(many ? 1 : -9, 9));
        }
      }
    }
  }

  /** The fault may fall on a fixed or binary column, and then the model is still to be solved. */
  private void spoil() {
    int i = random.nextInt(order);
    int j = (i + 1) % order;
    int k = (i + 2) % order;
    double[][] hessian = specimen.hessian;
    if (order > 2 && random.nextInt(3) == 0) {
      // Convex in any two of the three columns, but not along their sum.
      for (int column : new int[] {i, j, k}) {
        hessian[column][column] = 4;
      }
      specimen.setHessian(i, j, -3);
      specimen.setHessian(j, k, -3);
      specimen.setHessian(k, i, -3);
      return;
    }
    addSquares(all, between(0, order));
    if (random.nextBoolean()) {
      hessian[i][i] = -between(1, 4);
    } else {
      specimen.setHessian(i, j, hessian[i][i] + hessian[j][j] + 1);
    }
  }

  private void addOuterProduct(double[] form, double weight) {
    for (int i : all) {
      for (int j : all) {
        specimen.hessian[i][j] += weight * form[i] * form[j];
      }
    }
  }

  private int factorEntry() {
    return random.nextInt(4) == 0 ? 0 : between(-3, 3);
  }

  private int[] some(double share) {
    return IntStream.of(all).filter(unused -> random.nextDouble() < share).toArray();
  }

  private int between(int least, int most) {
    return random.nextInt(least, most + 1);
  }
}
