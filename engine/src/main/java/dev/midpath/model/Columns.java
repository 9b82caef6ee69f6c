package dev.midpath.model;

import java.util.Arrays;

/** A model's columns: each has a cost and may be integer, besides its name and bounds. */
public final class Columns extends Intervals {
  private double[] cost = new double[0];
  boolean[] integer = new boolean[0];

  Columns() {
    super("variable", 0);
  }

  public double cost(int column) {
    return cost[column];
  }

  public void setCost(int column, double value) {
    cost[column] = value;
  }

  public boolean isInteger(int column) {
    return integer[column];
  }

  public void setInteger(int column, boolean isInteger) {
    integer[column] = isInteger;
  }

  /** Fills an empty one. */
  void copyTo(Columns copy) {
    copyLimitsTo(copy);
    System.arraycopy(cost, 0, copy.cost, 0, size());
    System.arraycopy(integer, 0, copy.integer, 0, size());
  }

  @Override
  void keep(int[] indices) {
    for (int k = 0; k < indices.length; k++) {
      cost[k] = cost[indices[k]];
      integer[k] = integer[indices[k]];
    }
    Arrays.fill(cost, indices.length, size(), 0);
    Arrays.fill(integer, indices.length, size(), false);
    super.keep(indices);
  }

  @Override
  void grow(int capacity) {
    cost = Arrays.copyOf(cost, capacity);
    integer = Arrays.copyOf(integer, capacity);
    super.grow(capacity);
  }
}
