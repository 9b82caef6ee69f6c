/** Bounds within the tree: their propagation, and what is learnt when they clash. */
@NullMarked
package dev.midpath.propagate;

import org.jspecify.annotations.NullMarked;
