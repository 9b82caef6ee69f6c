package dev.midpath.option;

/** What branch and cut draws from the penalties of the tableau. */
public enum PenaltyUse {
  AUTO,
  OFF,
  /** The first observation of each column's pseudocosts. */
  PSEUDOCOSTS,
  /** Ruling out a side whose penalty passes the incumbent. */
  FIXING
}
