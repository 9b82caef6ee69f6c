package dev.midpath.core;

/**
 * What is known to follow from setting a problem's binaries, beyond its rows' plain meaning.
 *
 * <p>A <em>literal</em> is a binary column with one of its two values. The arrays are shared, and
 * never written after construction.
 *
 * @param cliqueStart clique k is the literals from here on. At most one of them holds.
 * @param trigger if its entry k holds, the non-binary {@code column[k]} has {@code bound[k]}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Implications(
    int[] cliqueStart,
    int[] cliqueLiteral,
    int[] trigger,
    int[] column,
    boolean[] isUpper,
    double[] bound) {
  public static final Implications NONE =
      new Implications(
          new int[1], new int[0], new int[0], new int[0], new boolean[0], new double[0]);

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
