package dev.midpath.mip.separate;

/** Lifted flow covers from single rows, and from short sums of rows until one gives a cut. */
final class FlowCoverSeparator implements Separator {
  @Override
  public void separate(Vertex vertex, CutCollector collector) {
    FlowNode node = new FlowNode(vertex);
    FlowCover cover = new FlowCover(vertex, collector, node);
    RowPath.search(vertex, collector, (sum, sign) -> node.load(sum, sign) && cover.offer());
  }
}
