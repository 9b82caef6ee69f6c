package dev.midpath.mip.separate;

import dev.midpath.core.Deadline;
import dev.midpath.core.Implications;
import dev.midpath.core.Problem;
import dev.midpath.simplex.Simplex;
import java.util.List;
import java.util.function.Consumer;

/** The separators, with what they know of the model: its bounds and its implications. */
final class Separation {
  /** What one separator may spend in a round: a base, and so much for each entry of the LP. */
  private static final long BASE_WORK = 300_000;

  private static final long WORK_PER_ENTRY = 30;

  /** A thorough round has these instead. */
  private static final long THOROUGH_BASE_WORK = 3_000_000;

  private static final long THOROUGH_WORK_PER_ENTRY = 100;

  /**
   * While more implied bounds are violated than this, and than a share of the rows, a round takes
   * only them. The other separators would find dense mixtures of the same cuts.
   */
  private static final int MANY_BOUNDS = 50;

  private static final double MANY_BOUNDS_SHARE = 0.05;

  final Domain domain;

  boolean thorough;

  private final int modelRows;
  private final Implications given;
  private final Implications fromRows;
  private final Separator impliedBounds = new ImpliedBoundSeparator();
  private final List<Separator> separators;

  Separation(Problem problem, Implications given) {
    this.given = given;
    modelRows = problem.rows();
    domain = new Domain(problem);
    domain.propagate();
    fromRows = RowImplications.of(domain);
    separators =
        List.of(
            new CliqueSeparator(given.cliques() > 0 ? given : fromRows, problem.columns()),
            new KnapsackCoverSeparator(),
            new FlowCoverSeparator(),
            new DicutSeparator(),
            new MirSeparator(),
            new ZeroHalfSeparator(),
            new GomorySeparator());
  }

  /** The vertex at which a simplex has just solved an LP. */
  Vertex vertex(Problem lp, Simplex simplex) {
    Vertex vertex = new Vertex(lp, modelRows, simplex, domain);
    vertex.adopt(given);
    vertex.adopt(fromRows);
    return vertex;
  }

  void separate(Vertex vertex, Deadline deadline, Consumer<Cut> receiver) {
    CutCollector collector = new CutCollector(vertex, deadline, receiver);
    impliedBounds.separate(vertex, collector);
    if (collector.cuts() > Math.max(MANY_BOUNDS, MANY_BOUNDS_SHARE * modelRows)) {
      return;
    }
    long entries = vertex.byRow.nonzeros();
    long ration =
        thorough
            ? THOROUGH_BASE_WORK + THOROUGH_WORK_PER_ENTRY * entries
            : BASE_WORK + WORK_PER_ENTRY * entries;
    for (Separator separator : separators) {
      if (!deadline.reached()) {
        collector.allow(ration);
        separator.separate(vertex, collector);
      }
    }
  }
}
