package dev.midpath.option;

/** A part of the branch and cut that it can do without. None is needed for a right answer. */
public enum SearchPart {
  CUTS,
  /** The second, thorough visit to a hard tree's root, for which dear cuts are left. */
  CUT_TRIAL,
  RESTARTS,
  SYMMETRY,
  CONFLICTS,
  REDUCED_COST_FIXING,
  STRONG_BRANCHING,
  /** Rounding at the nodes, shifting, and the rounding of central iterates. */
  ROUNDING,
  /** The local search, which has grown out of the feasibility jump. */
  FEASIBILITY_JUMP,
  FEASIBILITY_PUMP,
  DIVING,
  /** RENS, RINS and the other searches of a neighbourhood. */
  NEIGHBOURHOODS,
  FIX_AND_PROPAGATE,
  /** The search for solutions beside the root, and with a domain of its own. */
  SCOUT,
  /** Probing at the root under the cutoff, and of fractional binaries for the cuts. */
  PROBING
}
