package dev.midpath.mip.separate;

import dev.midpath.core.Implications;
import java.util.Arrays;

/**
 * For each column, the variable bound on one side that is tightest at a vertex.
 *
 * <p>If a literal t implies x ≤ b and the simple bound is u, then x ≤ u + (b − u)t. The step b − u
 * is negative for upper bounds and positive for lower ones.
 */
final class VariableBounds {
  /** A larger step would swamp the rows that it is substituted into. */
  private static final double LARGEST_STEP = 1e8;

  final int[] trigger;
  final double[] step;

  /** How far the vertex is inside the variable bound. Negative if it is outside. */
  final double[] distance;

  private final boolean above;

  VariableBounds(int columns, boolean above) {
    this.above = above;
    trigger = new int[columns];
    step = new double[columns];
    distance = new double[columns];
  }

  void clear() {
    Arrays.fill(trigger, -1);
  }

  boolean has(int variable) {
    return variable < trigger.length && trigger[variable] >= 0;
  }

  void consider(Vertex vertex, int column, int literal, double implied) {
    double sign = above ? 1 : -1;
    double simple = vertex.bound(column, above);
    // A literal that implies more than the opposite bound is false, so the weaker claim holds too.
    double gain = Math.min(sign * (simple - implied), vertex.upper[column] - vertex.lower[column]);
    if (!(gain > Vertex.NEAR && gain < LARGEST_STEP)
        || !vertex.isBinary(Implications.columnOf(literal))) {
      return;
    }
    double room = sign * (simple - vertex.value[column]) - gain * vertex.literalValue(literal);
    if (!has(column)
        || room < distance[column] - Vertex.NEAR
        || (room < distance[column] + Vertex.NEAR && gain > Math.abs(step[column]))) {
      trigger[column] = literal;
      step[column] = -sign * gain;
      distance[column] = room;
    }
  }

  /** Adds a multiple of a column's distance from its variable bound. */
  void addDistance(RowSum sum, int column, double amount) {
    sum.addDistance(column, above, amount);
    sum.addLiteral(trigger[column], (above ? amount : -amount) * step[column]);
  }
}
