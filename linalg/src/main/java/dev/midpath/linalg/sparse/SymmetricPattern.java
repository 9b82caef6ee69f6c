package dev.midpath.linalg.sparse;

/**
 * Where the lower triangle of a symmetric matrix has entries, by columns.
 *
 * <p>Column {@code j} holds the entries {@code start[j]} up to {@code start[j + 1]}. The diagonal
 * is always present and comes first; the rows below it follow in any order, none twice. Values
 * travel separately, in an array parallel to {@code index}.
 */
public final class SymmetricPattern {
  public final int order;
  public final int[] start;
  public final int[] index;

  public SymmetricPattern(int order, int[] start, int[] index) {
    this.order = order;
    this.start = start;
    this.index = index;
  }

  public int nonzeros() {
    return start[order];
  }
}
