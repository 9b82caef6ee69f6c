package dev.midpath.function;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Where the lower triangle of a tape's Hessian can have entries, by columns with rows ascending.
 * Two arguments interact if they meet in a product from different sides, or under one curve.
 */
public final class HessianPattern {
  public final int[] start;
  public final int[] row;

  HessianPattern(Tape tape) {
    BitSet[] depends = new BitSet[tape.step.length];
    BitSet[] interacts = new BitSet[tape.arguments];
    Arrays.setAll(interacts, j -> new BitSet());
    for (int s = 0; s < depends.length; s++) {
      depends[s] = new BitSet();
      if (s < tape.arguments) {
        depends[s].set(s);
      }
      int first = tape.start[s];
      int end = tape.start[s + 1];
      for (int k = first; k < end; k++) {
        depends[s].or(depends[tape.operand[k]]);
      }
      if (tape.step[s] != Tape.Step.LINEAR && first < end) {
        BitSet left = depends[tape.operand[first]];
        BitSet right = depends[tape.operand[end - 1]];
        left.stream().forEach(j -> interacts[j].or(right));
        right.stream().forEach(j -> interacts[j].or(left));
      }
    }
    start = new int[tape.arguments + 1];
    for (int j = 0; j < tape.arguments; j++) {
      interacts[j].clear(0, j);
      start[j + 1] = start[j] + interacts[j].cardinality();
    }
    row = Arrays.stream(interacts).flatMapToInt(BitSet::stream).toArray();
  }
}
