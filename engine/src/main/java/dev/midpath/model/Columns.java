package dev.midpath.model;

import java.util.Arrays;

/** A model's columns: each has a cost and may be integer, besides its name and bounds. */
public final class Columns extends Intervals {
  /** A computed bound such as 2.9999999999999996 means 3, and must not round down to 2. */
  private static final double WHOLE_WITHIN = 1e-9;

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

  /** Also rounds the bounds of integer columns inward. */
  @Override
  void copyLimits(double[] lowerCopy, double[] upperCopy) {
    super.copyLimits(lowerCopy, upperCopy);
    for (int j = 0; j < size(); j++) {
      if (integer[j]) {
        // Adding zero turns the -0.0 that ceil gives just below zero into 0.0.
        lowerCopy[j] = Math.ceil(lowerCopy[j] - WHOLE_WITHIN) + 0.0;
        upperCopy[j] = Math.floor(upperCopy[j] + WHOLE_WITHIN);
      }
    }
  }
}
