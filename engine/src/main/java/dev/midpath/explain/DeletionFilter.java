package dev.midpath.explain;

import dev.midpath.core.Deadline;
import dev.midpath.explain.Trial.Finding;
import java.util.BitSet;

/**
 * Reduces an infeasible subset until every member is needed (Chinneck and Dravnieks).
 *
 * <p>Members are dropped on trial, and stay out if the rest is still infeasible. One without which
 * the rest is feasible is needed in every smaller subset too, so one pass suffices. They are
 * dropped in blocks that double after a success and halve after a failure, so k needed members
 * among n take about k log(n / k) trials. The subset is proved infeasible at every moment.
 */
record DeletionFilter(Trial trial, Deadline deadline) {

  /** Returns whether every member that is left, and was not spared, was shown to be needed. */
  boolean reduce(BitSet subset, BitSet spared) {
    BitSet untested = (BitSet) subset.clone();
    untested.andNot(spared);
    BitSet undecided = new BitSet();
    pass(subset, spared, untested, undecided);
    // A trial that was too hard may be easy on the smaller subset that is left by now.
    untested.or(undecided);
    untested.and(subset);
    undecided.clear();
    pass(subset, spared, untested, undecided);
    return untested.isEmpty() && !undecided.intersects(subset);
  }

  private void pass(BitSet subset, BitSet spared, BitSet untested, BitSet undecided) {
    int block = 1;
    while (!untested.isEmpty() && !deadline.reached()) {
      block = Math.min(block, untested.cardinality());
      BitSet rest = (BitSet) subset.clone();
      untested.stream().limit(block).forEach(rest::clear);
      Finding finding = trial.test(rest);
      if (finding == Finding.INFEASIBLE) {
        rest.or(spared);
        subset.and(rest);
        untested.and(rest);
        block *= 2;
      } else if (block > 1) {
        block /= 2;
      } else {
        int member = untested.nextSetBit(0);
        untested.clear(member);
        undecided.set(member, finding == Finding.UNDECIDED);
      }
    }
  }
}
