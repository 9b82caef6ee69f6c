package dev.midpath.presolve;

/** Replaces a column by the two values that it takes when a binary is zero and when it is one. */
record Aggregation(int gone, int binary, double atZero, double atOne) {

  /** Does nothing if either column has been narrowed since, as their rows then tell the rest. */
  void apply(WorkingLp lp) {
    if (!lp.isBinary(binary)
        || lp.columnRemoved[gone]
        || lp.pinned[gone]
        || Math.min(atZero, atOne) < lp.lower[gone]
        || Math.max(atZero, atOne) > lp.upper[gone]) {
      return;
    }
    double slope = atOne - atZero;
    lp.undo.push(Aggregation::undo).put(gone).put(atZero).put(slope).put(binary);
    if (lp.map != null) {
      lp.map.define(gone, 1, new int[] {binary}, new double[] {-slope}, atZero);
    }
    if (lp.audit != null) {
      lp.audit.move(gone, atZero + slope * lp.audit.value(binary));
    }
    LinkedMatrix matrix = lp.matrix;
    for (int e = matrix.firstInColumn[gone]; e >= 0; e = matrix.nextInColumn[e]) {
      lp.shiftLimits(matrix.row[e], matrix.value[e] * atZero);
      lp.addToEntry(matrix.row[e], binary, matrix.value[e] * slope);
    }
    double change = lp.cost[gone] * slope;
    lp.offset += lp.cost[gone] * atZero;
    lp.cost[binary] = Rounding.cleaned(lp.cost[binary] + change, Math.abs(change));
    lp.impliedInteger[binary] &= !lp.integer[gone] || lp.impliedInteger[gone];
    lp.changedColumns.add(binary);
    lp.removeColumn(gone);
  }

  private static void undo(UndoStack.Reader record, Point point) {
    int gone = record.index();
    point.x[gone] = record.number() + record.number() * point.x[record.index()];
  }
}
