package dev.midpath.mip.search;

import dev.midpath.mip.relax.Relaxation;

/** One warm start of a relaxation, to go back to after a detour. */
public final class StoredStart {
  private double[] slab = new double[0];
  private int length;

  public void save(Relaxation lp) {
    length = lp.warmStartLength();
    if (length > 0) {
      slab = slab.length >= length ? slab : new double[2 * length];
      lp.saveWarmStart(slab, 0);
    }
  }

  /** Saves the basis of another worker's relaxation, for use in this one. */
  void borrow(Relaxation lender, Relaxation own) {
    save(lender);
    if (length > 0) {
      double[] translated = own.translate(lender, slab, 0);
      length = own.translatedLength();
      System.arraycopy(translated, 0, slab, 0, length);
    }
  }

  public boolean isEmpty() {
    return length == 0;
  }

  /** Does nothing if the relaxation had nothing to save. */
  public void restore(Relaxation lp) {
    if (length > 0) {
      lp.startFrom(slab, 0);
    }
  }
}
