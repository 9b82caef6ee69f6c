/** Bounds within the tree: their propagation, and what is learnt when they clash. */
@NullMarked
package dev.midpath.mip.domain;

import org.jspecify.annotations.NullMarked;
