package dev.midpath.cuts;

/** Lifted flow covers from single rows, and from short sums of rows until one gives a cut. */
final class FlowCoverSeparator implements Separator {
  @Override
  public void separate(Vertex vertex, Harvest harvest) {
    FlowNode node = new FlowNode(vertex);
    FlowCover cover = new FlowCover(vertex, harvest, node);
    RowPath.search(vertex, harvest, (sum, sign) -> node.load(sum, sign) && cover.offer());
  }
}
