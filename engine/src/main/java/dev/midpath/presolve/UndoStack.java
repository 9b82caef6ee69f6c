package dev.midpath.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The reductions made so far, each with the numbers that its undo needs.
 *
 * <p>All records share one tape of doubles, which hold indices and statuses exactly. Unwinding
 * leaves the tape untouched, so several solutions can be restored from it.
 */
final class UndoStack {
  private final List<Undo> steps = new ArrayList<>();
  private final IntList starts = new IntList();
  private double[] tape = new double[256];
  private int used;

  /** Opens a record, to which the following calls of {@code put} belong. */
  UndoStack push(Undo step) {
    steps.add(step);
    starts.add(used);
    return this;
  }

  UndoStack put(double number) {
    if (used == tape.length) {
      tape = Arrays.copyOf(tape, 2 * used);
    }
    tape[used++] = number;
    return this;
  }

  UndoStack putFlag(boolean flag) {
    return put(flag ? 1 : 0);
  }

  /** Writes a count, then the column and value of each entry of the row outside one column. */
  UndoStack putRow(LinkedMatrix matrix, int row, int skippedColumn) {
    int head = used;
    put(0);
    for (int e = matrix.firstInRow[row]; e >= 0; e = matrix.nextInRow[e]) {
      if (matrix.column[e] != skippedColumn) {
        put(matrix.column[e]).put(matrix.value[e]);
        tape[head]++;
      }
    }
    return this;
  }

  /** Writes a count, then the row and value of each entry of the column. */
  UndoStack putColumn(LinkedMatrix matrix, int column) {
    put(matrix.columnLength[column]);
    for (int e = matrix.firstInColumn[column]; e >= 0; e = matrix.nextInColumn[e]) {
      put(matrix.row[e]).put(matrix.value[e]);
    }
    return this;
  }

  /** Undoes every reduction, the latest first. */
  void unwind(Point point) {
    Reader reader = new Reader();
    for (int step = steps.size() - 1; step >= 0; step--) {
      reader.position = starts.get(step);
      steps.get(step).undo(reader, point);
    }
  }

  /** A place on the tape. */
  final class Reader {
    int position;

    double number() {
      return tape[position++];
    }

    int index() {
      return (int) number();
    }

    byte status() {
      return (byte) number();
    }

    boolean flag() {
      return number() != 0;
    }

    /** Reads a whole row or column and returns its inner product with {@code dense}. */
    double dot(double[] dense) {
      double sum = 0;
      for (int left = index(); left > 0; left--) {
        int place = index();
        sum += dense[place] * number();
      }
      return sum;
    }
  }
}
