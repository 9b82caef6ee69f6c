package dev.midpath.linalg.ordering;

/** A split of a graph's vertices into two sides with no edge between them, and the rest. */
final class Separator {
  static final byte LEFT = 0;
  static final byte RIGHT = 1;
  static final byte MIDDLE = 2;

  /** A side with more than this share of the weight is penalised. */
  private static final double FULL_SHARE = 0.8;

  /** The cost doubles with the first hundredth of the weight beyond {@link #FULL_SHARE}. */
  private static final double OVERFLOW_PENALTY = 100;

  /** A cut that leaves more than this share on one side would make the tree too deep. */
  private static final double USELESS_SHARE = 0.9;

  final WeightedGraph graph;
  final byte[] side;

  /** The weights of the left, the right and the middle. */
  final int[] weight = new int[3];

  Separator(WeightedGraph graph, byte[] side) {
    this.graph = graph;
    this.side = side;
    for (int v = 0; v < side.length; v++) {
      weight[side[v]] += graph.weight[v];
    }
  }

  /** The split that cuts nothing. */
  static Separator allLeft(WeightedGraph graph) {
    return new Separator(graph, new byte[graph.size]);
  }

  void move(int vertex, byte to) {
    weight[side[vertex]] -= graph.weight[vertex];
    weight[to] += graph.weight[vertex];
    side[vertex] = to;
  }

  boolean isFull(byte which) {
    return weight[which] >= FULL_SHARE * graph.totalWeight;
  }

  /**
   * The middle's weight over the product of the sides' weights. Unlike a fixed balance, this ratio
   * lets a narrow neck win although it is off centre.
   */
  double cost() {
    double overflow = Math.max(0, heavierShare() - FULL_SHARE);
    double pairsParted = (weight[LEFT] + 1.0) * (weight[RIGHT] + 1.0);
    return weight[MIDDLE] * (1 + OVERFLOW_PENALTY * overflow) / pairsParted;
  }

  /** The one of lower cost, and this one in a tie. */
  Separator orCheaper(Separator other) {
    return other.cost() < cost() ? other : this;
  }

  /** Whether there are two sides and both are clearly smaller than the graph. */
  boolean divides() {
    return weight[LEFT] > 0 && weight[RIGHT] > 0 && heavierShare() <= USELESS_SHARE;
  }

  private double heavierShare() {
    return (double) Math.max(weight[LEFT], weight[RIGHT]) / graph.totalWeight;
  }
}
