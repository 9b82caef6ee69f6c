package dev.midpath.core;

/** The work that one solve has done so far, added to by every stage. */
public final class Effort {
  public long nodes;
  public long ipmIterations;
  public long simplexIterations;

  /** How often callbacks have added rows or columns. */
  public long rounds;

  /** How often a review has had to replace the answer, or the failure, of the chosen methods. */
  public int overruled;

  public final WorkMeter meter = new WorkMeter();

  /** The dense kernels behind the main factorisation, or "none" while there has been none. */
  public String kernels = "none";

  /** The backend of the main factorisation, or "none" while there has been none. */
  public String factor = "none";

  public final SearchCounts search = new SearchCounts();

  public long iterations() {
    return ipmIterations + simplexIterations;
  }

  /** Moves a thread's or a subproblem's counts to this effort. Its work meter is left alone. */
  public void absorb(Effort part) {
    nodes += part.nodes;
    rounds += part.rounds;
    part.rounds = 0;
    ipmIterations += part.ipmIterations;
    simplexIterations += part.simplexIterations;
    part.nodes = 0;
    part.ipmIterations = 0;
    part.simplexIterations = 0;
    noteFactor(part.factor, part.kernels);
  }

  /** Makes the next factorisation the main one. */
  public void forgetFactor() {
    factor = "none";
    kernels = "none";
  }

  /** Records the first factorisation of a solve. Later ones are auxiliary. */
  public void noteFactor(String backend, String kernelName) {
    if (factor.equals("none")) {
      factor = backend;
      kernels = kernelName;
    }
  }
}
