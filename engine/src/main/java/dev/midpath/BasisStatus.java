package dev.midpath;

import dev.midpath.core.Basis;

/** Where a variable, or a row's activity, stands in a basis. */
public enum BasisStatus {
  /** Determined by the others. As many variables and rows are basic as there are rows. */
  BASIC,
  /** Held at its lower limit. A fixed variable or an equation may be at either limit. */
  AT_LOWER,
  /** Held at its upper limit. */
  AT_UPPER,
  /** Held at zero, for want of any limit, or of one near enough to matter. */
  FREE;

  byte code() {
    return switch (this) {
      case BASIC -> Basis.BASIC;
      case AT_LOWER -> Basis.AT_LOWER;
      case AT_UPPER -> Basis.AT_UPPER;
      case FREE -> Basis.FREE;
    };
  }
}
