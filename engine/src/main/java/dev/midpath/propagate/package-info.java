/**
 * What follows from bounds, for presolve, the cuts and the tree: their propagation, the conflict
 * graph, and what is learnt when bounds clash.
 */
@NullMarked
package dev.midpath.propagate;

import org.jspecify.annotations.NullMarked;
