package dev.midpath.presolve;

/** The way back from one reduction. */
interface Undo {
  /**
   * Turns an optimal point of the LP after the reduction into one of the LP before it.
   *
   * @param record yields the numbers that the rule wrote, in the order it wrote them
   */
  void undo(UndoStack.Reader record, Point point);
}
