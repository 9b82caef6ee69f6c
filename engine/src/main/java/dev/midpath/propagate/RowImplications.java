package dev.midpath.propagate;

import dev.midpath.core.Implications;
import dev.midpath.core.Ranking;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Collects the cliques and the implied bounds that follow from single rows.
 *
 * <p>Here an implied bound may be on a binary too: a row Σ d·x ≤ c·y yields x ≤ y for every x, and
 * those pairs are no clique.
 */
public final class RowImplications {
  /** Only a row's heaviest binaries become triggers, to keep the result linear in its length. */
  private static final int TRIGGERS_PER_ROW = 4;

  /** With larger terms, rounding would eat too much of what follows from a side. */
  private static final double LARGEST_SIZE = 1e9;

  private static final double LEAST_GAIN = 1e-6;

  private final Domain domain;
  private final SparseMatrix bySide;
  private final Ranking ranking;

  /** By place in the side in hand: the weight of a binary, and otherwise zero. */
  private final double[] weight;

  private final IntStream.Builder cliqueStart = IntStream.builder().add(0);
  private final IntStream.Builder cliqueLiteral = IntStream.builder();
  private final IntStream.Builder trigger = IntStream.builder();
  private final IntStream.Builder boundSlot = IntStream.builder();
  private final DoubleStream.Builder bound = DoubleStream.builder();
  private int literals;

  /** The side's slack without the entry that has no limit, if there is one, and its terms' size. */
  private double room;

  private double size;
  private int unlimited;

  private RowImplications(Domain domain) {
    this.domain = domain;
    bySide = domain.sides.bySide;
    ranking = new Ranking(domain.meter);
    weight = new double[domain.lower.length];
  }

  /** What follows within a domain's present bounds. It should be {@link Domain#exact}. */
  public static Implications of(Domain domain) {
    RowImplications found = new RowImplications(domain);
    for (int side = 0; side < domain.sides.objective; side++) {
      if (found.measure(side)) {
        found.read(side);
      }
    }
    int[] slots = found.boundSlot.build().toArray();
    boolean[] isUpper = new boolean[slots.length];
    for (int k = 0; k < slots.length; k++) {
      isUpper[k] = (slots[k] & 1) == 1;
    }
    return new Implications(
        found.cliqueStart.build().toArray(),
        found.cliqueLiteral.build().toArray(),
        found.trigger.build().toArray(),
        Arrays.stream(slots).map(slot -> slot >> 1).toArray(),
        isUpper,
        found.bound.build().toArray());
  }

  /** False if nothing can follow from a side. */
  private boolean measure(int side) {
    room = domain.sides.rhs[side];
    size = Math.abs(room);
    unlimited = -1;
    for (int k = bySide.start[side]; k < bySide.start[side + 1]; k++) {
      int j = bySide.index[k] >> 1;
      boolean binary =
          domain.sides.problem.integer[j] && domain.lower[j] == 0 && domain.upper[j] == 1;
      weight[k - bySide.start[side]] = binary ? bySide.value[k] : 0;
      double term = bySide.value[k] * domain.limit[bySide.index[k]];
      if (Double.isInfinite(term) && unlimited < 0) {
        unlimited = k;
      } else {
        room += term;
        size += Math.abs(term);
      }
    }
    domain.meter.add((3.0 + TRIGGERS_PER_ROW) * bySide.columnLength(side));
    return size < LARGEST_SIZE;
  }

  private void read(int side) {
    int from = bySide.start[side];
    int length = bySide.columnLength(side);
    int[] order = ranking.descending(weight, length);
    int members = unlimited < 0 ? cliqueSize(side, order) : 0;
    if (members > 1) {
      for (int k = 0; k < members; k++) {
        cliqueLiteral.add(literal(from + order[k]));
      }
      literals += members;
      cliqueStart.add(literals);
    }
    for (int t = 0; t < Math.min(TRIGGERS_PER_ROW, length) && weight[order[t]] > 0; t++) {
      for (int k = t < members ? members : t + 1; k < length; k++) {
        if (unlimited < 0 || unlimited == from + order[k]) {
          imply(side, from + order[t], from + order[k]);
        }
      }
    }
  }

  /** How many of the heaviest binaries exclude each other in pairs. */
  private int cliqueSize(int side, int[] order) {
    double overflow = room + Math.max(1, size) * domain.rows.allowance(side, 0);
    double lightest = Double.POSITIVE_INFINITY;
    int members = 0;
    while (members < bySide.columnLength(side)
        && weight[order[members]] > 0
        && lightest + weight[order[members]] > overflow) {
      lightest = Math.min(lightest, weight[order[members++]]);
    }
    return members;
  }

  private void imply(int side, int cause, int entry) {
    int slot = bySide.index[entry] ^ 1;
    double limit = domain.rows.implied(side, entry, room - bySide.value[cause], size);
    if (domain.limit[slot] - limit > LEAST_GAIN) {
      trigger.add(literal(cause));
      boundSlot.add(slot);
      bound.add((slot & 1) == 1 ? limit : 0 - limit);
    }
  }

  /** The literal that takes up a binary's weight. */
  private int literal(int entry) {
    return Implications.negated(bySide.index[entry]);
  }
}
