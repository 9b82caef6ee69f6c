package dev.midpath.linalg.dense;

import static dev.midpath.linalg.dense.VectorFamily.LANES;
import static dev.midpath.linalg.dense.VectorFamily.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The array loops on the Vector API.
 *
 * <p>Sums cross the lanes one by one. The order of {@code reduceLanes} is unspecified and may
 * change when a method is compiled, which would make results depend on the timing of the JIT. Loops
 * that C2 vectorises unaided are inherited. The early returns make {@link WarmUp}'s empty calls
 * cheap.
 */
final class VectorArrayKernels extends ScalarArrayKernels {
  @Override
  public double dot(int from, int to, double[] a, double[] b) {
    if (from == to) {
      return 0;
    }
    // Two sums, so that one multiply-add need not wait for the last.
    int whole = from + ((to - from) & -(2 * LANES));
    DoubleVector even = broadcast(SPECIES, 0.0);
    DoubleVector odd = even;
    for (int i = from; i < whole; i += 2 * LANES) {
      even = fromArray(SPECIES, a, i).fma(fromArray(SPECIES, b, i), even);
      odd = fromArray(SPECIES, a, i + LANES).fma(fromArray(SPECIES, b, i + LANES), odd);
    }
    DoubleVector sums = even.add(odd);
    double sum = 0;
    for (int lane = 0; lane < LANES; lane++) {
      sum += sums.lane(lane);
    }
    for (int i = whole; i < to; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  @Override
  public double maxAbs(int from, int to, double[] x) {
    if (from == to) {
      return 0;
    }
    int whole = from + ((to - from) & -LANES);
    DoubleVector maxima = broadcast(SPECIES, 0.0);
    for (int i = from; i < whole; i += LANES) {
      // C2 knows the class of a loaded vector, but needs a profile for one carried by the loop.
      maxima = fromArray(SPECIES, x, i).abs().max(maxima);
    }
    double largest = maxima.reduceLanes(VectorOperators.MAX);
    for (int i = whole; i < to; i++) {
      largest = Math.max(largest, Math.abs(x[i]));
    }
    return largest;
  }

  @Override
  public double minProduct(int from, int to, double[] a, double[] b) {
    if (from == to) {
      return 0;
    }
    int whole = from + ((to - from) & -LANES);
    DoubleVector minima = broadcast(SPECIES, 0.0);
    for (int i = from; i < whole; i += LANES) {
      minima = fromArray(SPECIES, a, i).mul(fromArray(SPECIES, b, i)).min(minima);
    }
    double least = minima.reduceLanes(VectorOperators.MIN);
    for (int i = whole; i < to; i++) {
      least = Math.min(least, a[i] * b[i]);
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
    if (from == to) {
      return 0;
    }
    int whole = from + ((to - from) & -LANES);
    DoubleVector stepsA = broadcast(SPECIES, stepA);
    DoubleVector stepsB = broadcast(SPECIES, stepB);
    DoubleVector sums = broadcast(SPECIES, 0.0);
    for (int i = from; i < whole; i += LANES) {
      DoubleVector nextA = fromArray(SPECIES, da, i).fma(stepsA, fromArray(SPECIES, a, i));
      DoubleVector nextB = fromArray(SPECIES, db, i).fma(stepsB, fromArray(SPECIES, b, i));
      sums = nextA.fma(nextB, sums);
    }
    double sum = 0;
    for (int lane = 0; lane < LANES; lane++) {
      sum += sums.lane(lane);
    }
    for (int i = whole; i < to; i++) {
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
    // C2 does not compile a mask of two lanes on x86, and would box every vector here.
    if (from == to || LANES <= 2) {
      super.addMovesIntoRange(from, to, a, stepA, da, b, stepB, db, low, high, target);
      return;
    }
    int whole = from + ((to - from) & -LANES);
    DoubleVector stepsA = broadcast(SPECIES, stepA);
    DoubleVector stepsB = broadcast(SPECIES, stepB);
    DoubleVector lows = broadcast(SPECIES, low);
    DoubleVector highs = broadcast(SPECIES, high);
    DoubleVector leastMoves = broadcast(SPECIES, -high);
    for (int i = from; i < whole; i += LANES) {
      DoubleVector nextA = fromArray(SPECIES, da, i).fma(stepsA, fromArray(SPECIES, a, i));
      DoubleVector nextB = fromArray(SPECIES, db, i).fma(stepsB, fromArray(SPECIES, b, i));
      DoubleVector product = nextA.mul(nextB);
      // Blends, because min and max take several instructions each to order NaN and zeros.
      DoubleVector raised = product.blend(lows, product.compare(VectorOperators.LT, lows));
      DoubleVector move =
          raised.blend(highs, raised.compare(VectorOperators.GT, highs)).sub(product);
      move = move.blend(leastMoves, move.compare(VectorOperators.LT, leastMoves));
      fromArray(SPECIES, target, i).add(move).intoArray(target, i);
    }
    for (int i = whole; i < to; i++) {
      target[i] += moveIntoRange((a[i] + stepA * da[i]) * (b[i] + stepB * db[i]), low, high);
    }
  }
}
