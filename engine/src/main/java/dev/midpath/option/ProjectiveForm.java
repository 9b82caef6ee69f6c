package dev.midpath.option;

/** The side of an LP on which the projective method keeps its interior point. */
public enum ProjectiveForm {
  /** The dual where rows may come, since each is then a new column. Otherwise the primal. */
  AUTO,
  PRIMAL,
  DUAL,

  /** The dual, with its directions from a dense QR decomposition. */
  DUAL_QR
}
