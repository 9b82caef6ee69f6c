package dev.midpath.mip.search;

import dev.midpath.check.Proof;
import dev.midpath.core.WorkMeter;
import dev.midpath.mip.relax.Relaxation;
import dev.midpath.mip.relax.Verdict;
import dev.midpath.option.OptionTable;
import dev.midpath.propagate.Domain;

/** Closes the node in hand, or narrows its domain, by propagation and by what its LP has proved. */
final class NodeBounding {
  private final SearchState state;
  private final Subtree tree;
  private final NodeTrace trace;
  private final Incumbent incumbent;
  private final Relaxation lp;
  private final WorkMeter meter;
  private final double integrality;

  NodeBounding(SearchState state, Subtree tree, NodeTrace trace) {
    this.state = state;
    this.tree = tree;
    this.trace = trace;
    incumbent = state.incumbent;
    lp = state.relaxation();
    meter = state.run().meter();
    integrality = state.run().settings().get(OptionTable.INTEGRALITY);
  }

  /** Goes to the node in hand; false if propagation on the way closes it. */
  boolean enter() {
    double before = meter.total();
    boolean open = tree.enter();
    state.statistics().searchWork += state.depth > 0 ? meter.total() - before : 0;
    return open || learnFromPropagation();
  }

  /** Undoes a failure of the domain below the root, and lets go of the node. */
  void leave() {
    Domain domain = state.domain();
    if (domain.hasFailed()) {
      domain.backtrack(Math.max(0, domain.level() - 1));
    }
    tree.release();
  }

  /** Draws on the latest bounds and cutoff; false if the node is closed. */
  boolean propagate() {
    if (state.nodeBound >= incumbent.goodEnough()) {
      tree.close();
      return false;
    }
    Domain domain = state.domain();
    domain.setCutoff(incumbent.cutoff());
    boolean atStaleRoot = domain.level() == 0 && state.rootIsStale();
    return (atStaleRoot ? state.refreshRoot() : domain.propagate()) || learnFromPropagation();
  }

  /** Prunes by the LP's bound, or else fixes by its reduced costs; false if the node is closed. */
  boolean tighten() {
    if (state.nodeBound >= incumbent.goodEnough()) {
      closeByLp(Verdict.CUT_OFF);
      return false;
    }
    Proof proof = state.fixesByReducedCosts() && !incumbent.isLinear() ? lp.proof() : null;
    if (proof != null) {
      state.fixing.apply(proof, incumbent.cutoff(), state.domain());
    }
    return propagate();
  }

  /** Whether the LP's values of the integer columns have survived the tightening. */
  boolean contains(double[] x) {
    Domain domain = state.domain();
    boolean[] integer = state.problem().integer;
    for (int j : state.changing) {
      if (integer[j]
          && (x[j] < domain.lower[j] - integrality || x[j] > domain.upper[j] + integrality)) {
        return false;
      }
    }
    return true;
  }

  /** Closes the node, and learns from the proof unless the node is only given up for the gap. */
  void closeByLp(Verdict verdict) {
    boolean infeasible = verdict == Verdict.INFEASIBLE;
    tree.raiseBound(infeasible ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
    tree.close();
    if (state.nodeBound >= incumbent.cutoff()) {
      state.domain().setCutoff(incumbent.cutoff());
      state.domain().audit(infeasible ? "an infeasible LP" : "its LP bound");
      Proof proof = mayLearn() ? lp.wholeProof() : null;
      if (proof != null) {
        double excess = proof.value - (infeasible ? 0 : incumbent.cutoff());
        state.conflicts().afterProof(proof, excess, state.changing);
      }
    }
  }

  /** Always false, since the node is closed. */
  private boolean learnFromPropagation() {
    trace.note("closed by propagation");
    if (mayLearn()) {
      state.conflicts().afterPropagation();
    }
    return false;
  }

  private boolean mayLearn() {
    return state.conflicts().isWorthIt(state.statistics().solveWork);
  }
}
