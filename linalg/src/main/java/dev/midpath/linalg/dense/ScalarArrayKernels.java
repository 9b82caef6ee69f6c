package dev.midpath.linalg.dense;

/** The array loops in plain Java, which need no warming and run on any JVM. */
class ScalarArrayKernels implements ArrayKernels {
  @Override
  public double dot(int from, int to, double[] a, double[] b) {
    // Two sums, so that one addition need not wait for the last.
    double even = 0;
    double odd = 0;
    for (int i = from; i < to - 1; i += 2) {
      even += a[i] * b[i];
      odd += a[i + 1] * b[i + 1];
    }
    return (to - from) % 2 == 0 ? even + odd : even + odd + a[to - 1] * b[to - 1];
  }

  @Override
  public void axpy(int from, int to, double alpha, double[] x, double[] y) {
    for (int i = from; i < to; i++) {
      y[i] += alpha * x[i];
    }
  }

  @Override
  public double maxAbs(int from, int to, double[] x) {
    double largest = 0;
    for (int i = from; i < to; i++) {
      // Math.max takes several instructions, so a branch that is seldom taken guards it.
      if (!(Math.abs(x[i]) <= largest)) {
        largest = Math.max(largest, Math.abs(x[i]));
      }
    }
    return largest;
  }

  @Override
  public void multiply(int from, int to, double[] a, double[] b, double[] product) {
    for (int i = from; i < to; i++) {
      product[i] = a[i] * b[i];
    }
  }

  @Override
  public void invert(int from, int to, double[] x, double[] inverse) {
    for (int i = from; i < to; i++) {
      inverse[i] = 1 / x[i];
    }
  }

  @Override
  public double minProduct(int from, int to, double[] a, double[] b) {
    double least = 0;
    for (int i = from; i < to; i++) {
      if (!(a[i] * b[i] >= least)) {
        least = Math.min(least, a[i] * b[i]);
      }
    }
    return least;
  }

  @Override
  public double dotAfterSteps(
      int from,
      int to,
      double[] a,
      double stepA,
      double[] da,
      double[] b,
      double stepB,
      double[] db) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += (a[i] + stepA * da[i]) * (b[i] + stepB * db[i]);
    }
    return sum;
  }

  @Override
  public void addMovesIntoRange(
      int from,
      int to,
      double[] a,
      double stepA,
      double[] da,
      double[] b,
      double stepB,
      double[] db,
      double low,
      double high,
      double[] target) {
    for (int i = from; i < to; i++) {
      target[i] += moveIntoRange((a[i] + stepA * da[i]) * (b[i] + stepB * db[i]), low, high);
    }
  }

  static double moveIntoRange(double product, double low, double high) {
    return Math.max(Math.min(Math.max(product, low), high) - product, -high);
  }
}
