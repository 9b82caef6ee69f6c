package dev.midpath.combinatorial;

import dev.midpath.Model;
import dev.midpath.Row;
import dev.midpath.Variable;
import java.util.ArrayList;
import java.util.List;

/** A matching's model over some of the edges: a binary for each, and an equation for each point. */
final class EdgeModel {
  /** Its lower point comes first. */
  record Edge(int one, int other, Variable variable) {
    int opposite(int point) {
      return point == one ? other : one;
    }
  }

  final int points;
  final Model model = new Model();
  final List<Row> degrees = new ArrayList<>();

  /** In the order of their variables. */
  final List<Edge> edges = new ArrayList<>();

  private final List<List<Edge>> incident = new ArrayList<>();
  private final Costs costs;

  EdgeModel(int points, Costs costs) {
    this.points = points;
    this.costs = costs;
  }

  /** Comes before any edge is added. */
  void addDegreeRows(Watch watch) {
    for (int u = 0; u < points; u++) {
      watch.spend(Watch.MODEL_ENTRY);
      degrees.add(model.addRow("point " + u).equalTo(1));
      incident.add(new ArrayList<>());
    }
  }

  double cost(int u, int v) {
    double cost = u < v ? costs.between(u, v) : costs.between(v, u);
    if (!Double.isFinite(cost)) {
      throw new IllegalArgumentException(
          "the cost between points " + u + " and " + v + " is " + cost);
    }
    return cost;
  }

  List<Edge> at(int point) {
    return incident.get(point);
  }

  boolean has(int u, int v) {
    for (Edge edge : at(u)) {
      if (edge.opposite(u) == v) {
        return true;
      }
    }
    return false;
  }

  /** Each point's partner. The values may be from before the last edges were added. */
  int[] partners(double[] values) {
    int[] partner = new int[points];
    for (int k = 0; k < values.length; k++) {
      if (values[k] > 0.5) {
        Edge edge = edges.get(k);
        partner[edge.one] = edge.other;
        partner[edge.other] = edge.one;
      }
    }
    return partner;
  }

  Variable add(int u, int v) {
    Variable variable = model.addBinary(u + "-" + v).cost(cost(u, v));
    Edge edge = new Edge(Math.min(u, v), Math.max(u, v), variable);
    edges.add(edge);
    for (int end : new int[] {u, v}) {
      degrees.get(end).term(1, variable);
      incident.get(end).add(edge);
    }
    return variable;
  }
}
