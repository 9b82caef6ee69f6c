package dev.midpath.core;

/** The work that one solve has done so far, added to by every stage. */
public final class Effort {
  public long nodes;
  public long ipmIterations;
  public long simplexIterations;

  /** The dense kernels behind the main factorisation, or "none" while there has been none. */
  public String kernels = "none";

  /** The backend of the main factorisation, or "none" while there has been none. */
  public String factor = "none";
}
