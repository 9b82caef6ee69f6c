package dev.midpath.linalg.ldl;

import java.util.Arrays;

/**
 * Where the rows of a {@link Source} fall in one band of a target panel. The source's rows are
 * numbered from its first in the target.
 */
final class Overlap {
  /** The band is the target's rows from here up to {@link #bandTo}. */
  int bandFrom;

  int bandTo;

  /** The source's first rows, this many, are among the target's columns. */
  int width;

  /** The source's rows in the band. In the first band they begin at zero. */
  int begin;

  int end;

  /** The place in the target of each source row below {@link #width} or in the band. */
  final int[] place;

  /** For each row of the target, by its index in the matrix, its place in the target. */
  final int[] placeOf;

  private final int[] rows;

  Overlap(int[] rows, int order, int tallest) {
    this.rows = rows;
    placeOf = new int[order];
    place = new int[tallest];
  }

  void enter(Panel target, int from, int to) {
    bandFrom = from;
    bandTo = to;
    for (int i = 0; i < target.height; i++) {
      placeOf[rows[target.rowsFrom + i]] = i;
    }
  }

  /** The index in the matrix of a row of the target, or its order for the place past the last. */
  int rowAt(Panel target, int targetRow) {
    return targetRow == target.height ? placeOf.length : rows[target.rowsFrom + targetRow];
  }

  /** Fills the other fields, and says whether the source has any row in the band. */
  boolean locate(Panel target, Source source) {
    begin = bandFrom == 0 ? 0 : rowsAbove(target, bandFrom, source);
    end = bandTo == target.height ? source.height : rowsAbove(target, bandTo, source);
    if (begin == end) {
      return false;
    }
    int from = source.rowsFrom;
    int columnsEnd = target.firstColumn + target.width;
    int count = 0;
    while (count < end && rows[from + count] < columnsEnd) {
      place[count] = rows[from + count] - target.firstColumn;
      count++;
    }
    width = count;
    for (int i = Math.max(begin, count); i < end; i++) {
      place[i] = placeOf[rows[from + i]];
    }
    return true;
  }

  /** How many entries of the band the update changes. */
  double entries() {
    return begin == 0 ? Costs.trapezoid(end, width) : (double) (end - begin) * width;
  }

  /** Whether those entries are one solid block of the target. */
  boolean isSolid() {
    return place[width - 1] - place[0] == width - 1
        && place[end - 1] - place[begin] == end - 1 - begin;
  }

  private int rowsAbove(Panel target, int targetRow, Source source) {
    int from = source.rowsFrom;
    int found =
        Arrays.binarySearch(rows, from, from + source.height, rows[target.rowsFrom + targetRow]);
    return (found < 0 ? -found - 1 : found) - from;
  }
}
