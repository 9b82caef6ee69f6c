package dev.midpath.mip.separate;

import dev.midpath.mip.relax.CutKind;

/** Offers each column's tightest variable bound on either side, if the vertex is outside it. */
record ImpliedBoundSeparator(Vertex vertex, CutCollector collector) implements CutFamily {
  @Override
  public void separate() {
    offerViolated(vertex.variableUpper);
    offerViolated(vertex.variableLower);
  }

  private void offerViolated(VariableBounds bounds) {
    for (int j = 0; j < vertex.columns; j++) {
      if (bounds.has(j) && bounds.distance[j] < -Vertex.NEAR) {
        bounds.addDistance(collector.begin(), j, -1);
        collector.offer(CutKind.IMPLIED_BOUND);
      }
    }
  }
}
