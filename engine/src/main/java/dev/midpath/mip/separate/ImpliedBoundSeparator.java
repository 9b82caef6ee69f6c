package dev.midpath.mip.separate;

/** Offers each column's tightest variable bound on either side, if the vertex is outside it. */
final class ImpliedBoundSeparator implements Separator {
  @Override
  public void separate(Vertex vertex, CutCollector collector) {
    offerViolated(vertex.variableUpper, vertex.columns, collector);
    offerViolated(vertex.variableLower, vertex.columns, collector);
  }

  private static void offerViolated(VariableBounds bounds, int columns, CutCollector collector) {
    for (int j = 0; j < columns; j++) {
      if (bounds.has(j) && bounds.distance[j] < -Vertex.NEAR) {
        bounds.addDistance(collector.begin(), j, -1);
        collector.offer(CutKind.IMPLIED_BOUND);
      }
    }
  }
}
