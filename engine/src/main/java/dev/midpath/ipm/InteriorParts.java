package dev.midpath.ipm;

import dev.midpath.core.Deadline;

/** What the step rules of one {@link InteriorPoint} share. */
record InteriorParts(
    StandardForm form,
    Barriers barriers,
    Iterate point,
    Residuals residuals,
    KktSystem kkt,
    Sweeps sweeps,
    Deadline deadline) {

  Iterate newIterate() {
    return new Iterate(form, barriers);
  }
}
