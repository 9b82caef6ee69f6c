package dev.midpath.simplex;

/** A sum of products with the accuracy of twice the working precision (Ogita, Rump and Oishi). */
final class AccurateSum {
  /** Splits a double into two halves whose products are exact (Dekker). */
  private static final double SPLITTER = 0x1p27 + 1;

  private double sum;
  private double error;

  void start(double first) {
    sum = first;
    error = 0;
  }

  void add(double a, double b) {
    double product = a * b;
    double aHigh = high(a);
    double bHigh = high(b);
    error +=
        aHigh * bHigh
            - product
            + aHigh * (b - bHigh)
            + (a - aHigh) * bHigh
            + (a - aHigh) * (b - bHigh);
    double next = sum + product;
    double taken = next - sum;
    error += (sum - (next - taken)) + (product - taken);
    sum = next;
  }

  double value() {
    return sum + error;
  }

  private static double high(double value) {
    double scaled = SPLITTER * value;
    return scaled - (scaled - value);
  }
}
