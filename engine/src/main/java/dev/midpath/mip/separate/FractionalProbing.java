package dev.midpath.mip.separate;

import dev.midpath.core.Implications;
import dev.midpath.core.WorkMeter;
import dev.midpath.propagate.Domain;
import dev.midpath.propagate.Trial;
import java.util.Arrays;

/**
 * Probes each binary when it is first fractional, and keeps the bounds that its values imply.
 *
 * <p>Presolve stops probing once that reduces nothing, so on a large model most implications stay
 * unknown. The cuts need only those of the few columns that are fractional.
 */
final class FractionalProbing {
  /** There is room for one implication for each entry of the model, on top of the least. */
  private static final int LEAST_CAPACITY = 20_000;

  private final Domain global;
  private final WorkMeter meter;
  private final int capacity;
  private final boolean[] probed;
  private final Trial trial;

  private int[] trigger = new int[64];
  private int[] slot = new int[64];
  private double[] limit = new double[64];
  private int count;

  /**
   * @param global an {@link Domain#exact} domain at level 0, whose bounds hold in the whole tree
   */
  FractionalProbing(Domain global, WorkMeter meter) {
    this.global = global;
    this.meter = meter;
    capacity = LEAST_CAPACITY + global.sides.bySide.nonzeros();
    probed = new boolean[global.lower.length];
    trial = new Trial(global);
  }

  /** Probes for at most so much work, and gives the vertex all that is known. */
  void teach(Vertex vertex, double work) {
    double workLimit = meter.total() + work;
    for (int j = 0; j < probed.length && count < capacity && meter.total() < workLimit; j++) {
      if (!probed[j] && vertex.isBinary(j) && vertex.fractionality(j) > Vertex.NEAR) {
        probed[j] = true;
        probe(Implications.literal(j, true));
        probe(Implications.literal(j, false));
      }
    }
    for (int k = 0; k < count; k++) {
      boolean isUpper = (slot[k] & 1) == 1;
      vertex
          .variableBounds(isUpper)
          .consider(vertex, slot[k] >> 1, trigger[k], isUpper ? limit[k] : -limit[k]);
    }
    meter.add(probed.length + 6.0 * count);
  }

  private void probe(int literal) {
    if (trial.assume(literal)) {
      for (int k = 1; k < global.changes(); k++) {
        int changed = global.changedSlot(k);
        if (trial.isNews(changed)) {
          add(literal, changed, global.limit(changed));
        }
      }
    } else {
      // A literal that fails implies its own negation, which as a cut fixes the column.
      add(literal, literal, Implications.isOne(literal) ? 0 : -1);
    }
    global.backtrack(0);
  }

  private void add(int literal, int boundSlot, double boundLimit) {
    if (count == trigger.length) {
      trigger = Arrays.copyOf(trigger, 2 * count);
      slot = Arrays.copyOf(slot, 2 * count);
      limit = Arrays.copyOf(limit, 2 * count);
    }
    trigger[count] = literal;
    slot[count] = boundSlot;
    limit[count++] = boundLimit;
  }
}
