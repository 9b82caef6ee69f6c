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

  /** Records the first factorisation of a solve. Later ones are auxiliary. */
  public void noteFactor(String backend, String kernelName) {
    if (factor.equals("none")) {
      factor = backend;
      kernels = kernelName;
    }
  }
}
