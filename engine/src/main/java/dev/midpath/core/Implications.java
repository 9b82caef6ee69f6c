package dev.midpath.core;

/**
 * What is known to follow from setting a problem's binaries, beyond its rows' plain meaning.
 *
 * <p>A <em>literal</em> is a binary column with one of its two values. The arrays are shared, and
 * never written after construction.
 */
public final class Implications {
  public static final Implications NONE =
      new Implications(
          new int[1], new int[0], new int[0], new int[0], new boolean[0], new double[0]);

  /** Clique k is the literals from {@code cliqueStart[k]} on. At most one of them holds. */
  public final int[] cliqueStart;

  public final int[] cliqueLiteral;

  /** If {@code trigger[k]} holds, the non-binary {@code column[k]} has {@code bound[k]}. */
  public final int[] trigger;

  public final int[] column;
  public final boolean[] isUpper;
  public final double[] bound;

  public Implications(
      int[] cliqueStart,
      int[] cliqueLiteral,
      int[] trigger,
      int[] column,
      boolean[] isUpper,
      double[] bound) {
    this.cliqueStart = cliqueStart;
    this.cliqueLiteral = cliqueLiteral;
    this.trigger = trigger;
    this.column = column;
    this.isUpper = isUpper;
    this.bound = bound;
  }

  public int cliques() {
    return cliqueStart.length - 1;
  }

  public static int literal(int column, boolean isOne) {
    return 2 * column + (isOne ? 1 : 0);
  }

  public static int columnOf(int literal) {
    return literal >> 1;
  }

  public static boolean isOne(int literal) {
    return (literal & 1) == 1;
  }

  public static int negated(int literal) {
    return literal ^ 1;
  }
}
