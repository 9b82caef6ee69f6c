package dev.midpath.linalg.dense;

/** The array loops in plain Java, which need no warming and run on any JVM. */
class ScalarArrayKernels implements ArrayKernels {
  @Override
  public double dot(int n, double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  @Override
  public void axpy(int n, double alpha, double[] x, double[] y) {
    for (int i = 0; i < n; i++) {
      y[i] += alpha * x[i];
    }
  }

  @Override
  public double maxAbs(int n, double[] x) {
    double largest = 0;
    for (int i = 0; i < n; i++) {
      largest = Math.max(largest, Math.abs(x[i]));
    }
    return largest;
  }

  @Override
  public void multiply(int n, double[] a, double[] b, double[] product) {
    for (int i = 0; i < n; i++) {
      product[i] = a[i] * b[i];
    }
  }

  @Override
  public void invert(int n, double[] x, double[] inverse) {
    for (int i = 0; i < n; i++) {
      inverse[i] = 1 / x[i];
    }
  }

  @Override
  public double minProduct(int n, double[] a, double[] b) {
    double least = 0;
    for (int i = 0; i < n; i++) {
      least = Math.min(least, a[i] * b[i]);
    }
    return least;
  }

  @Override
  public double dotAfterSteps(
      int n, double[] a, double stepA, double[] da, double[] b, double stepB, double[] db) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += (a[i] + stepA * da[i]) * (b[i] + stepB * db[i]);
    }
    return sum;
  }

  @Override
  public void addMovesIntoRange(
      int n,
      double[] a,
      double stepA,
      double[] da,
      double[] b,
      double stepB,
      double[] db,
      double low,
      double high,
      double[] target) {
    for (int i = 0; i < n; i++) {
      target[i] += moveIntoRange((a[i] + stepA * da[i]) * (b[i] + stepB * db[i]), low, high);
    }
  }

  static double moveIntoRange(double product, double low, double high) {
    return Math.max(Math.min(Math.max(product, low), high) - product, -high);
  }
}
