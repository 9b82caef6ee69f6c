package dev.midpath.exact;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * The basic variables in terms of the nonbasic ones, in whole numbers: row i says that its variable
 * is Σ entry[i][s] × (the variable in slot s) / denominator[i].
 *
 * <p>By Cramer's rule, the basis's determinant is a common denominator of all rows. So every
 * division in a pivot is exact, and no fraction is ever reduced (Edmonds; Bareiss). A row that a
 * pivot does not touch keeps the determinant that it last saw.
 */
final class WholeTableau {
  /** Allocating a number costs about as much as this many products of words. */
  private static final int OVERHEAD = 40;

  final BigInteger[][] entry;

  /** Always positive. */
  final BigInteger[] denominator;

  /** The variable of each row and of each slot. Those of the rows start out after the slots'. */
  final int[] basic;

  final int[] nonbasic;

  /** In products of words, each about as dear as a sparse multiply-add. */
  double work;

  /** A common denominator of all rows. */
  BigInteger determinant = ONE;

  WholeTableau(BigInteger[][] rows, int slots) {
    entry = rows;
    denominator = new BigInteger[rows.length];
    Arrays.fill(denominator, ONE);
    nonbasic = IntStream.range(0, slots).toArray();
    basic = IntStream.range(slots, slots + rows.length).toArray();
  }

  /** Exchanges a row's variable and a slot's. False if stopped, which voids the tableau. */
  boolean pivot(int row, int slot, BooleanSupplier stop) {
    BigInteger[] solved = entry[row];
    // Solved for the entering variable, over the new determinant, which is kept positive.
    BigInteger before = solved[slot].signum() > 0 ? determinant : determinant.negate();
    BigInteger after = times(solved[slot], before).divide(denominator[row]);
    for (int s = 0; s < solved.length; s++) {
      solved[s] = s == slot ? before : times(solved[s], before).divide(denominator[row]).negate();
    }
    denominator[row] = after;
    determinant = after;
    for (int i = 0; i < entry.length; i++) {
      if (i != row && entry[i][slot].signum() != 0) {
        substitute(i, slot, solved);
        if (stop.getAsBoolean()) {
          return false;
        }
      }
    }
    int leaving = basic[row];
    basic[row] = nonbasic[slot];
    nonbasic[slot] = leaving;
    return true;
  }

  private void substitute(int i, int slot, BigInteger[] solved) {
    BigInteger[] target = entry[i];
    BigInteger multiple = target[slot];
    target[slot] = ZERO;
    work += target.length;
    for (int s = 0; s < target.length; s++) {
      if (target[s].signum() != 0 || solved[s].signum() != 0) {
        BigInteger sum = times(target[s], determinant).add(times(multiple, solved[s]));
        work += costOf(sum, denominator[i]);
        target[s] = sum.divide(denominator[i]);
      }
    }
    denominator[i] = determinant;
  }

  /** A product, whose cost is counted. */
  BigInteger times(BigInteger first, BigInteger second) {
    if (first.signum() == 0 || second.signum() == 0) {
      work++;
      return ZERO;
    }
    work += costOf(first, second);
    return first.multiply(second);
  }

  private static double costOf(BigInteger first, BigInteger second) {
    return OVERHEAD + (double) first.bitLength() * second.bitLength() / (Long.SIZE * Long.SIZE);
  }
}
