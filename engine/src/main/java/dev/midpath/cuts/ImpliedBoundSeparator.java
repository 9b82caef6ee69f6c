package dev.midpath.cuts;

/** Offers each column's tightest variable bound on either side, if the vertex is outside it. */
final class ImpliedBoundSeparator implements Separator {
  @Override
  public void separate(Vertex vertex, Harvest harvest) {
    offerViolated(vertex.variableUpper, vertex.columns, harvest);
    offerViolated(vertex.variableLower, vertex.columns, harvest);
  }

  private static void offerViolated(VariableBounds bounds, int columns, Harvest harvest) {
    for (int j = 0; j < columns; j++) {
      if (bounds.has(j) && bounds.distance[j] < -Vertex.NEAR) {
        bounds.addDistance(harvest.begin(), j, -1);
        harvest.offer(CutKind.IMPLIED_BOUND);
      }
    }
  }
}
