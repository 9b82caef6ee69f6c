package dev.midpath.ipm;

import dev.midpath.linalg.dense.ArrayKernels;

/**
 * Generalised conjugate residuals: reduces the error of a linear system's solution.
 *
 * <p>Each step takes a search direction from the preconditioner, makes its image under the matrix
 * orthogonal to the earlier images, and removes the error's part along that image. So the error
 * never grows, however poor the preconditioner.
 */
final class ConjugateResiduals {
  private static final int MOST_STEPS = 8;

  /** The method gives up after two steps in a row that leave more than this share. */
  private static final double STAGNANT = 0.9;

  interface Operator {
    /** Applies the preconditioner to {@code search} in place, and the matrix to the result. */
    void apply(double[] search, double[] image);
  }

  /** The right-hand side less the solution's image. The caller fills it. */
  final double[] error;

  private final Chunks chunks;
  private final ArrayKernels arrays;
  private final double[][] searches;
  private final double[][] images;
  private final double[] squaredImages = new double[MOST_STEPS];
  private final Partials partials;
  private final Chunks.Pass dotPass = this::dotChunk;
  private final Chunks.Pass addPass = this::addChunk;
  private final Chunks.Pass largestPass = this::largestInChunk;

  // The arguments of the passes, which cannot capture them without allocating.
  private double[] left;
  private double[] right;
  private double multiple;

  /** The chunks cover the first unknowns, and the last of them takes the rest too. */
  ConjugateResiduals(int order, Chunks chunks, ArrayKernels arrays) {
    this.chunks = chunks;
    this.arrays = arrays;
    error = new double[order];
    searches = new double[MOST_STEPS][order];
    images = new double[MOST_STEPS][order];
    partials = new Partials(chunks);
    left = error;
    right = error;
  }

  double largestError() {
    chunks.run(largestPass);
    return partials.max();
  }

  /** Adds to the solution until no error exceeds the target, and returns the largest left. */
  double reduce(Operator operator, double target, double[] solution) {
    int stagnantSteps = 0;
    for (int step = 0; step < MOST_STEPS && stagnantSteps < 2; step++) {
      double squaredError = dot(error, error);
      if (!extendBasis(operator, step)) {
        break;
      }
      double overlap = dot(images[step], error);
      double length = overlap / squaredImages[step];
      add(length, searches[step], solution);
      add(-length, images[step], error);
      double largest = largestError();
      if (largest <= target) {
        return largest;
      }
      boolean stagnant = length * overlap < (1 - STAGNANT * STAGNANT) * squaredError;
      stagnantSteps = stagnant ? stagnantSteps + 1 : 0;
    }
    return largestError();
  }

  private boolean extendBasis(Operator operator, int step) {
    double[] search = searches[step];
    double[] image = images[step];
    System.arraycopy(error, 0, search, 0, error.length);
    operator.apply(search, image);
    for (int earlier = 0; earlier < step; earlier++) {
      double overlap = dot(images[earlier], image) / squaredImages[earlier];
      add(-overlap, images[earlier], image);
      add(-overlap, searches[earlier], search);
    }
    squaredImages[step] = dot(image, image);
    return squaredImages[step] >= Double.MIN_NORMAL && Double.isFinite(squaredImages[step]);
  }

  private double dot(double[] a, double[] b) {
    left = a;
    right = b;
    chunks.run(dotPass);
    return partials.sum();
  }

  private void add(double alpha, double[] x, double[] y) {
    multiple = alpha;
    left = x;
    right = y;
    chunks.run(addPass);
  }

  private void dotChunk(int chunk, int from, int to) {
    partials.set(chunk, arrays.dot(from, end(chunk, to), left, right));
  }

  private void addChunk(int chunk, int from, int to) {
    arrays.axpy(from, end(chunk, to), multiple, left, right);
  }

  private void largestInChunk(int chunk, int from, int to) {
    partials.set(chunk, arrays.maxAbs(from, end(chunk, to), error));
  }

  private int end(int chunk, int to) {
    return chunk + 1 == chunks.count ? error.length : to;
  }
}
