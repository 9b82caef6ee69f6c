package dev.midpath.model;

import java.util.Arrays;

/** A model's columns: each has a cost and may be integer, besides its name and bounds. */
public final class Columns extends Intervals {
  private double[] cost = new double[0];
  private boolean[] integer = new boolean[0];

  Columns() {}

  public double cost(int column) {
    return cost[column];
  }

  public void setCost(int column, double value) {
    cost[column] = value;
  }

  public boolean isInteger(int column) {
    return integer[column];
  }

  public void makeInteger(int column) {
    integer[column] = true;
  }

  @Override
  void grow(int capacity) {
    cost = Arrays.copyOf(cost, capacity);
    integer = Arrays.copyOf(integer, capacity);
    super.grow(capacity);
  }
}
