package dev.midpath.mip.search;

import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.mip.relax.Relaxation;
import dev.midpath.propagate.ConflictAnalysis;
import dev.midpath.propagate.Domain;

/**
 * What a part sees of the worker that it serves. The problem and the domain are replaced when the
 * root's cuts or a pricer's columns join them, so a part asks for them each time.
 */
public interface SearchView {
  Stage stage();

  /** The stage's problem with the root's cuts and the priced columns. */
  Problem problem();

  /** The same, with any cuts that only another worker's LP has. */
  Problem strongestProblem();

  Domain domain();

  ConflictAnalysis conflicts();

  Relaxation relaxation();

  Solutions solutions();

  Pseudocosts pseudocosts();

  /** How many bounds each branching has moved by propagation, kept like pseudocosts. */
  Pseudocosts deductions();

  /** The size of an integer column's reduced cost at the root, or zero if that is not known. */
  double rootPrice(int column);

  /** For the scout: a basis from the first worker's LP, once that has one. */
  StoredStart lentStart();

  SearchStatistics statistics();

  Run run();

  /** How many nodes this worker has taken in hand. */
  long nodeNumber();

  /** The branchings above the node in hand. */
  int depth();

  /** No solution below the node in hand is better than this. */
  double nodeBound();

  /** Whether the point in hand is an iterate at which the interior point has paused. */
  boolean isEarly();

  /** Has the domain propagate the cuts that are in the LP. Only at the root. */
  void propagateCuts();

  /** The LP with its cuts, under the bounds that hold at the root for the integer columns. */
  Problem rootProblem();
}
