package dev.midpath;

/** Where a variable, or a row's activity, stands in a basis. */
public enum BasisStatus {
  /** Determined by the others. As many variables and rows are basic as there are rows. */
  BASIC,
  /** Held at its lower limit. A fixed variable or an equation may be at either limit. */
  AT_LOWER,
  /** Held at its upper limit. */
  AT_UPPER,
  /** Held at zero, for want of any finite limit. */
  FREE
}
