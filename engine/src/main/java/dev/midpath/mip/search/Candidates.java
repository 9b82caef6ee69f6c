package dev.midpath.mip.search;

import java.util.Arrays;

/** The columns that a node may be split on. A branching rule may reorder them. */
public final class Candidates {
  public int[] columns = new int[16];
  public int count;

  public void add(int column) {
    if (count == columns.length) {
      columns = Arrays.copyOf(columns, 2 * count);
    }
    columns[count++] = column;
  }
}
