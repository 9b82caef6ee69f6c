package dev.midpath;

import java.util.List;

/**
 * Finds rows that a point violates, out of a family too large to write down.
 *
 * <p>A row must hold for every solution, wherever in the search it was found. The solver ignores
 * those that the point satisfies, may take only some of the others, and drops rows that have gone
 * slack. So a separator must be ready to return the same row again.
 */
@FunctionalInterface
public interface Separator {
  /** Returns rows that the point violates, or an empty list. */
  List<Constraint> separate(RelaxedPoint point);
}
