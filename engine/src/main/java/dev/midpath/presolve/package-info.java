/** Reductions that shrink an LP, and the undo steps that carry its solution back. */
@NullMarked
package dev.midpath.presolve;

import org.jspecify.annotations.NullMarked;
