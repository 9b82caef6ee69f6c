package dev.midpath.convex;

import dev.midpath.function.Node;
import java.util.IdentityHashMap;
import java.util.function.IntFunction;

/** Carries the columns' bounds up through graphs, by interval arithmetic. */
public final class Ranges {
  private final IntFunction<Interval> ofColumn;
  private final IdentityHashMap<Node, Interval> known = new IdentityHashMap<>();

  public Ranges(IntFunction<Interval> ofColumn) {
    this.ofColumn = ofColumn;
  }

  public Interval ofColumn(int column) {
    return ofColumn.apply(column);
  }

  public Interval of(Node node) {
    Interval range = known.get(node);
    if (range == null) {
      range =
          switch (node.kind) {
            case VARIABLE -> ofColumn(node.column);
            case SUM, MONOMIAL -> combined(node);
            case EXP -> of(node.children[0]).exp();
            case LOG -> of(node.children[0]).log();
          };
      known.put(node, range);
    }
    return range;
  }

  private Interval combined(Node node) {
    boolean isSum = node.kind == Node.Kind.SUM;
    Interval all = isSum ? new Interval(node.constant, node.constant) : new Interval(1, 1);
    for (int k = 0; k < node.children.length; k++) {
      Interval child = of(node.children[k]);
      all = isSum ? all.plus(node.weights[k], child) : all.times(child.power(node.weights[k]));
    }
    return all;
  }
}
